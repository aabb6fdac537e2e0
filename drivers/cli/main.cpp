// From the command line to a Command.
#include "base/memory.hpp"
#include "base/message.hpp"
#include "cli/command.hpp"
#include "device/runtime.hpp"
#include "io/files/temporary.hpp"
#include "running/ranks.hpp"

#include <CLI/CLI.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <exception>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace precessa::drivers {
namespace {

void add_option(CLI::App& app, Option const& option) {
  auto const set = [option](std::string const& text) {
    try {
      option.set(text);
    } catch (io::Error const& error) {
      throw io::Error("{}: {}", option.name.substr(option.name.rfind(',') + 1), error.message());
    }
  };
  std::string const help = option.help.text();
  if (option.value.empty()) {
    app.add_flag_callback(
        option.name, [set] { set(""); }, help);
    return;
  }
  CLI::Option* const added = app.add_option(option.name, help)->each(set);
  added->type_name(option.value)->required(option.use == Option::Use::required);
  if (option.use == Option::Use::repeatable) added->take_all();
}

/// Runs that must give the same result get the same line, however they were typed.
std::string command_line(CLI::App const& parsed, Command const& command) {
  constexpr char const* special = " \t\"'\\$&|;<>()*?";  // fixed, as checkpoints hold the line
  std::string line = "precessa " + command.name;
  for (CLI::Option const* option : parsed.get_options()) {
    if (!command.changes_result(option->get_name())) continue;
    for (std::string const& value : option->results()) {
      if (!option->get_positional()) line += " " + option->get_name();
      if (option->get_expected_min() > 0) line += " " + shell_word(value, special);
    }
  }
  return line;
}

/// A command whose options are set or, if there is nothing to run, how to end.
struct Choice {
  Command* command = nullptr;
  std::string command_line;
  Exit exit = Exit::all_rows_done;
  std::exception_ptr mistake = nullptr;  ///< in the command line, for one rank to report
};

Choice parse(int argc, char** argv) {
  CLI::App app(
      "Evolves the spins of black-hole binaries. Units are G = c = M = 1, where M is the total "
      "mass, and angles are in radians.",
      "precessa");
  app.set_version_flag("--version", std::string("precessa ") + version());
  app.footer("Example: precessa generate -n 1000 | precessa evolve - --to 10 -o evolved.h5");
  app.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (auto const& entry : commands()) {
    CLI::App* const subcommand = app.add_subcommand(entry->name, entry->summary);
    subcommand->footer("");
    for (Option const& option : entry->options()) add_option(*subcommand, option);
    names.push_back(entry->name);
  }
  if (argc > 1 && argv[1][0] != '-') choice_from(argv[1], names);
  try {
    app.parse(argc, argv);
  } catch (CLI::Success const& help_or_version) {
    app.exit(help_or_version);
    return {};
  } catch (CLI::ParseError const& error) {
    auto const chosen = app.get_subcommands();
    throw io::Error("{}; see `precessa {}--help`", error.what(),
                    chosen.empty() ? "" : chosen.front()->get_name() + " ");
  }
  for (auto const& entry : commands()) {
    Command& command = *entry;
    if (!app.got_subcommand(command.name)) continue;
    return {&command, command_line(*app.get_subcommand(command.name), command)};
  }
  std::fputs(app.help().c_str(), stderr);
  return {nullptr, "", Exit::nothing_done};
}

void report(std::string const& message) { std::fprintf(stderr, "precessa: %s\n", message.c_str()); }

Choice choose(int argc, char** argv) {
  try {
    return parse(argc, argv);
  } catch (std::exception const&) {
    return {nullptr, "", Exit::nothing_done, std::current_exception()};
  }
}

Exit run(Choice choice, Ranks const& ranks) {
  try {
    ranks.together([&] {
      if (choice.mistake) std::rethrow_exception(choice.mistake);
    });
    if (choice.command->uses_all_ranks()) {
      ranks.require_all_ranks();
      return choice.command->run(choice.command_line);
    }
    ranks.on_leader([&] { choice.exit = choice.command->run(choice.command_line); });
    return choice.exit;
  } catch (SharedError const& error) {
    if (ranks.is_leader()) report(error.what());
  } catch (std::exception const& error) {
    report((ranks.is_leader() ? "" : fmt::format("rank {}: ", ranks.rank())) + error.what());
    ranks.abort(static_cast<int>(Exit::nothing_done));
  }
  return Exit::nothing_done;
}

/// If it is closed, the next file would take its place and get the messages.
void keep_standard_error_open() {
  if (fcntl(STDERR_FILENO, F_GETFD) != -1) return;
  int const null = open("/dev/null", O_WRONLY);
  if (null != STDERR_FILENO && dup2(null, STDERR_FILENO) != -1) close(null);
}

/// Every chunk allocates the same columns, and giving them back to the system each time is slow.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

}  // namespace
}  // namespace precessa::drivers

int main(int argc, char** argv) {
  using namespace precessa;
  drivers::keep_standard_error_open();
  io::explain_lack_of_memory();
  drivers::keep_freed_memory();
  io::remove_temporaries_on_signals();
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an ordinary write error
  try {
    drivers::Choice const choice = drivers::choose(argc, argv);
    // The help and the version do without MPI, which may abort under a launcher that is not its
    // own.
    if (choice.command == nullptr && !choice.mistake) return static_cast<int>(choice.exit);
    drivers::Ranks const ranks(choice.command != nullptr && choice.command->uses_all_ranks());
    drivers::Exit const exit = drivers::run(choice, ranks);
    // Before any rank can end.
    if ((std::fflush(stdout) != 0 || std::ferror(stdout) != 0) &&
        exit != drivers::Exit::nothing_done) {
      throw io::Error("cannot write standard output: {}", std::strerror(errno));
    }
    return static_cast<int>(exit);
  } catch (std::exception const& error) {
    drivers::report(error.what());
    return static_cast<int>(drivers::Exit::nothing_done);
  }
}
