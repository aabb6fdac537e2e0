// One call of the native interface: the program's steps, with arrays at both ends.
#pragma once

#include "steps/workflow.hpp"

#include <precessa/kernels/watch.hpp>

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

  /// Those of the next `rows` rows that are selected.
  io::Table read(std::size_t rows);
  bool has_ended() const { return has_ended_; }
  /// From any thread: makes a slow `read` throw soon.
  void interrupt() { watch_.stop(); }
  void close() { source_.reset(); }

  drivers::StatusLog const& log() const { return log_; }
  std::vector<std::string> const& notes() const { return report_.notes; }
  std::vector<std::string> const& references() const { return references_; }

 private:
  void note_first_gap(io::Column const& column, io::Numbers const& numbers,
                      std::uint64_t first_row);

  kernels::Watch watch_;
  bool has_ended_ = false;
  std::uint64_t rows_ = 0, kept_ = 0, without_value_ = 0;
  std::set<std::string> columns_with_gaps_;
  std::vector<std::string> references_;
  drivers::Workflow workflow_;
  std::optional<io::Table> arrays_;
  drivers::LoadReport report_;
  drivers::StatusLog log_;
  std::unique_ptr<io::Source> source_;
};

}  // namespace precessa::python
