#include "commands/command.hpp"

namespace precessa::drivers {

// NOLINTBEGIN(readability-redundant-declaration): each is in a file of its own
CommandInfo evolve_command(), posterior_command(), describe_command(), cycle_command(),
    merge_command();
// NOLINTEND(readability-redundant-declaration)

std::vector<CommandInfo> const& table_commands() {
  static std::vector<CommandInfo> const all{
      evolve_command(),
      posterior_command(),
      describe_command(),
      cycle_command(),
      merge_command(),
      {"generate", "Draw a population; by default the benchmark of Gerosa et al. 2023",
       InputKind::draws, make_command<TableCommand>}};
  return all;
}

CommandInfo const& table_command(std::string const& name) {
  for (CommandInfo const& command : table_commands()) {
    if (command.name == name) return command;
  }
  throw std::logic_error("no command is named " + name);
}

}  // namespace precessa::drivers
