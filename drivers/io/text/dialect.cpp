#include "io/text/dialect.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "io/limits.hpp"
#include "io/text/cmc_header.hpp"
#include "io/text/units_line.hpp"

#include <fmt/format.h>

#include <tuple>

namespace precessa::io {
namespace {

bool is_space(char c) { return c == ' ' || c == '\t'; }

struct Line {
  std::vector<std::string> cells;  ///< without empty ones at the end
  std::size_t width;               ///< with them
  bool is_comment;
  std::size_t end;
  std::uint64_t number;
  std::vector<DeclaredColumn> numbered;  ///< if it is CMC's header

  std::size_t count(bool (*test)(std::string const&)) const {
    return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), test));
  }
};

/// The first lines that are not blank. Of a run of comments, only the last few can be the header.
std::vector<Line> first_lines(std::string_view text, Dialect const& dialect) {
  constexpr std::size_t most_lines = 100, most_comments = 8, most_bytes = 1 << 18;
  std::vector<Line> lines;
  std::size_t comments = 0, bytes = 0;
  std::uint64_t number = 1;
  for (std::size_t at = 0; lines.size() < most_lines && (bytes < most_bytes || lines.size() < 4);) {
    std::string_view line = text.substr(at);
    bool const commented = is_comment(line);
    std::size_t const length = commented ? line.find(dialect.newline) : dialect.end_of_record(line);
    if (length == npos) break;
    line = line.substr(0, length);
    at += length + 1;
    std::uint64_t const first = number;
    number += 1 + static_cast<std::uint64_t>(std::count(line.begin(), line.end(), dialect.newline));
    while (!line.empty() && line.back() == '\r') line.remove_suffix(1);
    std::vector<DeclaredColumn> numbered = numbered_columns(line);
    if (commented) line.remove_prefix(std::min(line.find_first_not_of("# "), line.size()));
    if (dialect.is_blank(line)) continue;
    comments = commented ? comments + 1 : 0;
    if (comments > most_comments) lines.erase(lines.end() - most_comments);
    if (!commented) bytes += length;
    std::vector<std::string> cells = dialect.cells_of(std::string(line));
    if (!numbered.empty()) cells.clear();
    for (DeclaredColumn const& column : numbered) cells.push_back(column.name);
    std::size_t const width = cells.size();
    while (!cells.empty() && trimmed(cells.back()).empty()) cells.pop_back();
    if (cells.empty()) continue;
    lines.push_back({std::move(cells), width, commented, at, first, std::move(numbered)});
  }
  return lines;
}

/// The units that `other` gives the columns of `names`, if that is what it does.
std::optional<std::vector<std::string>> units_in(Line const& other, Line const& names,
                                                 TextOptions const& options) {
  if (!names.numbered.empty() || other.width < names.cells.size()) return std::nullopt;
  return units_in_line(other.cells, names.cells, other.is_comment || other.number < names.number,
                       options);
}

bool has_units_below(std::vector<Line> const& lines, std::size_t index,
                     TextOptions const& options) {
  return index + 1 < lines.size() && units_in(lines[index + 1], lines[index], options);
}

/// The line after the names, their units, and a rule of dashes such as Markdown has.
std::size_t first_row_of(std::vector<Line> const& lines, std::size_t index,
                         TextOptions const& options) {
  auto const is_rule = [](std::string const& cell) {
    return cell.find_first_not_of("-=: ") == npos;
  };
  auto const is_long = [](std::string const& cell) { return trimmed(cell).size() >= 3; };
  std::size_t const next = index + (has_units_below(lines, index, options) ? 2 : 1);
  bool const has_rule = next < lines.size() &&
                        lines[next].count(is_rule) == lines[next].cells.size() &&
                        lines[next].count(is_long) > 0;
  return has_rule ? next + 1 : next;
}

/// How much a line looks like the header; more is better.
using HeaderScore = std::tuple<std::size_t, bool, std::size_t, std::size_t, bool>;

