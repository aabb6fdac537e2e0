#include "pipeline/workflow.hpp"

#include "io/error.hpp"
#include "pipeline/extras.hpp"

namespace precessa::pipeline {

Options Workflow::options() {
  using Text = std::string const&;
  Options seed{seed_option(input_.seed)};
  Options const frequency{{"--add-frequency", "",
                           "Add the column f_gw: the wave's frequency at r, in Hz",
                           [this](Text) { adds_frequency_ = true; }}};
  Options const names{{"--pesummary-names", "",
                       "With --to inf, add PESummary's tilt_1_infinity_only_prec_avg and its kin",
                       [this](Text) { adds_pesummary_names_ = true; }}};
  if (command_ == Command::evolve) return options_of(evolve_) + frequency + names + seed;
  if (command_ == Command::describe) return options_of(describe_) + frequency + seed;
  if (command_ == Command::cycle) return options_of(cycle_) + seed;
  return seed;
}

void Workflow::share_options() {
  evolve_.seed = describe_.seed = cycle_.seed = input_.seed;
  input_.uses_frequency_later = adds_frequency_;
  for (Where& stop : evolve_.stops) {
    stop.model = input_.frequency_model;
    if (stop.is_frequency()) input_.uses_frequency_later = true;
    if (adds_pesummary_names_ && stop.value != infinity) {
      throw io::Error("--pesummary-names needs --to inf");
    }
  }
  evolve_.quantities.needs_mass = describe_.quantities.needs_mass = input_.uses_frequency_later;
  if (adds_pesummary_names_ && evolve_.method.method == Method::hybrid &&
      evolve_.method.model != Model::lvk) {
    throw io::Error(
        "PESummary's hybrid tilts are those of --model lvk: add it, or drop --pesummary-names");
  }
}

std::unique_ptr<io::Source> Workflow::rows(Loader const& load, StatusLog& log) {
  share_options();
  std::unique_ptr<io::Source> rows = load(input_);
  if (command_ == Command::evolve) rows = evolved(std::move(rows), evolve_, log);
  if (command_ == Command::describe) rows = described(std::move(rows), describe_, log);
  if (command_ == Command::cycle) rows = cycled(std::move(rows), cycle_, log);
  if (adds_frequency_) rows = with_frequency(std::move(rows), input_.frequency_model);
  if (adds_pesummary_names_) {
    rows = with_pesummary_names(std::move(rows), follows_cycles(evolve_.method.method));
  }
  return rows;
}

}  // namespace precessa::pipeline
