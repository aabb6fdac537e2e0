#include "cli/command.hpp"
#include "device/runtime.hpp"
#include "running/ranks.hpp"
#include "running/self_test.hpp"

namespace precessa::drivers {
namespace {

class Selftest final : public Command {
 public:
  Selftest() : Command("selftest", "Check and time every kernel on this build's back end") {}

 private:
  Exit run(std::string const& /*command_line*/) override {
    Runtime const runtime(Ranks::current().threads());
    for (auto const& [name, value] : build_facts()) fmt::print("{:<10}{}\n", name, value);
    fmt::print("\n{:<56}{:>12}{:>9}\n", "", "worst error", "limit");
    bool all_pass = true;
    auto const [checks, rates] = self_test();
    for (auto const& [what, error, limit] : checks) {
      bool const passes = error <= limit;
      fmt::print("{:<56}{:>12.1e}{:>9.0e}  {}\n", what, error, limit, passes ? "ok" : "FAILED");
      all_pass = all_pass && passes;
    }
    fmt::print("\n{:<24}{:>14}\n", "kernel", "rows a second");
    for (auto const& [kernel, rate] : rates) fmt::print("{:<24}{:>14.3g}\n", kernel, rate);
    fmt::print("\n{}\n", all_pass ? "All checks passed." : "Do not trust this build's results.");
    return all_pass ? Exit::all_rows_done : Exit::some_rows_failed;
  }
};

}  // namespace

std::unique_ptr<Command> selftest_command() { return std::make_unique<Selftest>(); }

}  // namespace precessa::drivers
