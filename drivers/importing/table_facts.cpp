#include "importing/table_facts.hpp"

#include "io/number_text.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {

std::string TableFacts::text(std::string const& attribute) const {
  auto const found = attributes.find(attribute);
  return found != attributes.end() && found->second.size() == 1 ? found->second.front() : "";
}

std::optional<double> TableFacts::number(std::string const& attribute) const {
  return io::parse_number(text(attribute));
}

std::map<std::string, std::string> TableFacts::expressions() const {
  std::map<std::string, std::string> by_column;
  auto const pairs = attributes.find("remapped_params");
  for (std::size_t i = 1; pairs != attributes.end() && i < pairs->second.size(); i += 2) {
    by_column[pairs->second[i]] = io::trimmed(pairs->second[i - 1]);
  }
  return by_column;
}

bool TableFacts::is_our_output() const {
  return is_in_our_columns(columns) && find_column(columns, "status|frequency_model") != nullptr;
}

Attributes attributes_of(io::Container const& container, std::string const& path) {
  Attributes attributes;
  for (std::string const& place : {path, std::string()}) {
    for (io::Attribute const& one : container.attributes(place)) {
      attributes.emplace(one.name, one.cells);
    }
    // JSON has no attributes, and in HDF5 a single value may be a dataset.
    for (std::string const name :
         {"f_ref", "reference_frequency", "redshift", "eccentricity", "units"}) {
      if (auto const value =
              container.value(place.empty() ? name : fmt::format("{}/{}", place, name))) {
        attributes.emplace(name, std::vector<std::string>{*value});
      }
    }
  }
  return attributes;
}

void set_reference_frequency(TableFacts& facts, WaveformSettings const& settings) {
  auto const& [reference, lowest, waveform] = settings;
  facts.overrules_column = has_spins_at_lowest_frequency(waveform);
  // To LALSuite's waveforms, a reference frequency of 0 is the lowest one.
  bool const is_zero = io::parse_number(reference) == 0.0;
  double const frequency =
      io::parse_number(facts.overrules_column || is_zero ? lowest : reference).value_or(0);
  if (!(frequency > 0)) return;
  std::string const which = facts.overrules_column
                                ? "lowest frequency, where " + waveform + " defines its spins"
                            : is_zero ? "lowest frequency, as it sets no reference frequency"
                                      : "reference frequency";
  facts.reference_frequency =
      SetValue{fmt::format("the file's {}, {}", which, frequency), frequency};
}

io::Provenance campaign_attributes(Attributes const& attributes) {
  io::Provenance kept;
  if (attributes.count("total_generated") == 0) return kept;
  for (auto const& [name, cells] : attributes) {
    bool const is_ours = name == "seed" || name.find("version") != std::string::npos;
    std::string const text = fmt::format("{}", fmt::join(cells, " "));
    if (is_ours) continue;
    if (auto const count = io::parse_integer<std::uint64_t>(text)) {
      kept.emplace_back(name, *count);
    } else if (auto const number = io::parse_number(text)) {
      kept.emplace_back(name, *number);
    } else if (name == "searches") {
      kept.emplace_back(name, text);
    }
  }
  return kept;
}

}  // namespace precessa::drivers
