#include "io/hdf5/hdf5_copy.hpp"

#include "io/member_path.hpp"

namespace precessa::io::hdf5 {
namespace {

void copy_link(hid_t from, hid_t to, char const* name, H5L_info_t const& link,
               std::string const& failure) {
  std::vector<char> value(link.u.val_size + 1);
  check(H5Lget_val(from, name, value.data(), link.u.val_size, H5P_DEFAULT), failure);
  if (link.type == H5L_TYPE_SOFT) {
    check(H5Lcreate_soft(value.data(), to, name, H5P_DEFAULT, H5P_DEFAULT), failure);
    return;
  }
  check(H5Lcreate_ud(to, name, link.type, value.data(), link.u.val_size, H5P_DEFAULT, H5P_DEFAULT),
        failure);
}

void copy_group(hid_t from, hid_t to, std::string const& path,
                std::set<std::string> const& left_out, std::string const& failure) {
  copy_attributes(from, to, failure);
  for (std::string const& member : members_of(from, failure)) {
    char const* const name = member.c_str();
    std::string const folder = below(path, member) + "/";
    if (left_out.count(below(path, member)) > 0) continue;
    auto const next = left_out.lower_bound(folder);
    if (next != left_out.end() && next->compare(0, folder.size(), folder) == 0) {
      Handle const group(H5Gopen2(from, name, H5P_DEFAULT), failure);
      Handle const creation = creation_like(group, H5P_GROUP_CREATE, failure);
      Handle const copy(H5Gcreate2(to, name, H5P_DEFAULT, creation, H5P_DEFAULT), failure);
      copy_group(group, copy, below(path, member), left_out, failure);
      continue;
    }
    H5L_info_t link{};
    check(H5Lget_info(from, name, &link, H5P_DEFAULT), failure);
    // A link to another file would break when the copy is in another folder.
    bool const is_elsewhere =
        link.type == H5L_TYPE_EXTERNAL && H5Oexists_by_name(from, name, H5P_DEFAULT) > 0;
    if (link.type == H5L_TYPE_HARD || is_elsewhere) {
      check(H5Ocopy(from, name, to, name, H5P_DEFAULT, H5P_DEFAULT), failure);
    } else {
      copy_link(from, to, name, link, failure);
    }
  }
}

}  // namespace

RawValues::RawValues(hid_t type, hid_t space)
    : type_(type),
      space_(space),
      bytes_(H5Tget_size(type) * static_cast<std::size_t>(H5Sget_simple_extent_npoints(space)) +
             1) {}

RawValues::~RawValues() {
#if H5_VERSION_GE(1, 12, 0)
  H5Treclaim(type_, space_, H5P_DEFAULT, bytes_.data());
#else
  H5Dvlen_reclaim(type_, space_, H5P_DEFAULT, bytes_.data());
#endif
}

Handle creation_like(hid_t group, hid_t kind, std::string const& failure) {
  unsigned order = 0;
  check(H5Pget_link_creation_order(Handle(H5Gget_create_plist(group), failure), &order), failure);
  Handle creation = timeless(kind, failure);
  check(H5Pset_link_creation_order(creation, order), failure);
  return creation;
}

void copy_attributes(hid_t from, hid_t to, std::string const& failure) {
  for (std::string const& name : attribute_names(from, failure)) {
    if (H5Aexists(to, name.c_str()) > 0) continue;
    Handle const attribute(H5Aopen(from, name.c_str(), H5P_DEFAULT), failure);
    Handle const type(H5Tcopy(Handle(H5Aget_type(attribute), failure)), failure);
    Handle const space(H5Aget_space(attribute), failure);
    RawValues values(type, space);
    check(H5Aread(attribute, type, values.data()), failure);
    Handle const copy(H5Acreate2(to, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), failure);
    check(H5Awrite(copy, type, values.data()), failure);
  }
}

void copy_all_but(hid_t from, hid_t to, std::set<std::string> const& left_out,
                  std::string const& failure) {
  copy_group(Handle(H5Gopen2(from, "/", H5P_DEFAULT), failure),
             Handle(H5Gopen2(to, "/", H5P_DEFAULT), failure), "", left_out, failure);
}

}  // namespace precessa::io::hdf5
