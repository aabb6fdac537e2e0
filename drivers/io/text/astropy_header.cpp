#include "io/text/astropy_header.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "io/limits.hpp"
#include "io/text/dialect.hpp"

#include <algorithm>

namespace precessa::io {
namespace {

using Lines = std::vector<std::string_view>;

std::size_t indent_of(std::string_view line) { return line.find_first_not_of(' '); }

void append_utf8(std::string& text, unsigned code) {
  constexpr unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
  int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(leads[more] | code >> 6 * more);
  while (more-- > 0) text += static_cast<char>(0x80 | (code >> 6 * more & 0x3F));
}

/// Takes what follows a backslash off `text`, and appends what it stands for.
void unescape(std::string_view& text, std::string& out) {
  char const c = text.front();
  text.remove_prefix(1);
  std::string_view const digits = text.substr(0, c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0);
  if (digits.empty()) {
    out += c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
    return;
  }
  unsigned code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  append_utf8(out, code);
  text.remove_prefix(digits.size());
}

/// A plain or quoted scalar. As YAML 1.2 has it, `null` and `~` are no text.
std::string scalar(std::string_view text) {
  text = trimmed(text);
  if (text == "null" || text == "~") return "";
  if (text.empty() || (text[0] != '\'' && text[0] != '"')) return std::string(text);
  char const quote = text[0];
  std::string value;
  for (text.remove_prefix(1); text.size() > 1;) {
    char const c = text.front();
    text.remove_prefix(1);
    if (quote == '"' && c == '\\') {
      unescape(text, value);
    } else if (c != quote || (quote == '\'' && text.front() == quote)) {
      value += c;
      if (c == quote) text.remove_prefix(1);
    } else {
      break;
    }
  }
  return value;
}

/// The entries of `{key: value, ...}`, whose values may be quoted or nested. None if it never ends.
Lines flow_entries(std::string_view text) {
  Lines entries;
  std::size_t depth = 0, begin = 1;
  char quote = 0, last = 0;  // `last` is the last character that is no blank
  for (std::size_t i = 0; i < text.size(); ++i) {
    char const c = text[i];
    if (quote != 0) {
      if ((quote == '"' && c == '\\') || (quote == '\'' && text.substr(i, 2) == "''")) {
        ++i;
      } else if (c == quote) {
        quote = 0;
      }
    } else if (c == '"' || c == '\'') {
      if (std::string_view(":,[{").find(last) != npos) quote = c;
    } else if (c == '{' || c == '[') {
      ++depth;
    } else if (c == ',' || c == '}' || c == ']') {
      if (depth == 1) entries.push_back(text.substr(begin, i - begin));
      if (depth == 1) begin = i + 1;
      if (c != ',' && --depth == 0) return entries;
    }
    if (c != ' ') last = c;
  }
  return {};
}

/// Joins each line with those below it that are indented further, or that are items of its list.
std::vector<std::string> block_entries(Lines const& lines) {
  std::vector<std::string> entries;
  for (std::string_view const line : lines) {
    if (entries.empty() || (indent_of(line) == indent_of(lines[0]) && trimmed(line)[0] != '-')) {
      entries.emplace_back();
    }
    entries.back().append(" ").append(trimmed(line));
  }
  return entries;
}

/// Of one item of the list, whose dash has been blanked. The name is empty if it cannot be read.
DeclaredColumn column_in(Lines const& item) {
  std::vector<std::string> entries;
  if (trimmed(item.front()).front() == '{') {
    std::string joined;
    for (std::string_view const line : item) joined.append(trimmed(line)).append(" ");
    for (std::string_view const entry : flow_entries(joined)) entries.emplace_back(entry);
  } else {
    entries = block_entries(item);
  }
  DeclaredColumn column;
  for (std::string_view const entry : entries) {
    std::size_t const colon = entry.find(':');
    if (colon == npos) continue;
    std::string const key = scalar(entry.substr(0, colon));
    if (key == "name") column.name = scalar(entry.substr(colon + 1));
    if (key == "unit") column.unit = scalar(entry.substr(colon + 1));
  }
  return column;
}

bool is_datatype(std::string_view line) {
  return indent_of(line) == 0 && trimmed(line) == "datatype:";
}

/// The lines below the key `datatype`, without blank lines and comments.
std::vector<std::string> lines_of_datatype(std::string_view yaml) {
  while (!yaml.empty() && !is_datatype(next_line(yaml))) {
  }
  std::vector<std::string> lines;
  while (!yaml.empty()) {
    std::string_view const line = next_line(yaml);
    if (trimmed(line).empty() || line[0] == '#') continue;
    if (line[0] != ' ' && line[0] != '-') break;
    lines.emplace_back(line);
  }
  return lines;
}

}  // namespace

std::vector<DeclaredColumn> columns_in_yaml(std::string_view yaml, std::string const& file) {
  if (yaml.empty()) return {};
  std::vector<std::string> lines = lines_of_datatype(yaml);
  std::size_t const dash = lines.empty() ? 0 : indent_of(lines.front());
  std::vector<Lines> items;
  for (std::string& line : lines) {
    if (indent_of(line) == dash && line[dash] == '-') {
      line[dash] = ' ';
      items.emplace_back();
    }
    if (!items.empty() && !trimmed(line).empty()) items.back().push_back(line);
  }
  std::vector<DeclaredColumn> columns;
  for (Lines const& item : items) {
    DeclaredColumn column = item.empty() ? DeclaredColumn() : column_in(item);
    if (column.name.empty()) {
      throw Error("{}: its astropy header is damaged at column {}", file, columns.size() + 1);
    }
    columns.push_back(std::move(column));
  }
  if (columns.empty()) throw Error("{}: its astropy header has no list below 'datatype:'", file);
  return columns;
}

std::vector<std::string> EcsvHeader::units_of(std::vector<std::string> const& names,
                                              std::string const& file) const {
  std::vector<std::string> found;
  for (std::string const& name : names) {
    if (!declares(name)) {
      throw Error("{}: its ECSV header has no column '{:.80}': make the names agree", file, name);
    }
    found.push_back(units.at(name));
  }
  if (names.size() != units.size()) {
    throw Error("{}: its ECSV header has {} columns, but its line of names has {}", file,
                units.size(), names.size());
  }
  return found;
}

std::optional<EcsvHeader> ecsv_header(std::string_view start, std::string const& file) {
  constexpr std::size_t room_for_titles = 1024;
  std::size_t const mark = start.substr(0, room_for_titles).find("# %ECSV ");
  if (mark == npos) return std::nullopt;
  std::string yaml = "\n";
  std::string_view rest = start.substr(mark);
  for (std::string_view below = rest; !below.empty(); rest = below) {
    std::string_view line = next_line(below);
    if (trimmed(line).empty()) continue;
    if (trimmed(line)[0] != '#') break;
    line.remove_prefix(line.find('#') + 1);
    yaml.append(line.substr(line.substr(0, 1) == " " ? 1 : 0)).append("\n");
  }
  EcsvHeader header{{}, start.size() - rest.size()};
  if (header.bytes >= limits::ecsv_header_bytes) {
    throw Error("{}: its ECSV header is over {} MB", file, limits::ecsv_header_bytes >> 20);
  }
  for (DeclaredColumn& column : columns_in_yaml(yaml, file)) {
    header.units[std::string(trimmed(column.name))] = std::move(column.unit);
  }
  return header;
}

}  // namespace precessa::io
