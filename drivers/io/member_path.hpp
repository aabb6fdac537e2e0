#pragma once

#include <string>

namespace precessa::io {

/// The path of a member of an HDF5 group or a JSON object. That of the root is "".
inline std::string below(std::string const& group, std::string const& name) {
  return group.empty() ? name : group + "/" + name;
}

}  // namespace precessa::io
