#include "cli/pesummary_copy.hpp"

#include "commands/command.hpp"
#include "io/input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

std::vector<std::string> tables_of(std::vector<Analysis> const& analyses) {
  std::vector<std::string> tables;
  for (Analysis const& analysis : analyses) {
    tables.insert(tables.end(), analysis.parts.begin(), analysis.parts.end());
  }
  return tables;
}

/// The new columns, and the old ones that made way for them. The copy has the others already.
io::Table added_in(io::Table const& chunk) {
  io::Table added{{}, chunk.first_row};
  for (ColumnInfo const& ours : table_command("posterior").columns) {
    for (std::string name = ours.name; chunk.find(name) != nullptr; name += "_input") {
      added.columns.push_back(*chunk.find(name));
    }
  }
  added.columns.push_back({"precessa_status", chunk.find("status")->values});
  return added;
}

/// Fills the parts of an analysis in turn. It has several if it keeps the chains of an MCMC apart.
class AnalysisSink final : public io::Sink {
 public:
  void add_part(std::unique_ptr<io::Sink> sink, std::uint64_t rows) {
    parts_.push_back({std::move(sink), rows});
  }

  void write(io::Table const& chunk) override {
    io::Table const added = added_in(chunk);
    std::size_t first = 0;
    for (Part& part : parts_) {
      // The last part takes any excess, and refuses it.
      std::size_t const left = added.rows() - first;
      std::size_t const rows =
          &part == &parts_.back() ? left : std::min<std::uint64_t>(left, part.rows_left);
      if (rows > 0) part.sink->write(io::slice(added, first, rows));
      part.rows_left -= rows;
      first += rows;
    }
  }

  void finish() override {
    for (Part const& part : parts_) part.sink->finish();
  }

 private:
  struct Part {
    std::unique_ptr<io::Sink> sink;
    std::uint64_t rows_left;
  };

  std::vector<Part> parts_;
};

}  // namespace

PesummaryCopy::PesummaryCopy(std::string const& input, std::string const& output,
                             std::vector<Analysis> const& analyses)
    : input_(input), copy_(input, output, tables_of(analyses)) {}

std::unique_ptr<io::Sink> PesummaryCopy::open(Analysis const& analysis, io::TableHead const& head) {
  io::TableHead added{added_in(head.columns), std::nullopt, head.provenance};
  // PESummary's tables hold only numbers, so a status is its place in this list.
  auto const& statuses = std::get<io::Labels>(added.columns.columns.back().values).names;
  added.provenance.emplace_back("status_names", fmt::format("{}", fmt::join(statuses, ",")));
  std::unique_ptr<io::Container> const container = io::open_container(input_);
  auto sink = std::make_unique<AnalysisSink>();
  for (std::string const& part : analysis.parts) {
    sink->add_part(copy_.open(part, added), container->open(part)->size().value_or(0));
  }
  return sink;
}

}  // namespace precessa::drivers
