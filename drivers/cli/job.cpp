#include "cli/job.hpp"

#include "cli/progress.hpp"
#include "cli/summary.hpp"
#include "io/error.hpp"
#include "io/output.hpp"
#include "pipeline/runtime.hpp"

#include <precessa/kernels/settings.hpp>

#include <unistd.h>

#include <algorithm>
#include <filesystem>

namespace precessa::cli {
namespace {

/// Enough to keep the threads busy, and few enough to stay in the cache whatever the columns.
std::size_t chunk_rows(io::Table const& columns) {
  constexpr std::size_t most_rows = 32768, most_cells = 1 << 21;
  return std::clamp<std::size_t>(most_cells / columns.columns.size(), 1, most_rows);
}

}  // namespace

pipeline::Options Job::options() {
  constexpr int most_threads = 4096;
  using Text = std::string const&;
  return own_options() +
         pipeline::Options{
             {"-o,--output", "FILE", "A .csv or .h5 file (default: CSV on standard output)",
              [this](Text path) {
                io::output_format(path);
                output_ = path;
              }},
             pipeline::seed_option(seed_),
             {"--weights", "COLUMN", "Weights of the summary (default: the column weight, if any)",
              [this](Text name) { weights_ = name; }},
             {"--threads", "N", "Threads (default: OMP_NUM_THREADS, or one for each core)",
              [this](Text text) {
                threads_ = static_cast<int>(pipeline::count_from(text, 1, most_threads));
              }},
             {"--quiet", "", "Report only what failed", [this](Text) { quiet_ = true; }}};
}

std::unique_ptr<io::Source> Job::load(pipeline::LoadRequest request) {
  std::error_code missing;
  if (output_ != "-" && std::filesystem::equivalent(request.path, output_, missing)) {
    throw io::Error("the output {} is the input: choose another name", output_);
  }
  request.seed = seed_;
  request.needs_types = io::output_format(output_) == io::OutputFormat::hdf5;
  return pipeline::loaded(request, report_);
}

void Job::print_new_notes() {
  for (std::string const& note : std::exchange(report_.notes, {})) {
    if (!quiet_) fmt::print(stderr, "{}\n", note);
  }
}

Exit Job::run(std::string const& command_line) {
  pipeline::Runtime const runtime(threads_);
  bool const rows_on_screen = output_ == "-" && isatty(STDOUT_FILENO) != 0;
  Progress progress(!quiet_ && !rows_on_screen && isatty(STDERR_FILENO) != 0);
  std::unique_ptr<io::Source> const rows = source();
  print_new_notes();
  io::Layout layout{rows->read(0), rows->size(), report_.provenance};
  layout.provenance.insert(layout.provenance.end(),
                           {{"precessa_version", pipeline::version()},
                            {"options", command_line},
                            {"seed", seed_},
                            {"instruction_set", name_of(kernels::default_simd())}});
  Summary summary(layout.columns, weights_);
  std::unique_ptr<io::Sink> const output = io::open_output(output_, layout);

  while (true) {
    io::Table const chunk = rows->read(chunk_rows(layout.columns));
    if (chunk.rows() == 0) break;
    output->write(chunk);
    if (!quiet_) summary.add(chunk);
    progress.advance(chunk.rows(), rows->progress());
  }
  output->finish();

  progress.clear();
  print_new_notes();
  if (!quiet_) {
    fmt::print(stderr, "{}{}\n", progress.total(), output_ == "-" ? "" : ", written to " + output_);
    summary.print(log_);
  }
  print_failures(log_);
  return log_.failures() == 0 ? Exit::all_rows_done : Exit::some_rows_failed;
}

}  // namespace precessa::cli
