#include "cli/command.hpp"
#include "cli/team.hpp"
#include "pipeline/runtime.hpp"

#include <fmt/format.h>

namespace precessa::cli {
namespace {

class Info final : public Command {
  std::string name() const override { return "info"; }
  std::string summary() const override {
    return "Show the version, back end, SIMD width, threads and MPI";
  }
  pipeline::Options options() override { return {}; }

  Exit run(std::string const& /*command_line*/) override {
    Team const& team = Team::current();
    pipeline::Runtime const runtime(team.threads());
    for (auto const& [name, value] : pipeline::build_facts()) fmt::print("{:<10}{}\n", name, value);
    fmt::print("{:<10}{}\n", "MPI", Team::library());
    if (team.size() > 1) fmt::print("{:<10}{}\n", "ranks", team.size());
    return Exit::all_rows_done;
  }
};

Registered<Info> const registered(90);

}  // namespace
}  // namespace precessa::cli
