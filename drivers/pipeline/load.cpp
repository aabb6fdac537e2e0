#include "pipeline/load.hpp"

#include "io/input.hpp"
#include "pipeline/carry.hpp"
#include "pipeline/state.hpp"

namespace precessa::pipeline {
namespace {

/// Sets the column r. One that was there stays, as r_input.
class Placed final : public io::Step {
 public:
  Placed(std::unique_ptr<io::Source> source, Where from)
      : Step(std::move(source)), from_(std::move(from)) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    io::Table result{{{"r", separations_at(from_, given, name()), "M"}}, given.first_row};
    carry(result, given.columns, "_input");
    return result;
  }

 private:
  Where from_;
};

}  // namespace

Options options_of(LoadRequest& request) {
  return {{"INPUT", "FILE", "A CSV or HDF5 table of binaries, or - for standard input",
           [&request](std::string const& path) { request.path = path; }, Option::Use::required},
          {"--from", "WHERE", "Where the binaries are now, in place of the column r",
           [&request](std::string const& text) { request.from = where_from(text); }}};
}

std::unique_ptr<io::Source> loaded(LoadRequest const& request, LoadReport& report) {
  io::ReadOptions options;
  if (request.needs_types) options.is_known_number = is_state_column;
  std::unique_ptr<io::Source> source = io::open_input(request.path, options);
  report.provenance.emplace_back("input", source->name());
  if (request.from) return std::make_unique<Placed>(std::move(source), *request.from);
  return source;
}

}  // namespace precessa::pipeline
