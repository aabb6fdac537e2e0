#include "cli/job.hpp"

#include "device/runtime.hpp"
#include "io/output.hpp"

#include <unistd.h>

#include <algorithm>

namespace precessa::drivers {

std::vector<std::unique_ptr<Command>> const& commands() {
  static auto const all = [] {
    std::vector<std::unique_ptr<Command>> list;
    for (CommandInfo const& info : table_commands()) {
      list.push_back(info.does_each_analysis ? analyses_job(info) : std::make_unique<Job>(info));
    }
    for (auto const make :
         {inspect_command, columns_command, reference_command, info_command, selftest_command}) {
      list.push_back(make());
    }
    return list;
  }();
  return all;
}

Options Job::options() {
  constexpr int most_threads = 4096;
  using Text = std::string const&;
  return options_of(command_->input, input_kind_) + command_->options() +
         Options{
             {"-o,--output", "FILE",
              "The file to write: .h5, or .csv, .tsv, .dat or .txt, which may be followed by .gz "
              "(default: CSV on standard output)",
              [this](Text path) {
                io::output_format(path);
                output_ = path;
              }},
             histogram_option(settings_.wanted.histograms),
             {"--weights", "COLUMN",
              "The column that weights the summary and the histograms (default: the one named "
              "weight, if there is one)",
              [this](Text name) { settings_.wanted.weights = command_->weights = name; }},
             {"--resume", "",
              "Save checkpoints, and continue from the last one if this run was interrupted before",
              [this](Text) { settings_.is_resumable = true; }},
             {"--threads", "N",
              "The number of threads (default: OMP_NUM_THREADS, or one for each core)",
              [this](Text text) {
                threads_ = static_cast<int>(count_from(text, 1, most_threads));
              }},
             {"--cite", "",
              "After the run, print the papers behind the methods and fits that it used",
              [this](Text) { prints_references_ = true; }},
             {"--quiet", "", "Report only warnings and failures",
              [this](Text) { settings_.is_quiet = true; }}};
}

bool Job::changes_result(std::string const& option) const {
  return option != "--output" && option != "--resume" && option != "--threads" &&
         option != "--quiet" && option != "--cite";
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
  settings_.wanted.is_selective = !command_->selection.keeps_all();
  std::optional<Runtime> runtime;
  ranks.together([&] {
    if (settings_.is_resumable && output_ == "-")
      throw io::Error("--resume needs an output file: add -o FILE");
    runtime.emplace(ranks.threads(threads_), ranks.rank_on_node());
  });
  Progress progress(progress_shown());
  if (threads_ > ranks.cpu_share() && ranks.size() > 1) {
    settings_.say(
        remark(Code::output, "--threads {} is more than the {} CPU(s) that rank 0 has to itself",
               *threads_, ranks.cpu_share()),
        progress);
  }
  Exit const exit = write_tables(progress);
  if (prints_references_ && ranks.is_leader()) {
    fmt::print(stderr, "Please cite precessa {}, and for this run:\n", version());
    for (std::string const& line : references_) fmt::print(stderr, "  {}\n", line);
  }
  return exit;
}

void Job::cite(TableRun const& table) {
  for (std::string const& line : table.references()) {
    if (std::find(references_.begin(), references_.end(), line) == references_.end()) {
      references_.push_back(line);
    }
  }
}

Exit Job::write_tables(Progress& progress) {
  TableRun table(*command_, settings_, {output_});
  table.open(&progress);
  table.write(progress);
  cite(table);
  return table.report(progress);
}

}  // namespace precessa::drivers
