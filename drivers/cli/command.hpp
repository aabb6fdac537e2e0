// A subcommand. The files in commands/ define and register them.
#pragma once

#include "options/option.hpp"

#include <map>
#include <memory>

namespace precessa::drivers {

enum class Exit { all_rows_done = 0, nothing_done = 2, some_rows_failed = 3 };

class Command {
 public:
  virtual ~Command() = default;
  virtual std::string name() const = 0;
  virtual std::string summary() const = 0;
  /// They set members of the command.
  virtual Options options() = 0;
  /// False for an option, named as in "--threads", that is left out of the record of a run.
  virtual bool changes_result(std::string const& /*option*/) const { return true; }
  /// Otherwise only the first rank runs it.
  virtual bool uses_all_ranks() const { return false; }
  /// `command_line` is for the record, and has the options in the order of the help.
  virtual Exit run(std::string const& command_line) = 0;
};

/// By their place in the help.
inline std::multimap<int, std::unique_ptr<Command>>& commands() {
  static std::multimap<int, std::unique_ptr<Command>> all;
  return all;
}

template <class Concrete>
struct [[maybe_unused]] Registered {
  template <class... Arguments>
  explicit Registered(int place, Arguments const&... arguments) {
    commands().emplace(place, std::make_unique<Concrete>(arguments...));
  }
};

}  // namespace precessa::drivers
