#include "pipeline/carry.hpp"

namespace precessa::pipeline {

void append(io::Table& table, std::vector<io::Column> const& columns) {
  table.columns.insert(table.columns.end(), columns.begin(), columns.end());
}

void carry(io::Table& table, std::vector<io::Column> columns, std::string const& suffix) {
  for (io::Column& column : columns) {
    while (table.find(column.name) != nullptr) column.name += suffix;
    table.columns.push_back(std::move(column));
  }
}

}  // namespace precessa::pipeline
