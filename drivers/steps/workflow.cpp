#include "steps/workflow.hpp"

#include "columns/matter_columns.hpp"
#include "io/error.hpp"
#include "steps/citations.hpp"
#include "steps/shared_weights.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {

Options Workflow::options() { return step_options() + Options{selection_.option()}; }

Options Workflow::step_options() {
  using Text = std::string const&;
  Options seed{seed_option(input_.seed)};
  Options const frequency{{"--add-frequency", "",
                           "Add the column f_gw, the gravitational-wave frequency in Hz",
                           [this](Text) { adds_frequency_ = true; }}};
  Options const names{{"--pesummary-names", "",
                       "With --to inf, also write the spins under PESummary's names, such as "
                       "tilt_1_infinity_only_prec_avg",
                       [this](Text) { adds_pesummary_names_ = true; }}};
  if (command_ == Command::evolve) return options_of(evolve_) + frequency + names + seed;
  if (command_ == Command::describe) return options_of(describe_) + frequency + seed;
  if (command_ == Command::merge) return options_of(merge_) + seed;
  if (command_ == Command::cycle) return options_of(cycle_) + seed;
  if (command_ == Command::posterior) return options_of(posterior_) + seed;
  return seed;
}

void Workflow::share_options() {
  evolve_.seed = describe_.seed = cycle_.seed = merge_.seed = posterior_.seed = input_.seed;
  input_.keeps_azimuth = command_ == Command::merge;
  input_.uses_frequency_later = adds_frequency_;
  evolve_.frequency_model = input_.frequency_model;
  for (Endpoint const& stop : evolve_.stops) {
    if (stop.is_frequency()) input_.uses_frequency_later = true;
    if (stop.needs_source_mass()) input_.needs_source_mass = true;
    if (adds_pesummary_names_ && stop.value != infinity) {
      throw io::Error("--pesummary-names needs --to inf");
    }
  }
  for (ColumnRequest* const columns : {&evolve_.columns, &describe_.columns}) {
    columns->needs_mass = input_.uses_frequency_later;
    if (adds_frequency_) columns->frequency_model = input_.frequency_model;
  }
  for (ColumnRequest const* const columns :
       {&evolve_.columns, &describe_.columns, &cycle_.columns}) {
    if (columns->needs_source_mass()) input_.needs_source_mass = true;
  }
  if (command_ == Command::posterior) prepare_for_posterior(posterior_, input_);
  if (!adds_pesummary_names_) return;
  MethodRequest const& method = evolve_.method;
  if (method.chosen() != "orbit" && follows_cycles(method) && method.model != Model::lvk) {
    throw io::Error(
        "PESummary's hybrid tilts are those of --model lvk: add it, or drop --pesummary-names");
  }
  evolve_.columns.pesummary_suffix =
      follows_cycles(method) ? "_infinity" : "_infinity_only_prec_avg";
}

void Workflow::note_displaced_columns(io::Table const& columns) {
  std::vector<std::string> names;
  for (ColumnInfo const& column : posterior_columns()) {
    if (columns.find(column.name + "_input") != nullptr) names.push_back(column.name);
  }
  if (names.empty()) return;
  notes_.push_back(fmt::format("  the input's own {} {} kept, with _input after the name",
                               fmt::join(names, ", "), names.size() == 1 ? "is" : "are"));
}

void Workflow::add_columns_of_conditions() {
  for (Option const& option : step_options()) {
    if (option.name != "--columns") continue;
    for (RowCondition const& condition : selection_.conditions()) {
      std::string const& name = condition.column;
      if (name == "all") continue;
      try {
        option.set(name);
      } catch (io::Error const&) {
        continue;  // the input or a step may have it; if none does, the selection says so
      }
    }
  }
}

std::vector<std::string> Workflow::references(io::Table const& columns,
                                              io::Provenance const& provenance) const {
  Usage usage;
  ColumnRequest const* asked = &describe_.columns;
  if (command_ == Command::evolve) {
    asked = &evolve_.columns;
    usage = {{evolve_.method}, {}, evolve_.harmonic};
  } else if (command_ == Command::cycle) {
    asked = &cycle_.columns;
  } else if (command_ == Command::merge) {
    asked = &merge_.fits;
    usage = {{merge_.method}, names_of(merger_columns())};
  } else if (command_ == Command::posterior) {
    asked = &posterior_.columns;
    usage = {{posterior_.outwards}, posterior_quantities()};
  }
  usage.quantities.insert(usage.quantities.end(), asked->names.begin(), asked->names.end());
  usage.provenance = provenance;
  usage.is_eccentric = command_ != Command::posterior && columns.find("e") != nullptr;
  usage.has_matter = !asked->stars_are_holes && has_matter_columns(columns);
  return references_for(usage);
}

std::unique_ptr<io::Source> Workflow::rows(Loader const& load, StatusLog& log) {
  add_columns_of_conditions();
  share_options();
  notes_.clear();
  std::unique_ptr<io::Source> rows = load(input_);
  if (command_ == Command::evolve) rows = evolved(std::move(rows), evolve_, log);
  if (command_ == Command::describe) rows = described(std::move(rows), describe_, log);
  if (command_ == Command::merge) rows = merged(std::move(rows), merge_, log);
  if (command_ == Command::cycle) rows = cycled(std::move(rows), cycle_, log);
  if (command_ == Command::posterior) {
    rows = with_posterior_columns(std::move(rows), posterior_, log);
    note_displaced_columns(rows->read(0));
  }
  return with_shared_weights(std::move(rows), evolve_.samples, weights_, notes_);
}

}  // namespace precessa::drivers
