#include "python/engine/run.hpp"

#include "io/container.hpp"
#include "io/error.hpp"
#include "pipeline/extras.hpp"

namespace precessa::python {

Run::Run(Command command, std::optional<io::Table> arrays)
    : command_(command), arrays_(std::move(arrays)) {}

pipeline::Options Run::step_options() {
  using pipeline::Options;
  Options const frequency{pipeline::frequency_column_option(adds_frequency_)};
  Options const names{
      {"--pesummary-names", "", "", [this](std::string const&) { adds_pesummary_names_ = true; }}};
  if (command_ == Command::evolve) return options_of(evolve_) + frequency + names;
  if (command_ == Command::describe) return options_of(describe_) + frequency;
  if (command_ == Command::cycle) return options_of(cycle_);
  return {};
}

pipeline::Options Run::options() {
  pipeline::Options const seed{pipeline::seed_option(seed_)};
  if (command_ == Command::generate) return draw_options(load_) + seed;
  return (arrays_ ? conversion_options(load_) : options_of(load_)) + step_options() + seed;
}

void Run::share_options() {
  load_.seed = evolve_.seed = describe_.seed = cycle_.seed = seed_;
  load_.needs_types = true;
  load_.uses_frequency_later = adds_frequency_;
  for (pipeline::Where& stop : evolve_.stops) {
    stop.model = load_.frequency_model;
    if (stop.kind == pipeline::Where::Kind::frequency) load_.uses_frequency_later = true;
    if (adds_pesummary_names_ && stop.value != infinity) {
      throw io::Error("the names of PESummary are for to=inf alone");
    }
  }
}

std::optional<std::uint64_t> Run::start() {
  share_options();
  auto rows = arrays_ ? converted(io::source_of(*arrays_, "the input"), load_, report_)
                      : loaded(load_, report_);
  if (command_ == Command::evolve) rows = evolved(std::move(rows), evolve_, log_);
  if (command_ == Command::describe) rows = described(std::move(rows), describe_, log_);
  if (command_ == Command::cycle) rows = cycled(std::move(rows), cycle_, log_);
  if (adds_frequency_) rows = pipeline::with_frequency(std::move(rows), load_.frequency_model);
  if (adds_pesummary_names_) {
    pipeline::Method const method = evolve_.method.method;
    rows = pipeline::with_pesummary_names(std::move(rows), method == pipeline::Method::hybrid);
  }
  source_ = std::move(rows);
  return source_->size();
}

io::Table Run::read(std::size_t rows) {
  io::Table chunk = source_->read(rows);
  // The loader leaves the text of these for the step that follows, and `read` has none.
  for (io::Column& column : chunk.columns) {
    if (command_ == Command::read && pipeline::is_state_column(column.name)) {
      column.values = io::numbers_in(column.values);
    }
  }
  return chunk;
}

}  // namespace precessa::python
