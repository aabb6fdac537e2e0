// From the command line to a Command.
#include "cli/command.hpp"
#include "io/error.hpp"
#include "io/pending_file.hpp"
#include "pipeline/runtime.hpp"

#include <CLI/CLI.hpp>

#include <csignal>
#include <cstdio>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace precessa::cli {
namespace {

using pipeline::Option;

void add_option(CLI::App& app, Option const& option) {
  auto const set = [option](std::string const& text) {
    try {
      option.set(text);
    } catch (io::Error const& error) {
      throw io::Error("{}: {}", option.name.substr(option.name.rfind(',') + 1), error.what());
    }
  };
  if (option.value.empty()) {
    app.add_flag_callback(
        option.name, [set] { set(""); }, option.help);
    return;
  }
  CLI::Option* const added = app.add_option(option.name, option.help)->each(set);
  added->type_name(option.value)->required(option.use == Option::Use::required);
  if (option.use == Option::Use::repeatable) added->take_all();
}

/// As a shell would need it.
std::string command_line(int argc, char** argv) {
  std::string line = "precessa";
  for (int i = 1; i < argc; ++i) {
    std::string const word = argv[i];
    bool const is_plain =
        !word.empty() && word.find_first_of(" \t\"'\\$&|;<>()*?") == std::string::npos;
    line += is_plain ? " " + word : " '" + CLI::detail::find_and_replace(word, "'", "'\\''") + "'";
  }
  return line;
}

Exit run(int argc, char** argv) {
  CLI::App app("Evolves the spins of black-hole binaries. Units: G = c = M = 1, radians.",
               "precessa");
  app.set_version_flag("--version", std::string("precessa ") + pipeline::version());
  app.footer("Example: precessa generate -n 1000 | precessa evolve - --to 10 -o evolved.h5");
  app.require_subcommand(0, 1);
  std::vector<std::string> names;
  for (auto const& entry : commands()) {
    CLI::App* const subcommand = app.add_subcommand(entry.second->name(), entry.second->summary());
    subcommand->footer("");
    for (Option const& option : entry.second->options()) add_option(*subcommand, option);
    names.push_back(entry.second->name());
  }
  if (argc > 1 && argv[1][0] != '-') pipeline::choice_from(argv[1], names);
  try {
    app.parse(argc, argv);
  } catch (CLI::Success const& help_or_version) {
    app.exit(help_or_version);
    return Exit::all_rows_done;
  } catch (CLI::ParseError const& error) {
    auto const chosen = app.get_subcommands();
    throw io::Error("{}; see `precessa {}--help`", error.what(),
                    chosen.empty() ? "" : chosen.front()->get_name() + " ");
  }
  for (auto const& entry : commands()) {
    if (app.got_subcommand(entry.second->name()))
      return entry.second->run(command_line(argc, argv));
  }
  std::fputs(app.help().c_str(), stderr);
  return Exit::nothing_done;
}

/// Every chunk allocates the same columns, and giving them back to the system each time is slow.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

}  // namespace
}  // namespace precessa::cli

int main(int argc, char** argv) {
  using namespace precessa;
  cli::keep_freed_memory();
  io::remove_pending_file_on_signals();
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an ordinary write error
  try {
    return static_cast<int>(cli::run(argc, argv));
  } catch (std::exception const& error) {
    std::fprintf(stderr, "precessa: %s\n", error.what());
    return static_cast<int>(cli::Exit::nothing_done);
  }
}
