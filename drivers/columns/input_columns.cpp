#include "columns/input_columns.hpp"

namespace precessa::drivers {

void append(io::Table& table, std::vector<io::Column> const& columns) {
  table.columns.insert(table.columns.end(), columns.begin(), columns.end());
}

void keep_input_columns(io::Table& table, std::vector<io::Column> columns,
                        std::string const& suffix) {
  for (io::Column& column : columns) {
    while (table.find(column.name) != nullptr) column.name += suffix;
    table.columns.push_back(std::move(column));
  }
}

std::vector<io::Column> marked(std::vector<io::Column> columns,
                               std::function<bool(std::string const&)> const& is_outdated,
                               std::string const& suffix) {
  for (io::Column& column : columns) {
    if (is_outdated(column.name)) column.name += suffix;
  }
  return columns;
}

}  // namespace precessa::drivers
