#include "io/hdf5/hdf5_new_file.hpp"

namespace precessa::io::hdf5 {
namespace {

std::string link_name(std::string const& name) {
  if (name == ".") return "%2E";
  std::string escaped;
  for (char const c : name) escaped += c == '/' ? "%2F" : std::string(1, c);
  return escaped;
}

}  // namespace

NewFile::NewFile(std::string const& path, Provenance const& provenance, std::string failure)
    : failure_(std::move(failure)) {
  start();
  Handle const creation = properties(H5P_FILE_CREATE);
  check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  Handle const access = file_access(false, failure_);  // nobody else knows its name yet
  check(H5Pset_cache(access, 0, 1, 0, 1));             // rows only pass by once
  file_ = {H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access), failure_};
  set_attributes(file_, {{format_version_name, format_version}});
  set_attributes(file_, provenance);
}

void NewFile::close() { check(H5Fclose(file_.release())); }

Handle NewFile::utf8_links() const {
  Handle list(H5Pcreate(H5P_LINK_CREATE), failure_);
  check(H5Pset_char_encoding(list, H5T_CSET_UTF8));
  return list;
}

Handle NewFile::add_group(std::string const& name) const {
  std::string const link = link_name(name);
  Handle group(
      H5Gcreate2(file_, link.c_str(), utf8_links(), properties(H5P_GROUP_CREATE), H5P_DEFAULT),
      failure_);
  if (link != name) set_attributes(group, {{"name", name}});
  return group;
}

Handle NewFile::add_dataset(hid_t group, std::string const& name, hid_t type, hid_t space,
                            hid_t creation) const {
  std::string const link = link_name(name);
  Handle dataset(H5Dcreate2(group, link.c_str(), type, space, utf8_links(), creation, H5P_DEFAULT),
                 failure_);
  if (link != name) set_attributes(dataset, {{"name", name}});
  return dataset;
}

void set_attributes(hid_t object, Provenance const& attributes, std::string const& failure) {
  Handle const scalar(H5Screate(H5S_SCALAR), failure);
  auto const set = [&](std::string const& name, hid_t type, void const* value) {
    Handle const attribute(H5Acreate2(object, name.c_str(), type, scalar, H5P_DEFAULT, H5P_DEFAULT),
                           failure);
    check(H5Awrite(attribute, type, value), failure);
  };
  for (auto const& [name, value] : attributes) {
    if (auto const* const text = std::get_if<std::string>(&value)) {
      char const* const characters = text->c_str();
      set(name, text_type(), &characters);
    } else if (auto const* const real = std::get_if<double>(&value)) {
      set(name, H5T_NATIVE_DOUBLE, real);
    } else {
      set(name, H5T_NATIVE_UINT64, &std::get<std::uint64_t>(value));
    }
  }
}

}  // namespace precessa::io::hdf5
