#include "cli/job.hpp"

#include "io/output.hpp"
#include "running/runtime.hpp"

#include <unistd.h>

namespace precessa::drivers {

Options Job::options() {
  constexpr int most_threads = 4096;
  using Text = std::string const&;
  return outline_.input_options(workflow_.input()) + workflow_.options() +
         Options{
             {"-o,--output", "FILE",
              "A .csv, .tsv, .dat or .txt file, also with .gz, or .h5 (default: CSV on standard "
              "output)",
              [this](Text path) {
                io::output_format(path);
                output_ = path;
              }},
             histogram_option(settings_.wanted.histograms),
             {"--weights", "COLUMN",
              "Weights of the summary and histograms (default: the column weight, if any)",
              [this](Text name) {
                settings_.wanted.weights = name;
                workflow_.weigh_by(name);
              }},
             {"--resume", "", "Keep finished rows if the run stops, and go on from any kept before",
              [this](Text) { settings_.is_resumable = true; }},
             {"--threads", "N", "Threads (default: OMP_NUM_THREADS, or one for each core)",
              [this](Text text) {
                threads_ = static_cast<int>(count_from(text, 1, most_threads));
              }},
             {"--quiet", "", "Report only warnings and failures",
              [this](Text) { settings_.is_quiet = true; }}};
}

bool Job::changes_result(std::string const& option) const {
  return option != "--output" && option != "--resume" && option != "--threads" &&
         option != "--quiet";
}

Progress::Shown Job::progress_shown() const {
  using Shown = Progress::Shown;
  if (settings_.is_quiet || !Ranks::current().is_leader() || isatty(STDERR_FILENO) == 0)
    return Shown::never;
  bool const rows_on_screen =
      output_ == "-" && settings_.keeps_rows() && isatty(STDOUT_FILENO) != 0;
  return rows_on_screen ? Shown::until_first_rows : Shown::always;
}

Exit Job::run(std::string const& command_line) {
  Ranks const& ranks = Ranks::current();
  settings_.command_line = command_line;
  // The run that resumes may not be quiet.
  settings_.wanted.has_moments = !settings_.is_quiet || settings_.is_resumable;
  settings_.wanted.is_selective = !workflow_.selection().keeps_all();
  std::optional<Runtime> runtime;
  ranks.together([&] {
    if (settings_.is_resumable && output_ == "-")
      throw io::Error("--resume needs an output file: add -o FILE");
    runtime.emplace(ranks.threads(threads_), ranks.rank_on_node());
  });
  Progress progress(progress_shown());
  if (threads_ > ranks.cpu_share() && ranks.size() > 1) {
    settings_.say(fmt::format("--threads {} is more than the {} CPU(s) that rank 0 has to itself",
                              *threads_, ranks.cpu_share()),
                  progress);
  }
  return write_tables(progress);
}

Exit Job::write_tables(Progress& progress) {
  TableRun table(workflow_, settings_, {output_});
  table.open(&progress);
  table.write(progress);
  return table.report(progress);
}

}  // namespace precessa::drivers
