#include "python/engine/run.hpp"

#include "io/container.hpp"

#include <fmt/format.h>

namespace precessa::python {

Run::Run(Command command, std::optional<io::Table> arrays)
    : workflow_(command), arrays_(std::move(arrays)) {
  workflow_.input().needs_types = true;
}

drivers::Options Run::options() {
  drivers::LoadRequest& input = workflow_.input();
  drivers::Options const own{{"--first-row", "N",
                              "The row number of the first binary, so that a table that is split "
                              "among calls gets the draws of the whole",
                              [&input](std::string const& text) {
                                constexpr std::uint64_t most = std::uint64_t{1} << 48;
                                input.first_row = drivers::count_from(text, 0, most);
                              }},
                             {"_STOPS", "N", "For the drop-in: see EvolveRequest::given_stops",
                              [this](std::string const& text) {
                                workflow_.evolution().given_stops = drivers::count_from(text, 1);
                              }}};
  drivers::Options const source = workflow_.command() == Command::generate ? draw_options(input)
                                  : arrays_ ? conversion_options(input)
                                            : options_of(input);
  return source + own + workflow_.options();
}

std::optional<std::uint64_t> Run::start() {
  auto const load = [this](drivers::LoadRequest const& request) {
    return arrays_ ? converted(io::source_of(*arrays_, "the input"), request, report_)
                   : loaded(request, report_);
  };
  source_ = workflow_.rows(load, log_);
  report_.notes.insert(report_.notes.end(), workflow_.notes().begin(), workflow_.notes().end());
  io::Table const columns = source_->read(0);
  references_ = workflow_.references(columns, report_.provenance);
  workflow_.selection()(columns);  // refuses bad conditions before any work
  return workflow_.selection().keeps_all() ? source_->size() : std::nullopt;
}

void Run::note_first_gap(io::Column const& column, io::Numbers const& numbers,
                         std::uint64_t first_row) {
  auto const* const gap =
      std::find_if(numbers.begin(), numbers.end(), [](double x) { return std::isnan(x); });
  if (gap == numbers.end() || !columns_with_gaps_.insert(column.name).second) return;
  auto const row = static_cast<std::size_t>(gap - numbers.begin());
  report_.notes.push_back(
      fmt::format("warning: {}, row {}, column {} is '{:.40}', and is read as NaN", source_->name(),
                  first_row + row + 1, column.name, io::cell_text(column.values, row)));
}

io::Table Run::read(std::size_t rows) {
  kernels::Watching const watching(watch_);
  io::Table chunk = source_->read(rows);
  // The loader leaves the text of these for the step that follows, and `read` has none.
  for (io::Column& column : chunk.columns) {
    if (workflow_.command() == Command::read && drivers::is_state_column(column.name)) {
      io::Numbers const numbers = io::numbers_in(column.values);
      note_first_gap(column, numbers, chunk.first_row);
      column.values = numbers;
    }
  }
  drivers::KeptRows kept = workflow_.selection()(chunk);
  rows_ += chunk.rows();
  kept_ += kept.table.rows();
  without_value_ += kept.without_value;
  has_ended_ = chunk.rows() == 0;
  if (has_ended_ && kept.places) {
    report_.notes.push_back(drivers::selection_report(rows_, kept_, without_value_));
  }
  return std::move(kept.table);
}

}  // namespace precessa::python
