// One call from Python: a command, with arrays at both ends.
#pragma once

#include "commands/command.hpp"

#include <precessa/kernels/watch.hpp>

namespace precessa::python {

using Storage = std::vector<std::shared_ptr<void const>>;

class Run {
 public:
  /// One of the program's commands, or `read`. Without `arrays`, the option INPUT names a file.
  Run(std::string const& command, std::optional<io::Table> arrays);
  /// For binaries that are in our columns already, and so need no plan.
  Run(std::unique_ptr<drivers::TableCommand> command, io::Table binaries);

  /// Their setters are valid for as long as this lives.
  drivers::Options const& options() const { return options_; }
  /// All rows that are selected, once the options are set. A column that is one of the input's
  /// shares its memory.
  io::Table result();
  /// From any thread: makes a slow `result` throw soon.
  void interrupt() { watch_.stop(); }

  bool is_of_arrays() const { return command_->input.arrays.has_value(); }
  bool is_of_input(void const* values) const;

  drivers::StatusLog log;
  drivers::LoadReport report;
  std::vector<std::string> references;

 private:
  void parse_state(io::Table& chunk, std::string const& file);

  std::unique_ptr<drivers::TableCommand> command_;
  drivers::Options options_;
  bool only_reads_ = false, needs_plan_ = true;
  std::set<std::string> columns_with_gaps_;
  Storage text_;  ///< that the result points into
  kernels::Watch watch_;
};

}  // namespace precessa::python
