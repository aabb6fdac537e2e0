#include "cli/command.hpp"
#include "running/ranks.hpp"
#include "running/runtime.hpp"

#include <fmt/format.h>

namespace precessa::drivers {
namespace {

class Info final : public Command {
  std::string name() const override { return "info"; }
  std::string summary() const override {
    return "Show the version, back end, SIMD width, threads and MPI";
  }
  Options options() override { return {}; }

  Exit run(std::string const& /*command_line*/) override {
    Ranks const& ranks = Ranks::current();
    Runtime const runtime(ranks.threads());
    for (auto const& [name, value] : build_facts()) fmt::print("{:<10}{}\n", name, value);
    fmt::print("{:<10}{}\n", "MPI", Ranks::library());
    if (ranks.size() > 1) fmt::print("{:<10}{}\n", "ranks", ranks.size());
    return Exit::all_rows_done;
  }
};

Registered<Info> const registered(90);

}  // namespace
}  // namespace precessa::drivers
