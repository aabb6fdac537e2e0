// A line of units above or below the names of a text table.
#pragma once

#include "io/input.hpp"

namespace precessa::io {

/// One unit for each name, without brackets, and empty for a pure number. Nothing if `cells` are a
/// row or prose. The line may begin with "units:".
std::optional<std::vector<std::string>> units_in_line(std::vector<std::string> cells,
                                                      std::vector<std::string> const& names,
                                                      bool may_be_prose,
                                                      TextOptions const& options);

}  // namespace precessa::io
