#include "importing/table_choice.hpp"

#include "io/number_text.hpp"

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

/// Those of the first code whose layout is there.
std::vector<Analysis> analyses_in(std::vector<std::string> const& tables) {
  std::vector<Analysis> found;
  for (Layout const& layout : layouts()) {
    if (!found.empty() && found.front().layout->name != layout.name) break;
    for (std::string const& table : tables) {
      std::optional<std::string> const label = label_in(table, layout.table);
      if (!label) continue;
      if (found.empty() || found.back().label != *label) found.push_back({*label, {}, &layout});
      found.back().parts.push_back(table);
    }
  }
  return found;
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

std::unique_ptr<io::Source> Analysis::open(io::Container& container) const {
  std::vector<std::unique_ptr<io::Source>> sources;
  sources.reserve(parts.size());
  for (std::string const& part : parts) sources.push_back(container.open(part));
  return io::concatenated(std::move(sources));
}

void Analysis::read_frequency(io::Container const& container, TableFacts& facts) const {
  if (layout == nullptr || layout->reference_frequency.empty()) return;
  auto const value_at = [&](std::string_view pattern) {
    std::string path(pattern);
    if (std::size_t const at = path.find('*'); at != std::string::npos) path.replace(at, 1, label);
    return container.value(path).value_or("");
  };
  std::string const waveform = value_at(layout->waveform);
  bool const at_lowest = has_spins_at_lowest_frequency(waveform);
  std::string const text =
      value_at(at_lowest ? layout->lowest_frequency : layout->reference_frequency);
  facts.overrules_column = at_lowest;
  double const frequency = io::parse_number(text).value_or(0);
  if (!(frequency > 0)) return;
  facts.reference_frequency = SetValue{
      at_lowest ? fmt::format("the file's lowest frequency, where {} defines its spins, {}",
                              waveform, frequency)
                : fmt::format("the file's reference frequency, {}", frequency),
      frequency};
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
        return {analysis.label, {name}, analysis.layout};
      }
    }
    for (Analysis const& table : tables) {
      if (table.label == name) return table;
    }
    if (container.is_untyped()) throw io::Error("--table: {} is text, which holds one table", file);
    throw io::Error("{} has no table '{}'; it has: {}", file, *wanted,
                    listed(known.size() > 1 ? known : tables));
  }
  if (known.size() == 1) return known.front();
  if (known.empty() && (tables.size() == 1 || paths.front().empty())) return tables.front();
  std::vector<Analysis> const& choices = known.empty() ? tables : known;
  throw Incomplete("{} holds {} {}: {}. Choose one, as in --table {}", file, choices.size(),
                   known.empty() ? "tables" : "analyses", listed(choices), choices.back().label);
}

}  // namespace precessa::drivers
