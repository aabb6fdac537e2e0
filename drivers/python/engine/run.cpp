#include "python/engine/run.hpp"

#include "io/container.hpp"

namespace precessa::python {

Run::Run(Command command, std::optional<io::Table> arrays)
    : workflow_(command), arrays_(std::move(arrays)) {
  workflow_.input().needs_types = true;
}

pipeline::Options Run::options() {
  pipeline::LoadRequest& input = workflow_.input();
  if (workflow_.command() == Command::generate) return draw_options(input) + workflow_.options();
  return (arrays_ ? conversion_options(input) : options_of(input)) + workflow_.options();
}

std::optional<std::uint64_t> Run::start() {
  auto const load = [this](pipeline::LoadRequest const& request) {
    return arrays_ ? converted(io::source_of(*arrays_, "the input"), request, report_)
                   : loaded(request, report_);
  };
  source_ = workflow_.rows(load, log_);
  return source_->size();
}

io::Table Run::read(std::size_t rows) {
  io::Table chunk = source_->read(rows);
  // The loader leaves the text of these for the step that follows, and `read` has none.
  for (io::Column& column : chunk.columns) {
    if (workflow_.command() == Command::read && pipeline::is_state_column(column.name)) {
      column.values = io::numbers_in(column.values);
    }
  }
  return chunk;
}

}  // namespace precessa::python
