// From the options of a command to its rows, for the program and for Python alike.
#pragma once

#include "importing/load.hpp"
#include "steps/cycle.hpp"
#include "steps/describe.hpp"
#include "steps/evolve.hpp"
#include "steps/merge.hpp"
#include "steps/posterior.hpp"
#include "steps/selection.hpp"

namespace precessa::drivers {

class Workflow {
 public:
  enum class Command { evolve, describe, cycle, generate, read, merge, posterior };
  using Loader = std::function<std::unique_ptr<io::Source>(LoadRequest const&)>;

  explicit Workflow(Command command) : command_(command) {}
  Workflow(Workflow const&) = delete;
  Workflow& operator=(Workflow const&) = delete;

  Command command() const { return command_; }

  /// Its options depend on where the binaries come from, so the caller declares them.
  LoadRequest& input() { return input_; }

  EvolveRequest& evolution() { return evolve_; }

  /// All the others. Their setters are valid for as long as this lives.
  Options options();

  /// Names a further column of weights, which the samples of a binary must share.
  void weigh_by(std::string const& column) { weights_ = column; }

  /// The results, once the options are set. `log` must outlive them.
  std::unique_ptr<io::Source> rows(Loader const& load, StatusLog& log);
  /// What the user should know of the steps that `rows` has joined.
  std::vector<std::string> const& notes() const { return notes_; }

  /// For the caller to apply to each chunk of those.
  Selection const& selection() const { return selection_; }

  /// The papers to cite for rows with these columns, from an input that was read like this.
  std::vector<std::string> references(io::Table const& columns,
                                      io::Provenance const& provenance) const;

 private:
  Options step_options();
  void share_options();
  void note_displaced_columns(io::Table const& columns);
  void add_columns_of_conditions();

  Command command_;
  LoadRequest input_;
  EvolveRequest evolve_;
  DescribeRequest describe_;
  CycleRequest cycle_;
  MergeRequest merge_;
  PosteriorRequest posterior_;
  Selection selection_;
  std::optional<std::string> weights_;
  std::vector<std::string> notes_;
  bool adds_frequency_ = false, adds_pesummary_names_ = false;
};

}  // namespace precessa::drivers
