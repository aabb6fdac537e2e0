// The Cluster Monte Carlo code numbers the names of its columns: #1:time #2:m[MSUN] ...
#pragma once

#include "io/text/declared_column.hpp"

#include <string_view>
#include <vector>

namespace precessa::io {

/// Empty unless the line is such a header.
std::vector<DeclaredColumn> numbered_columns(std::string_view line);

}  // namespace precessa::io
