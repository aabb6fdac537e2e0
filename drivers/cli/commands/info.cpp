#include "cli/command.hpp"
#include "pipeline/runtime.hpp"

#include <fmt/core.h>

namespace precessa::cli {
namespace {

class Info final : public Command {
  std::string name() const override { return "info"; }
  std::string summary() const override {
    return "Show the version, back end, SIMD width and threads";
  }
  pipeline::Options options() override { return {}; }

  Exit run(std::string const& /*command_line*/) override {
    pipeline::Runtime const runtime;
    for (auto const& [name, value] : pipeline::build_facts()) fmt::print("{:<10}{}\n", name, value);
    return Exit::all_rows_done;
  }
};

Registered<Info> const registered(90);

}  // namespace
}  // namespace precessa::cli
