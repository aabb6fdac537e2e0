// Copying the parts of one HDF5 file to another.
#pragma once

#include "io/hdf5/hdf5.hpp"

#include <set>

namespace precessa::io::hdf5 {

/// Values of any type as HDF5 reads them, with the strings that it allocates for them.
class RawValues {
 public:
  /// `type` and `space` must outlive it.
  RawValues(hid_t type, hid_t space);
  RawValues(RawValues const&) = delete;
  RawValues& operator=(RawValues const&) = delete;
  ~RawValues();

  char* data() { return bytes_.data(); }

 private:
  hid_t type_, space_;
  std::vector<char> bytes_;
};

/// A list of the class `kind`, for a group or file that keeps the order of its members if `group`
/// does.
Handle creation_like(hid_t group, hid_t kind, std::string const& failure);

/// Those that `to` does not have yet.
void copy_attributes(hid_t from, hid_t to, std::string const& failure);

/// Copies the file `from`, but for the objects at the paths `left_out`. Links stay links, unless
/// they lead to a group above one of those, or from such a group into another file.
void copy_all_but(hid_t from, hid_t to, std::set<std::string> const& left_out,
                  std::string const& failure);

}  // namespace precessa::io::hdf5
