#include "base/table.hpp"

#include "base/number_text.hpp"
#include "base/parallel.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace precessa::io {
namespace {

template <class T>
Array<T> taken(Array<T> const& values, std::vector<std::size_t> const& rows) {
  Array<T> result(rows.size());
  std::transform(rows.begin(), rows.end(), result.begin(), [&](auto row) { return values[row]; });
  return result;
}
}  // namespace

std::size_t Table::rows() const {
  if (columns.empty()) return 0;
  return std::visit([](auto const& values) { return values.size(); }, columns.front().values);
}

Column const* Table::find(std::string_view name) const {
  auto const found = std::find_if(columns.begin(), columns.end(), [&](Column const& column) {
    return column.name == name && !column.is_internal;
  });
  return found == columns.end() ? nullptr : &*found;
}

std::size_t Table::place_of(std::string_view name) const {
  if (Column const* const column = find(name))
    return static_cast<std::size_t>(column - columns.data());
  throw std::logic_error("no column is named " + std::string(name));
}

std::string Table::names() const {
  std::string list;
  for (Column const& column : columns) {
    if (!column.is_internal) list += (list.empty() ? "" : ", ") + column.name;
  }
  return list;
}

Numbers constant(std::size_t rows, double value) {
  Numbers numbers(rows);
  std::fill(numbers.begin(), numbers.end(), value);
  return numbers;
}

Text text_of(std::vector<std::string> cells) {
  auto const storage = std::make_shared<std::vector<std::string> const>(std::move(cells));
  Text text{Array<std::string_view>(storage->size()), storage};
  std::copy(storage->begin(), storage->end(), text.cells.begin());
  return text;
}

Numbers numbers_in(Values const& values) {
  static constexpr double no_number = std::numeric_limits<double>::quiet_NaN();
  auto const parsed = [](Text const& text) {
    return tabulate(text.size(),
                    [&](std::size_t i) { return parse_number(text.cells[i]).value_or(no_number); });
  };
  return std::visit(
      Overloaded{[](Numbers const& numbers) { return numbers; }, parsed,
                 [](Labels const& labels) { return constant(labels.size(), no_number); },
                 [](auto const& integers) {
                   Numbers numbers(integers.size());
                   std::copy(integers.begin(), integers.end(), numbers.begin());
                   return numbers;
                 }},
      values);
}

std::string cell_text(Values const& values, std::size_t row) {
  return std::visit(
      Overloaded{[&](Text const& text) { return std::string(text.cells[row]); },
                 [&](Labels const& labels) { return labels.names[labels.codes[row]]; },
                 [&](auto const& numbers) {
                   char digits[longest_number];
                   return std::string(digits, write_number(digits, numbers[row]));
                 }},
      values);
}

Table take(Table const& table, std::vector<std::size_t> const& rows) {
  Table result = table;
  for (Column& column : result.columns) {
    std::visit([&](auto& values) { cells_in(values) = taken(cells_in(values), rows); },
               column.values);
  }
  return result;
}

Table slice(Table const& table, std::size_t first, std::size_t count) {
  Table result{table.columns, table.first_row + first};
  for (Column& column : result.columns) {
    std::visit([&](auto& values) { cells_in(values) = cells_in(values).slice(first, count); },
               column.values);
  }
  return result;
}

}  // namespace precessa::io
