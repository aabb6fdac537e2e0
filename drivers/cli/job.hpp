// What all commands that write a table share: options, the loop over chunks, and the report.
#pragma once

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "cli/summary.hpp"
#include "pipeline/load.hpp"

#include <optional>
#include <set>

namespace precessa::cli {

class Job : public Command {
 public:
  pipeline::Options options() final;
  bool changes_result(std::string const& option) const final;
  bool uses_all_ranks() const final { return true; }
  Exit run(std::string const& command_line) final;

 protected:
  virtual pipeline::Options own_options() = 0;
  /// The rows to write. Kokkos is running.
  virtual std::unique_ptr<io::Source> source() = 0;

  /// The user's file, read as the output needs it.
  std::unique_ptr<io::Source> load(pipeline::LoadRequest request);
  std::uint64_t seed() const { return seed_; }
  pipeline::StatusLog& log() { return log_; }

 private:
  void say(std::string const& line) const;
  /// Those of all ranks, each once.
  void report_notes_on_rows(Progress& progress);
  io::Layout layout_of(io::Source& rows, std::string const& command_line) const;
  void write(io::Source& rows, io::Layout const& layout, Summary& summary, Progress& progress);

  std::string output_ = "-";
  std::vector<std::string> inputs_;
  SummaryRequest wanted_;
  std::optional<int> threads_;
  std::uint64_t seed_ = 0;
  bool quiet_ = false, resume_ = false;
  pipeline::StatusLog log_;
  pipeline::LoadReport report_;
  std::set<std::string> notes_on_rows_;
};

}  // namespace precessa::cli
