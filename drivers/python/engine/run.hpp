// One call of the native interface: the program's steps, with arrays at both ends.
#pragma once

#include "steps/workflow.hpp"

#include <set>

namespace precessa::python {

class Run {
 public:
  using Command = drivers::Workflow::Command;

  /// Without `arrays`, the option INPUT names a file.
  Run(Command command, std::optional<io::Table> arrays);

  /// Their setters are valid for as long as this lives.
  drivers::Options options();

  /// Opens the input, once the options are set. Gives the number of rows, if that is known.
  std::optional<std::uint64_t> start();

  io::Table read(std::size_t rows);
  void close() { source_.reset(); }

  drivers::StatusLog const& log() const { return log_; }
  std::vector<std::string> const& notes() const { return report_.notes; }

 private:
  void note_first_gap(io::Column const& column, io::Numbers const& numbers,
                      std::uint64_t first_row);

  std::set<std::string> columns_with_gaps_;
  drivers::Workflow workflow_;
  std::optional<io::Table> arrays_;
  drivers::LoadReport report_;
  drivers::StatusLog log_;
  std::unique_ptr<io::Source> source_;
};

}  // namespace precessa::python
