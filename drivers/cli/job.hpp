// What all commands that write a table share: the options of the output, and the start of a run.
#pragma once

#include "cli/table_run.hpp"

namespace precessa::drivers {

class Job : public Command {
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

 protected:
  /// Does the work, once Kokkos has started. By default the input has one table.
  virtual Exit write_tables(Progress& progress);
  /// Notes the papers behind a table, for --cite.
  void cite(TableRun const& table);

  Progress::Shown progress_shown() const;

  Workflow& workflow() { return workflow_; }
  RunSettings& settings() { return settings_; }
  std::string const& output() const { return output_; }

 private:
  Outline outline_;
  Workflow workflow_;
  RunSettings settings_;
  std::string output_ = "-";
  std::optional<int> threads_;
  bool prints_references_ = false;
  std::vector<std::string> references_;
};

}  // namespace precessa::drivers
