#pragma once

#include <string>

namespace precessa::io {

/// What the header of a file says of a column.
struct DeclaredColumn {
  std::string name;
  std::string unit;  ///< as the file spells it; empty if it states none
};

}  // namespace precessa::io
