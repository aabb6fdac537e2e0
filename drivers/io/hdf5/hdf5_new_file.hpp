// What our HDF5 outputs share: a version, a provenance, and bytes that do not depend on the clock.
#pragma once

#include "base/stream.hpp"
#include "io/hdf5/hdf5.hpp"

namespace precessa::io::hdf5 {

void set_attributes(hid_t object, Provenance const& attributes, std::string const& failure);

class NewFile {
 public:
  /// An error reads "`failure`: its cause".
  NewFile(std::string const& path, Provenance const& provenance, std::string failure);

  void close();

  hid_t root() const { return file_; }
  std::string const& failure() const { return failure_; }
  void check(herr_t result) const { hdf5::check(result, failure_); }

  Handle properties(hid_t kind) const { return timeless(kind, failure_); }

  /// These escape a name that HDF5 would take for a path, and keep it in the attribute `name`.
  Handle add_group(std::string const& name) const;
  Handle add_dataset(hid_t group, std::string const& name, hid_t type, hid_t space,
                     hid_t creation) const;

  void set_attributes(hid_t object, Provenance const& attributes) const {
    hdf5::set_attributes(object, attributes, failure_);
  }

 private:
  Handle utf8_links() const;

  std::string failure_;
  Handle file_;
};

}  // namespace precessa::io::hdf5
