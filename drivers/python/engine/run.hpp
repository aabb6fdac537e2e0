// One call of the native interface: the program's steps, with arrays at both ends.
#pragma once

#include "pipeline/cycle.hpp"
#include "pipeline/describe.hpp"
#include "pipeline/evolve.hpp"
#include "pipeline/load.hpp"

namespace precessa::python {

class Run {
 public:
  enum class Command { evolve, describe, cycle, generate, read };

  /// Without `arrays`, the option INPUT names a file.
  Run(Command command, std::optional<io::Table> arrays);
  Run(Run const&) = delete;
  Run& operator=(Run const&) = delete;

  /// Their setters are valid for as long as this lives.
  pipeline::Options options();

  /// Opens the input, once the options are set. Gives the number of rows, if that is known.
  std::optional<std::uint64_t> start();

  io::Table read(std::size_t rows);
  void close() { source_.reset(); }

  pipeline::StatusLog const& log() const { return log_; }
  std::vector<std::string> const& notes() const { return report_.notes; }

 private:
  pipeline::Options step_options();
  void share_options();

  Command command_;
  std::optional<io::Table> arrays_;
  std::uint64_t seed_ = 0;
  pipeline::LoadRequest load_;
  pipeline::EvolveRequest evolve_;
  pipeline::DescribeRequest describe_;
  pipeline::CycleRequest cycle_;
  bool adds_frequency_ = false, adds_pesummary_names_ = false;
  pipeline::LoadReport report_;
  pipeline::StatusLog log_;
  std::unique_ptr<io::Source> source_;
};

}  // namespace precessa::python
