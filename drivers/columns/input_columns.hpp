// No column of the input is lost.
#pragma once

#include "io/table.hpp"

#include <functional>

namespace precessa::drivers {

void append(io::Table& table, std::vector<io::Column> const& columns);

/// Appends `columns`, adding `suffix` to a name for as long as another column has it.
void keep_input_columns(io::Table& table, std::vector<io::Column> columns,
                        std::string const& suffix);

/// `columns`, with `suffix` after the names that `is_outdated` picks.
std::vector<io::Column> marked(std::vector<io::Column> columns,
                               std::function<bool(std::string const&)> const& is_outdated,
                               std::string const& suffix);

}  // namespace precessa::drivers
