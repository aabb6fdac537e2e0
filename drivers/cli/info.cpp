#include "cli/command.hpp"
#include "device/runtime.hpp"
#include "running/ranks.hpp"

#include <fmt/format.h>

namespace precessa::drivers {
namespace {

class Info final : public Command {
 public:
  Info() : Command("info", "Show the version, back end, SIMD width, threads and MPI") {}

 private:
  Exit run(std::string const& /*command_line*/) override {
    Ranks const& ranks = Ranks::current();
    Runtime const runtime(ranks.threads());
    for (auto const& [name, value] : build_facts()) fmt::print("{:<10}{}\n", name, value);
    fmt::print("{:<10}{}\n", "MPI", Ranks::library());
    if (ranks.size() > 1) fmt::print("{:<10}{}\n", "ranks", ranks.size());
    return Exit::all_rows_done;
  }
};

}  // namespace

std::unique_ptr<Command> info_command() { return std::make_unique<Info>(); }

}  // namespace precessa::drivers
