#include "pipeline/load.hpp"

#include "io/input.hpp"
#include "pipeline/state.hpp"

namespace precessa::pipeline {

Options options_of(LoadRequest& request) {
  return {{"INPUT", "FILE", "A CSV or HDF5 table of binaries, or - for standard input",
           [&request](std::string const& path) { request.path = path; }, Option::Use::required}};
}

std::unique_ptr<io::Source> loaded(LoadRequest const& request, LoadReport& report) {
  io::ReadOptions options;
  if (request.needs_types) options.is_known_number = is_state_column;
  std::unique_ptr<io::Source> source = io::open_input(request.path, options);
  report.provenance.emplace_back("input", source->name());
  return source;
}

}  // namespace precessa::pipeline
