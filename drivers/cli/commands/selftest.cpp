#include "cli/command.hpp"
#include "cli/team.hpp"
#include "pipeline/runtime.hpp"
#include "pipeline/self_test.hpp"

namespace precessa::cli {
namespace {

class Selftest final : public Command {
  std::string name() const override { return "selftest"; }
  std::string summary() const override { return "Check this build's accuracy on its own back end"; }
  pipeline::Options options() override { return {}; }

  Exit run(std::string const& /*command_line*/) override {
    pipeline::Runtime const runtime(Team::current().threads());
    for (auto const& [name, value] : pipeline::build_facts()) fmt::print("{:<10}{}\n", name, value);
    fmt::print("\n{:<56}{:>12}{:>9}\n", "", "worst error", "limit");
    bool all_pass = true;
    for (auto const& [what, error, limit] : pipeline::self_test()) {
      bool const passes = error <= limit;
      fmt::print("{:<56}{:>12.1e}{:>9.0e}  {}\n", what, error, limit, passes ? "ok" : "FAILED");
      all_pass = all_pass && passes;
    }
    fmt::print("\n{}\n", all_pass ? "All checks passed." : "Do not trust this build's results.");
    return all_pass ? Exit::all_rows_done : Exit::some_rows_failed;
  }
};

Registered<Selftest> const registered(95);

}  // namespace
}  // namespace precessa::cli
