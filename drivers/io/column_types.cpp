#include "io/column_types.hpp"

#include "base/number_text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace precessa::io {
namespace {

/// The types that can hold every cell so far.
struct Candidates {
  bool is_signed = true, is_unsigned = true, is_double = true;

  bool any() const { return is_signed || is_unsigned || is_double; }

  void see(std::string_view cell) {
    constexpr double largest_exact_integer = 0x1p53;
    cell = trimmed(cell);
    bool const is_whole = cell.find_first_not_of("-0123456789") == std::string_view::npos;
    if (is_whole && cell.size() > 1 && cell[0] == '0') {  // a name such as 007
      *this = {false, false, false};
      return;
    }
    is_signed = is_signed && parse_integer<std::int64_t>(cell);
    is_unsigned = is_unsigned && parse_integer<std::uint64_t>(cell);
    if (!is_double || cell.empty()) return;
    auto const number = parse_number(cell);
    is_double = number && !(is_whole && std::abs(*number) >= largest_exact_integer);
  }
};

template <class Integer>
Array<Integer> integers_in(Text const& text) {
  Array<Integer> integers(text.size());
  std::transform(text.cells.begin(), text.cells.end(), integers.begin(),
                 [](std::string_view cell) { return parse_integer<Integer>(cell).value(); });
  return integers;
}

Values typed(Values const& values, Candidates const& type) {
  if (type.is_signed) return integers_in<std::int64_t>(std::get<Text>(values));
  if (type.is_unsigned) return integers_in<std::uint64_t>(std::get<Text>(values));
  return type.is_double ? numbers_in(values) : values;
}

}  // namespace

std::unique_ptr<Source> with_types(std::unique_ptr<Source> source, Source& preview,
                                   std::function<bool(std::string const&)> const& is_known_number) {
  constexpr std::size_t preview_rows = 4096;
  std::map<std::size_t, Candidates> types;
  Table const header = preview.read(0);
  for (std::size_t i = 0; i < header.columns.size(); ++i) {
    Column const& column = header.columns[i];
    if (std::holds_alternative<Text>(column.values) && !is_known_number(column.name)) types[i] = {};
  }
  auto const is_open = [](auto const& entry) { return entry.second.any(); };
  while (std::any_of(types.begin(), types.end(), is_open)) {
    Table const chunk = preview.read(preview_rows);
    if (chunk.rows() == 0) break;
    for (auto& [index, type] : types) {
      for (std::string_view const cell : std::get<Text>(chunk.columns[index].values).cells) {
        type.see(cell);
      }
    }
  }
  return changed(std::move(source), [types](Table& chunk) {
    for (auto const& [i, type] : types)
      chunk.columns[i].values = typed(chunk.columns[i].values, type);
  });
}

}  // namespace precessa::io
