#include "importing/select/table_choice.hpp"

#include "base/number_text.hpp"

namespace precessa::drivers {
namespace {

/// If the path fits the pattern: what `*` stands for, or else the path itself.
std::optional<std::string> label_in(std::string const& path, std::string_view pattern) {
  std::vector<std::string> const steps = split(path, '/');
  std::vector<std::string> const wanted = split(std::string(pattern), '/');
  if (steps.size() != wanted.size()) return std::nullopt;
  std::string label = path;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (wanted[i] == "*") {
      label = steps[i];
    } else if (wanted[i] != "+" && wanted[i] != steps[i]) {
      return std::nullopt;
    }
  }
  return label;
}

std::string listed(std::vector<Analysis> const& analyses) {
  constexpr std::size_t most = 50;
  std::string list;
  for (std::size_t i = 0; i < std::min(most, analyses.size()); ++i) {
    list += (i == 0 ? "" : ", ") + (analyses[i].label.empty() ? "/" : analyses[i].label);
  }
  return analyses.size() > most ? list + ", ..." : list;
}

}  // namespace

std::vector<Analysis> analyses_in(std::vector<std::string> const& tables) {
  std::vector<Analysis> found;
  for (TableLocation const& location : table_locations()) {
    if (!found.empty() && found.front().location->name != location.name) break;
    for (std::string const& table : tables) {
      std::optional<std::string> const label = label_in(table, location.table);
      if (!label) continue;
      if (found.empty() || found.back().label != *label) found.push_back({*label, {}, &location});
      found.back().parts.push_back(table);
    }
  }
  return found;
}

std::unique_ptr<io::Source> Analysis::open(io::Container& container) const {
  if (file_of_attributes) {
    io::Table row;
    for (io::Attribute const& one : container.attributes("")) {
      if (one.cells.size() != 1) continue;
      auto const number = io::parse_number(one.cells.front());
      row.columns.push_back(
          {one.name, number ? io::Values(io::constant(1, *number)) : io::text_of(one.cells)});
    }
    return io::source_of(row, *file_of_attributes);
  }
  std::vector<std::unique_ptr<io::Source>> sources;
  sources.reserve(parts.size());
  for (std::string const& part : parts) sources.push_back(container.open(part));
  return io::concatenated(std::move(sources));
}

void Analysis::read_settings(io::Container const& container, Header& header) const {
  header.has_known_location = location != nullptr && location->is_telling;
  if (location == nullptr || location->reference_frequency.empty()) return;
  auto const value_at = [&](Names patterns) -> std::string {
    for (std::string path : alternatives(patterns)) {
      if (std::size_t const at = path.find('*'); at != std::string::npos)
        path.replace(at, 1, label);
      std::string value = container.value(path).value_or("");
      if (!value.empty() && comparable(value) != "none") return value;
    }
    return "";
  };
  header.set_reference_frequency({value_at(location->reference_frequency),
                                  value_at(location->lowest_frequency),
                                  value_at(location->waveform)});
}

Analysis choose_analysis(io::Container const& container, std::optional<std::string> const& wanted,
                         std::string const& file) {
  std::vector<std::string> const paths = container.tables();
  std::vector<Analysis> const known = analyses_in(paths);
  std::vector<Analysis> tables;
  tables.reserve(paths.size());
  for (std::string const& path : paths) tables.push_back({path, {path}});

  if (wanted) {
    std::string const name = wanted->substr(wanted->rfind('/', 0) == 0 ? 1 : 0);
    for (Analysis const& analysis : known) {
      if (analysis.label == name) return analysis;
      if (std::count(analysis.parts.begin(), analysis.parts.end(), name) > 0) {
        return {analysis.label, {name}, analysis.location};
      }
    }
    for (Analysis const& table : tables) {
      if (table.label == name) return table;
    }
    if (container.is_untyped())
      throw io::Error("{}: {} is text, which holds one table", Flag("table"), file);
    throw io::Error("{} has no table '{}'; it has: {}", file, *wanted,
                    listed(known.size() > 1 ? known : tables));
  }
  if (is_binary_in_attributes(container.attribute("", "type").value_or(""))) {
    return {"", {""}, nullptr, file};
  }
  if (known.size() == 1) return known.front();
  if (known.empty() && (tables.size() == 1 || paths.front().empty())) return tables.front();
  std::vector<Analysis> const& choices = known.empty() ? tables : known;
  auto const example = std::find_if(choices.rbegin(), choices.rend() - 1, [](Analysis const& one) {
    return comparable(one.label).find("prior") == std::string::npos;
  });
  throw io::Incomplete("{} holds {} {}: {}. Choose one, as in {}", file, choices.size(),
                       known.empty() ? "tables" : "analyses", listed(choices),
                       Remedy{Flag("table", example->label)});
}

}  // namespace precessa::drivers
