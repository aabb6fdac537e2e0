#include "cli/command.hpp"
#include "importing/load.hpp"
#include "running/runtime.hpp"

#include <fmt/format.h>

namespace precessa::drivers {
namespace {

class Inspect final : public Command {
  std::string name() const override { return "inspect"; }
  std::string summary() const override {
    return "Show how a file would be read, and which values are missing from it";
  }
  Options options() override { return options_of(load_); }

  Exit run(std::string const& /*command_line*/) override {
    Runtime const runtime;
    LoadReport report;
    report.is_thorough = true;
    try {
      std::uint64_t const binaries = count(*loaded(load_, report));
      report.notes.push_back(
          fmt::format("{} binar{}, with nothing missing", binaries, binaries == 1 ? "y" : "ies"));
    } catch (Incomplete const& gap) {
      report.notes.emplace_back(gap.what());
    }
    for (std::string const& note : report.notes) fmt::print("{}\n", note);
    return Exit::all_rows_done;
  }

  /// Reads every row, so that bad cells and contradictions come to light.
  static std::uint64_t count(io::Source& source) {
    constexpr std::size_t at_once = 8192;
    std::uint64_t rows = 0;
    while (std::size_t const got = source.read(at_once).rows()) rows += got;
    return rows;
  }

  LoadRequest load_;
};

Registered<Inspect> const registered(25);

}  // namespace
}  // namespace precessa::drivers
