#include "io/hdf5.hpp"

#include "io/error.hpp"

#include <cstdlib>

namespace precessa::io::hdf5 {

void start() {
  // The library's exit handler crashes on a file that a full disk kept it from closing.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

bool is_thread_safe() {
  hbool_t answer = false;
  return H5is_library_threadsafe(&answer) >= 0 && answer;
}

void fail(std::string const& failure) {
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
  throw Error("{}: {}", failure, cause);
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