std::optional<HeaderScore> header_score(std::vector<Line> const& lines, std::size_t index,
                                        TextOptions const& options) {
  Line const& line = lines[index];
  std::size_t const words = line.count(
      [](std::string const& cell) { return !trimmed(cell).empty() && !is_number(cell); });
  if (words == 0) return std::nullopt;
  std::size_t known = 0;
  for (std::string const& cell : line.cells) {
    if (options.is_known_name && options.is_known_name(std::string(trimmed(cell)))) ++known;
  }
  if (words <= line.count(is_number) && known < 2) return std::nullopt;
  std::size_t const body = first_row_of(lines, index, options);
  auto const next = std::find_if(lines.begin() + static_cast<std::ptrdiff_t>(body), lines.end(),
                                 [](Line const& other) { return !other.is_comment; });
  bool const fits = next != lines.end() && next->count(is_number) > 0 &&
                    next->cells.size() <= line.width && line.cells.size() <= next->width;
  bool const has_rows = next != lines.end();
  if (!line.numbered.empty()) {
    return HeaderScore{SIZE_MAX, fits, has_rows ? next->count(is_number) : 0, 0, false};
  }
  bool const heads_no_rows =
      lines.size() == index + 1 && known >= beyond_chance &&
      std::all_of(lines.begin(), lines.end(), std::mem_fn(&Line::is_comment));
  if (line.is_comment && !fits && !heads_no_rows) return std::nullopt;
  if (known > 0)
    return HeaderScore{known >= beyond_chance ? known : 0, fits, known, 0, !line.is_comment};
  bool const is_uncut = line.cells.size() == 1 && line.cells[0].find_first_of(" \t,;") != npos;
  if (is_uncut) return std::nullopt;
  return HeaderScore{0, fits && words > 1, 0, words, !line.is_comment};
}

/// COMPAS writes a line of types and a line of units above the names.
bool has_units_above(std::vector<Line> const& lines, std::size_t index) {
  auto const is_type = [](std::string const& cell) {
    std::string const type = lower_case(trimmed(cell));
    return type == "int" || type == "float" || type == "bool" || type == "string";
  };
  std::size_t const width = lines[index].cells.size();
  return index >= 2 && lines[index - 2].count(is_type) == width &&
         lines[index - 1].cells.size() == width;
}

/// From the line below the names, or else from the one above.
void take_units(Header& header, std::vector<Line> const& lines, std::size_t index,
                TextOptions const& options) {
  bool const is_below = has_units_below(lines, index, options);
  if (!is_below && index == 0) return;
  Line const& line = lines[is_below ? index + 1 : index - 1];
  std::optional<std::vector<std::string>> const units = units_in(line, lines[index], options);
  if (!units) return;
  std::copy(units->begin(), units->end(), header.units.begin());
  header.traits.push_back(fmt::format("units on line {}", line.number));
}

Header header_at(std::vector<Line> const& lines, std::size_t index, Dialect dialect,
                 TextOptions const& options) {
  Line const& names = lines[index];
  std::size_t commas = 0, points = 0, width = names.cells.size();
  for (std::string const& name : names.cells) dialect.padded |= trimmed(name) != name;
  for (std::size_t i = index + 1; i < lines.size(); ++i) {
    if (lines[i].is_comment) continue;
    width = std::max(width, std::min(names.width, lines[i].cells.size()));
    for (std::string const& cell : lines[i].cells) {
      if (has_decimal_mark(cell, ',') && !may_part_thousands(cell, ',')) ++commas;
      if (has_decimal_mark(cell, '.') && !may_part_thousands(cell, '.')) ++points;
      dialect.padded |= trimmed(cell) != cell && is_number(cell);
    }
  }
  dialect.decimal_comma = commas > points;

  std::size_t const bytes = lines[first_row_of(lines, index, options) - 1].end;
  Header header{dialect, {}, std::vector<std::string>(width), bytes, names.number, {}};
  bool const has_units = has_units_above(lines, index);
  for (std::size_t i = 0; i < width; ++i) {
    std::string_view const name = i < names.cells.size() ? trimmed(names.cells[i]) : "";
    header.names.push_back(name.empty() ? fmt::format("column{}", i + 1)
                                        : std::string(without_formula_guard(name)));
    if (has_units && !name.empty()) header.units[i] = trimmed(lines[index - 1].cells[i]);
    if (i < names.numbered.size()) header.units[i] = names.numbered[i].unit;
  }
  header.is_numbered = !names.numbered.empty();
  if (header.is_numbered) header.traits.emplace_back("CMC header");
  if (dialect.decimal_comma) header.traits.emplace_back("decimal commas");
  if (index > 0) header.traits.push_back(fmt::format("names on line {}", names.number));
  if (!has_units) take_units(header, lines, index, options);
  return header;
}

}  // namespace

std::size_t Dialect::end_of_record(std::string_view text) const {
  auto const opens = [&](std::size_t quote) {
    if (quote > 0 && text[quote - 1] == '"') return true;
    if (quote > 0 && separator == ' ') return is_space(text[quote - 1]);
    while (quote > 0 && text[quote - 1] == ' ') --quote;
    return quote == 0 || text[quote - 1] == separator;
  };
  std::size_t end = text.find(newline);
  std::size_t quote = text.substr(0, end).find('"');
  while (quote != npos && end != npos) {
    if (opens(quote)) {
      quote = text.find('"', quote + 1);
      if (quote == npos) return npos;
      if (quote > end) end = text.find(newline, quote);
    }
    quote = text.substr(0, end).find('"', quote + 1);
  }
  return end;
}

