// A subcommand of the program.
#pragma once

#include "base/option.hpp"

#include <memory>

namespace precessa::drivers {

struct CommandInfo;

enum class Exit { all_rows_done = 0, nothing_done = 2, some_rows_failed = 3 };

class Command {
 public:
  Command(char const* its_name, char const* its_summary) : name(its_name), summary(its_summary) {}
  virtual ~Command() = default;

  std::string const name, summary;

  /// They set members of the command.
  virtual Options options() { return {}; }
  /// False for an option, named as in "--threads", that is left out of the record of a run.
  virtual bool changes_result(std::string const& /*option*/) const { return true; }
  /// Otherwise only the first rank runs it.
  virtual bool uses_all_ranks() const { return false; }
  /// `command_line` is for the record, and has the options in the order of the help.
  virtual Exit run(std::string const& command_line) = 0;
};

/// In the order of the help: those of `table_commands`, and then the program's own.
std::vector<std::unique_ptr<Command>> const& commands();

std::unique_ptr<Command> analyses_job(CommandInfo const& info);
std::unique_ptr<Command> inspect_command(), columns_command(), reference_command(), info_command(),
    selftest_command();

}  // namespace precessa::drivers
