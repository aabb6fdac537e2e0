// What all commands that write a table share: options, the loop over chunks, and the report.
#pragma once

#include "cli/command.hpp"
#include "running/progress.hpp"
#include "running/summary.hpp"
#include "steps/workflow.hpp"

#include <optional>
#include <set>

namespace precessa::drivers {

class Job final : public Command {
 public:
  struct Outline {
    char const* name;
    char const* summary;
    Workflow::Command command;
    Options (*input_options)(LoadRequest&);
  };

  explicit Job(Outline const& outline) : outline_(outline), workflow_(outline.command) {}

  std::string name() const override { return outline_.name; }
  std::string summary() const override { return outline_.summary; }
  Options options() override;
  bool changes_result(std::string const& option) const override;
  bool uses_all_ranks() const override { return true; }
  Exit run(std::string const& command_line) override;

 private:
  /// The user's file, read as the output needs it.
  std::unique_ptr<io::Source> load(LoadRequest request);
  void say(std::string const& line);
  /// Those of all ranks, each once.
  void report_notes_on_rows();
  io::Layout layout_of(io::Source& rows, std::string const& command_line);
  void write(io::Source& rows, io::Layout const& layout, Summary& summary);
  Progress::Shown progress_shown() const;

  Outline outline_;
  Workflow workflow_;
  std::string output_ = "-";
  std::vector<std::string> inputs_;
  SummaryRequest wanted_;
  std::optional<int> threads_;
  bool quiet_ = false, resume_ = false;
  Progress* progress_ = nullptr;  ///< during `run`
  StatusLog log_;
  LoadReport report_;
  std::set<std::string> notes_on_rows_;
};

}  // namespace precessa::drivers
