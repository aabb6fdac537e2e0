// From the options of a command to its rows, for the program and for Python alike.
#pragma once

#include "importing/load.hpp"
#include "steps/cycle.hpp"
#include "steps/describe.hpp"
#include "steps/evolve.hpp"

namespace precessa::drivers {

class Workflow {
 public:
  enum class Command { evolve, describe, cycle, generate, read };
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

  /// The results, once the options are set. `log` must outlive them.
  std::unique_ptr<io::Source> rows(Loader const& load, StatusLog& log);

 private:
  void share_options();

  Command command_;
  LoadRequest input_;
  EvolveRequest evolve_;
  DescribeRequest describe_;
  CycleRequest cycle_;
  bool adds_frequency_ = false, adds_pesummary_names_ = false;
};

}  // namespace precessa::drivers
