#include "io/hdf5/hdf5.hpp"

#include "base/memory.hpp"
#include "base/message.hpp"
#include "io/files/raw_file.hpp"

#include <cerrno>
#include <cstdlib>
#include <memory>

namespace precessa::io::hdf5 {
namespace {

/// For HDF5's loops, through which no exception may pass.
template <class Info>
herr_t add_name(hid_t /*object*/, char const* name, Info const* /*info*/, void* names) {
  try {
    static_cast<std::vector<std::string>*>(names)->emplace_back(name);
    return 0;
  } catch (std::bad_alloc const&) {
    return -1;
  }
}

}  // namespace

void start() {
  require_spare_memory();
  // The library's exit handler crashes on a file that a full disk kept it from closing.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

bool is_thread_safe() {
  hbool_t answer = false;
  return H5is_library_threadsafe(&answer) >= 0 && answer;
}

void fail(std::string const& failure) {
  if (errno == ENOMEM && is_memory_limited()) fail_for_lack_of_memory();
  std::string cause = "HDF5 gave no reason";
  auto const keep_innermost = [](unsigned depth, H5E_error2_t const* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &cause);
  // A failed system call comes with a dump of its arguments, of which only this part helps.
  std::string const marker = "error message = '";
  if (std::size_t start = cause.find(marker); start != std::string::npos) {
    start += marker.size();
    cause = cause.substr(start, cause.find('\'', start) - start);
  }
  if (cause.find("bad version number") != std::string::npos) {
    throw Error(
        "{}: it is damaged, or this HDF5 library, {}.{}, is too old for it ({}); write it with "
        "h5py's libver=\"earliest\", or build precessa with a newer HDF5",
        failure, H5_VERS_MAJOR, H5_VERS_MINOR, cause);
  }
  throw Error("{}: {}", failure, cause);
}

Handle::Handle(hid_t id, std::string const& failure) : Handle() {
  id_ = check(id, failure);
  require_spare_memory();  // for the next call
}

Handle file_access(bool may_lock, std::string const& failure) {
  Handle list(H5Pcreate(H5P_FILE_ACCESS), failure);
  if (may_lock) return list;
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  check(H5Pset_file_locking(list, false, true), failure);
#else
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);  // all that these versions offer
#endif
  return list;
}

Handle timeless(hid_t kind, std::string const& failure) {
  Handle list(H5Pcreate(kind), failure);
  check(H5Pset_obj_track_times(list, false), failure);
  return list;
}

Handle open_to_read(std::string const& path, std::string const& failure) {
  bool const has_locks = RawFile(path, RawFile::Access::read, failure).has_locks();
  Handle const access = file_access(has_locks, failure);
  hid_t const file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  return {file, failure};
}

std::vector<std::string> members_of(hid_t group, std::string const& failure) {
  std::vector<std::string> names;
  auto const list_by = [&](H5_index_t order) {
    names.clear();
    return H5Literate(group, order, H5_ITER_INC, nullptr, add_name<H5L_info_t>, &names);
  };
  if (list_by(H5_INDEX_CRT_ORDER) < 0) check(list_by(H5_INDEX_NAME), failure);
  return names;
}

std::vector<std::string> attribute_names(hid_t object, std::string const& failure) {
  std::vector<std::string> names;
  check(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, add_name<H5A_info_t>, &names),
        failure);
  return names;
}

std::string member_name(hid_t type, unsigned index) {
  std::unique_ptr<char, herr_t (*)(void*)> const name(H5Tget_member_name(type, index),
                                                      &H5free_memory);
  return name ? name.get() : "";
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1), "cannot make a text type");
  H5Tset_size(type, H5T_VARIABLE);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return type;
}

Selection::Selection(hid_t dataset, hsize_t first, hsize_t count, std::string const& failure)
    : in_file(H5Dget_space(dataset), failure),
      in_memory(H5Screate_simple(1, &count, nullptr), failure) {
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, &first, nullptr, &count, nullptr), failure);
}

}  // namespace precessa::io::hdf5
