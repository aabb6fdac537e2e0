#include "cli/command.hpp"
#include "device/runtime.hpp"
#include "importing/load.hpp"

#include <fmt/format.h>

namespace precessa::drivers {
namespace {

class Inspect final : public Command {
 public:
  Inspect()
      : Command("inspect", "Show how a file would be read, and which values are missing from it") {}

 private:
  Options options() override { return options_of(load_, InputKind::file); }

  Exit run(std::string const& /*command_line*/) override {
    Runtime const runtime;
    LoadReport report;
    report.is_thorough = true;
    try {
      std::uint64_t const binaries = count(*load(load_, report).rows);
      report.notes.push_back(remark(Code::input, "{} binar{}, with nothing missing", binaries,
                                    binaries == 1 ? "y" : "ies"));
    } catch (io::Incomplete const& gap) {
      report.notes.push_back(remark(Code::input, gap.message()));
    }
    for (Note const& note : report.notes) fmt::print("{}\n", note.line());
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

}  // namespace

std::unique_ptr<Command> inspect_command() { return std::make_unique<Inspect>(); }

}  // namespace precessa::drivers