std::string_view Dialect::next_wrapped_cell(Record& record) const {
  bool const spaced = separator == ' ';
  char* in = record.begin;
  while (in < record.end && (*in == ' ' || (spaced && *in == '\t'))) ++in;
  bool const quoted = in < record.end && *in == '"';
  bool const trims = quoted || padded || spaced;
  if (!trims) in = record.begin;
  char* const start = in;
  char* out = start;
  if (quoted) {
    for (++in; in < record.end; *out++ = *in++) {
      if (*in == '"' && (++in == record.end || *in != '"')) break;
    }
  }
  char* stop = nullptr;
  if (spaced) {
    stop = std::find_if(in, record.end, is_space);
    record.begin = std::find_if_not(stop, record.end, is_space);
    if (record.begin == record.end) ++record.begin;
  } else {
    stop = std::find(in, record.end, separator);
    record.begin = stop + 1;
  }
  while (trims && stop > in && is_space(stop[-1])) --stop;
  out = in == start ? stop : std::copy(in, stop, out);
  return {start, static_cast<std::size_t>(out - start)};
}

std::vector<std::string> Dialect::cells_of(std::string line) const {
  std::vector<std::string> cells;
  Record record{line.data(), line.data() + line.size(), 0};
  while (record.begin <= record.end && cells.size() <= limits::columns) {
    cells.emplace_back(next_cell(record));
  }
  return cells;
}

bool Dialect::is_blank(std::string_view line) const {
  constexpr char dos_end_of_file = '\x1A';
  if (is_fence(line)) return true;
  return std::all_of(line.begin(), line.end(), [&](char c) {
    return c == separator || is_space(c) || c == '"' || c == '\r' || c == dos_end_of_file;
  });
}

bool needs_formula_guard(std::string_view cell) {
  while (!cell.empty() && cell[0] == '\'') cell.remove_prefix(1);
  if (cell.size() < 2) return false;
  char const c = cell[0];
  return (c == '=' || c == '+' || c == '-' || c == '@' || c == '\t' || c == '\r') &&
         !parse_number(cell);
}

std::string_view without_formula_guard(std::string_view cell) {
  return needs_formula_guard(cell) && cell[0] == '\'' ? cell.substr(1) : cell;
}

std::string_view next_line(std::string_view& text) {
  std::string_view const line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.substr(0, 2) == "\r\n" ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

void require_utf8(std::string_view text, std::string const& place) {
  if (is_utf8(text)) return;
  throw Error("{}: not UTF-8, and the file does not say what it is; name its code page, as in {}",
              place, drivers::Remedy{drivers::Flag("encoding", "windows-1252")});
}

bool is_fence(std::string_view line) {
  return line.substr(0, 3) == "```" && trimmed(line).find_first_of(" \t,;|") == npos;
}

bool is_comment(std::string_view line) {
  auto const first = std::find_if_not(line.begin(), line.end(), [](char c) { return c == ' '; });
  return first != line.end() && *first == '#';
}

bool is_number(std::string const& cell) {
  return parse_number(cell) || has_decimal_mark(cell, ',');
}

bool has_decimal_mark(std::string_view cell, char mark) {
  std::size_t const at = cell.find(mark);
  if (at == npos) return false;
  std::string with_point(cell);
  with_point[at] = '.';
  return parse_number(with_point).has_value();
}

bool may_part_thousands(std::string_view cell, char mark) {
  cell = trimmed(cell);
  if (!cell.empty() && (cell[0] == '-' || cell[0] == '+')) cell.remove_prefix(1);
  std::size_t const at = cell.find_first_not_of("0123456789");
  return at >= 1 && at <= 3 && cell[0] != '0' && cell[at] == mark && cell.size() == at + 4 &&
         cell.find_first_not_of("0123456789", at + 1) == npos;
}

std::optional<Header> find_header(std::string_view start, TextOptions const& options) {
  constexpr std::pair<char, char const*> separators[] = {
      {',', nullptr}, {'\t', "tabs"}, {';', "semicolons"}, {'|', "bars"}, {' ', "spaces"}};
  Dialect dialect;
  std::string_view const inner = start.substr(0, start.find_last_not_of("\r\n") + 1);
  if (inner.find('\n') == npos && inner.find('\r') != npos) dialect.newline = '\r';
  std::optional<Header> best;
  std::optional<HeaderScore> best_score;
  for (auto const& [separator, trait] : separators) {
    dialect.separator = separator;
    std::vector<Line> const lines = first_lines(start, dialect);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      std::optional<HeaderScore> const score = header_score(lines, i, options);
      if (score <= best_score) continue;
      best_score = score;
      best = header_at(lines, i, dialect, options);
      if (trait != nullptr) best->traits.insert(best->traits.begin(), trait);
    }
  }
  return best;
}

}  // namespace precessa::io
