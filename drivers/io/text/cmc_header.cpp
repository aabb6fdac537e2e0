#include "io/text/cmc_header.hpp"

#include "base/number_text.hpp"
#include "io/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace precessa::io {
namespace {

constexpr char const* between_cells = " \t,;|\"";

/// `#6:`, with the misprints `#3.` and `$53:`, or `#10-25:` for several columns.
struct Marker {
  std::size_t begin, end;
  unsigned first, last;
};

std::optional<Marker> marker_at(std::string_view line, std::size_t at) {
  constexpr std::size_t longest = 16;
  std::string_view const text = line.substr(at + 1, longest);
  std::size_t const stop = text.find_first_of(":.");
  if (stop == npos) return std::nullopt;
  std::size_t const dash = text.substr(0, stop).find('-');
  auto const first = parse_integer<unsigned>(text.substr(0, std::min(dash, stop)));
  auto const last =
      dash == npos ? first : parse_integer<unsigned>(text.substr(dash + 1, stop - dash - 1));
  if (!first || !last || *last < *first) return std::nullopt;
  return Marker{at, at + stop + 2, *first, *last};
}

std::optional<Marker> next_marker(std::string_view line, std::size_t at) {
  for (; (at = line.find_first_of("#$", at)) != npos; ++at) {
    if (auto const marker = marker_at(line, at)) return marker;
  }
  return std::nullopt;
}

/// In `v[1]` the brackets hold an index, which is part of the name.
DeclaredColumn column_named(std::string_view text) {
  text = trimmed(text.substr(0, text.find_last_not_of(between_cells) + 1));
  std::size_t const open = text.rfind('[');
  if (open != npos && open > 0 && text.back() == ']') {
    std::string_view const unit = text.substr(open + 1, text.size() - open - 2);
    if (!parse_number(unit)) return {std::string(trimmed(text.substr(0, open))), std::string(unit)};
  }
  return {std::string(text), ""};
}

}  // namespace

std::vector<DeclaredColumn> numbered_columns(std::string_view line) {
  constexpr std::size_t longest_name = 200;
  std::size_t const start = line.find_first_not_of(between_cells);
  if (start == npos || line[start] != '#') return {};
  std::optional<Marker> marker = marker_at(line, start);
  if (!marker || marker->first != 1) return {};
  std::optional<Marker> next = next_marker(line, marker->end);
  if (!next || next->first != marker->last + 1) return {};

  std::vector<DeclaredColumn> columns;
  while (marker && columns.size() <= limits::columns) {
    next = next_marker(line, marker->end);
    DeclaredColumn const column =
        column_named(line.substr(marker->end, next ? next->begin - marker->end : npos));
    std::size_t const more = std::min<std::size_t>(marker->last - marker->first, limits::columns);
    if (column.name.empty() || column.name.size() + column.unit.size() > longest_name) return {};
    if (more == 0) columns.push_back(column);
    for (std::size_t i = 0; more > 0 && i <= more; ++i) {
      columns.push_back({fmt::format("{}_{}", column.name, i), column.unit});
    }
    marker = next;
  }
  return columns;
}

}  // namespace precessa::io
