#include "importing/match/header.hpp"

#include "base/number_text.hpp"
#include "io/member_path.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {

Header::Header(std::string name, io::Table table, Attributes of_file)
    : file(std::move(name)),
      columns(std::move(table)),
      attributes(std::move(of_file)),
      has_our_columns(is_in_our_columns(columns)),
      history(history_of(columns)),
      convention(has_our_columns ? nullptr : convention_of(columns, attributes)),
      hints(file_hints(attributes, convention)) {
  if (hints.waveform) set_reference_frequency(*hints.waveform);
}

std::optional<double> Header::number(std::string const& attribute) const {
  return io::parse_number(text_in(attributes, attribute));
}

Attributes attributes_of(io::Container const& container, std::string const& path) {
  Attributes attributes;
  for (std::string const& place : {path, std::string()}) {
    for (io::Attribute const& one : container.attributes(place)) {
      attributes.emplace(one.name, one.cells);
    }
    for (std::string const& name : alternatives(single_values)) {
      auto const value = container.value(io::below(place, name));
      if (value) attributes.emplace(name, std::vector<std::string>{*value});
    }
  }
  return attributes;
}

void Header::set_reference_frequency(WaveformSettings const& settings) {
  auto const& [reference, lowest, waveform] = settings;
  overrules_column = has_spins_at_lowest_frequency(waveform);
  // To LALSuite's waveforms, a reference frequency of 0 is the lowest one.
  bool const is_zero = io::parse_number(reference) == 0.0;
  double const frequency =
      io::parse_number(overrules_column || is_zero ? lowest : reference).value_or(0);
  if (!(frequency > 0)) return;
  std::string const which =
      overrules_column ? "lowest frequency, where " + waveform + " defines its " +
                             (waveform.rfind("Eccentric", 0) == 0 ? "eccentricity" : "spins")
      : is_zero ? "lowest frequency, as it sets no reference frequency"
                : "reference frequency";
  reference_frequency = SetValue{fmt::format("the file's {}, {}", which, frequency), frequency};
}

io::Numbers Header::first_values(std::string const& column) const {
  io::Table const rows = first_rows ? first_rows() : io::Table();
  io::Column const* const found = rows.find(column);
  return found != nullptr ? io::numbers_in(found->values) : io::Numbers();
}

void Header::read_waveform_column() {
  if (has_our_columns || overrules_column || convention == nullptr) return;
  io::Column const* const lowest = find_column(columns, lowest_frequency_column);
  if (lowest == nullptr || find_column(columns, waveform_column) == nullptr) return;
  io::Table const rows = first_rows();
  if (rows.rows() == 0) return;
  if (!has_spins_at_lowest_frequency(io::cell_text(find_column(rows, waveform_column)->values, 0)))
    return;
  hints.renamed[lowest->name] = name_of(P::f_ref);
  for (std::string const& name : alternatives(reference_frequency_column)) hints.spent.insert(name);
  reference_frequency.reset();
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
