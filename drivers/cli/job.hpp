// What all commands that write a table share: the options of the output, and the start of a run.
#pragma once

#include "cli/table_run.hpp"

namespace precessa::drivers {

class Job : public Command {
 public:
  explicit Job(CommandInfo const& info)
      : Command(info.name, info.summary), input_kind_(info.input), command_(info.make()) {
    settings_.wanted.intervals = info.intervals;
  }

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

  TableCommand& command() { return *command_; }
  RunSettings& settings() { return settings_; }
  std::string const& output() const { return output_; }

 private:
  InputKind input_kind_;
  std::unique_ptr<TableCommand> command_;
  RunSettings settings_;
  std::string output_ = "-";
  std::optional<int> threads_;
  bool prints_references_ = false;
  std::vector<std::string> references_;
};

}  // namespace precessa::drivers
