#include "cli/pesummary_copy.hpp"

#include "base/parallel.hpp"
#include "commands/command.hpp"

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
  /// `on_replacing` is told at the end of each column in which our numbers replaced the file's.
  explicit AnalysisSink(std::function<void(std::string const&)> on_replacing)
      : on_replacing_(std::move(on_replacing)) {}

  void add_part(std::unique_ptr<io::Sink> sink, std::uint64_t rows) {
    parts_.push_back({std::move(sink), rows});
  }

  void write(io::Table const& chunk) override {
    io::Table added = added_in(chunk);
    for (io::Column& column : added.columns) keep_numbers(column, chunk);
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
    for (std::string const& column : replaced_) on_replacing_(column);
  }

 private:
  /// Where we have no number, that of the file stays.
  void keep_numbers(io::Column& column, io::Table const& chunk) {
    io::Column const* const old = chunk.find(column.name + "_input");
    if (old == nullptr || !std::holds_alternative<io::Numbers>(column.values)) return;
    io::Numbers const ours = io::numbers_in(column.values), theirs = io::numbers_in(old->values);
    auto const is_number = [](double x) { return !std::isnan(x); };
    if (std::any_of(ours.begin(), ours.end(), is_number)) replaced_.insert(column.name);
    column.values = io::tabulate(ours.size(), [&](std::size_t row) {
      return is_number(ours[row]) ? ours[row] : theirs[row];
    });
  }

  struct Part {
    std::unique_ptr<io::Sink> sink;
    std::uint64_t rows_left;
  };

  std::vector<Part> parts_;
  std::function<void(std::string const&)> on_replacing_;
  std::set<std::string> replaced_;
};

}  // namespace

PesummaryCopy::PesummaryCopy(std::string const& input, std::shared_ptr<io::Container> container,
                             std::string const& output, std::vector<Analysis> const& analyses)
    : input_(std::move(container)), copy_(input, output, tables_of(analyses)) {}

/// PESummary lists the fits that it averaged, as we do, or else names the one waveform that it
/// used.
void PesummaryCopy::restate_recipe(std::string const& analysis, std::string const& column) {
  std::string const path = fmt::format("{}/meta_data/meta_data/{}_NR_fits", analysis, column);
  std::optional<std::string> const theirs = input_->value(path);
  if (!theirs) return;
  copy_.replace_text(path, "precessa's fits to numerical relativity");
  notes_.push_back(warning(Code::output,
                           "{}: {} was by {:.60}, and is now by fits to numerical "
                           "relativity; {}_input has the old values",
                           analysis, column, *theirs, column));
}

std::unique_ptr<io::Sink> PesummaryCopy::open(Analysis const& analysis, io::TableHead const& head) {
  io::TableHead added{added_in(head.columns), std::nullopt, head.provenance};
  // PESummary's tables hold only numbers, so a status is its place in this list.
  auto const& statuses = std::get<io::Labels>(added.columns.columns.back().values).names;
  added.provenance.emplace_back("status_names", fmt::format("{}", fmt::join(statuses, ",")));
  auto sink = std::make_unique<AnalysisSink>(
      [this, label = analysis.label](std::string const& column) { restate_recipe(label, column); });
  for (std::string const& part : analysis.parts) {
    sink->add_part(copy_.open(part, added), input_->open(part)->size().value_or(0));
  }
  return sink;
}

}  // namespace precessa::drivers
