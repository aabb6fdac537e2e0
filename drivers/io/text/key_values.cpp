// Lines of `key = value`, in which SXS and RIT describe a simulation.
#include "base/number_text.hpp"
#include "io/input.hpp"
#include "io/json/json.hpp"
#include "io/limits.hpp"
#include "io/text/dialect.hpp"

#include <set>

namespace precessa::io {
namespace {

using Entry = std::pair<std::string_view, std::string_view>;

/// Empty unless every line is an entry or a comment. One that is repeated exactly counts once.
std::vector<Entry> entries_in(std::string_view text) {
  std::vector<Entry> entries;
  std::set<Entry> seen;
  while (!text.empty()) {
    std::string_view line = next_line(text);
    if (Dialect().is_blank(line) || is_comment(trimmed(line))) continue;
    line = line.substr(0, std::min(line.find(" #"), line.find("\t#")));
    std::size_t const sign = line.find('=');
    std::string_view const key = trimmed(line.substr(0, sign));
    if (sign == npos || key.empty() || key.find_first_of(" \t,;|\"") != npos) return {};
    Entry const entry{key, trimmed(line.substr(sign + 1))};
    if (seen.insert(entry).second) entries.push_back(entry);
  }
  return entries;
}

/// The start of the file if that rules it out, and else as much as may be read.
std::string_view text_in(Bytes& utf8) {
  constexpr std::size_t start_bytes = 4096;
  std::string_view const start = utf8.peek(start_bytes);
  std::string_view const lines = start.substr(0, start.find_last_of("\r\n"));
  if (start.size() < start_bytes) return start;
  return entries_in(lines).empty() ? lines : utf8.peek(limits::key_value_bytes);
}

}  // namespace

bool is_key_values(Bytes& utf8) {
  std::string_view const text = text_in(utf8);
  return text.size() < limits::key_value_bytes && entries_in(text).size() >= beyond_chance;
}

std::unique_ptr<Source> open_key_values(std::unique_ptr<Bytes> utf8) {
  Table table;
  std::vector<std::string> names;
  auto const add = [&](std::string const& name, std::string_view cell) {
    table.columns.push_back({names.emplace_back(name), text_of({std::string(trimmed(cell))})});
  };
  for (auto const& [key, value] : entries_in(text_in(*utf8))) {
    require_utf8(key, utf8->name());
    require_utf8(value, utf8->name());
    std::vector<std::string> const parts = Dialect().cells_of(std::string(value));
    bool const splits = parts.size() == std::size(vector_suffixes) &&
                        std::all_of(parts.begin(), parts.end(), is_number);
    if (!splits)
      add(std::string(key), parts.size() == 1 ? parts.front() : value);  // without quotes
    for (std::size_t i = 0; splits && i < parts.size(); ++i) {
      add(std::string(key) + vector_suffixes[i], parts[i]);
    }
  }
  check_names(names, utf8->name());
  return source_of(std::move(table), utf8->name());
}

}  // namespace precessa::io
