#include "cli/job.hpp"

#include "io/output.hpp"
#include "io/pending_file.hpp"
#include "running/fingerprint.hpp"
#include "running/rounds.hpp"
#include "running/runtime.hpp"

#include <unistd.h>

#include <filesystem>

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
             histogram_option(wanted_.histograms),
             {"--weights", "COLUMN",
              "Weights of the summary and histograms (default: the column weight, if any)",
              [this](Text name) {
                wanted_.weights = name;
                workflow_.weigh_by(name);
              }},
             {"--resume", "", "Keep finished rows if the run stops, and go on from any kept before",
              [this](Text) { resume_ = true; }},
             {"--threads", "N", "Threads (default: OMP_NUM_THREADS, or one for each core)",
              [this](Text text) {
                threads_ = static_cast<int>(count_from(text, 1, most_threads));
              }},
             {"--quiet", "", "Report only warnings and failures", [this](Text) { quiet_ = true; }}};
}

bool Job::changes_result(std::string const& option) const {
  return option != "--output" && option != "--resume" && option != "--threads" &&
         option != "--quiet";
}

std::unique_ptr<io::Source> Job::load(LoadRequest request) {
  namespace fs = std::filesystem;
  std::error_code missing;
  if (output_ != "-" && fs::equivalent(request.path, output_, missing)) {
    throw io::Error("the output {} is the input: choose another name", output_);
  }
  if (request.path == "-" || fs::is_other(request.path, missing)) {
    if (resume_ || Ranks::current().size() > 1) {
      throw io::Error("{} cannot read from a pipe: save the input to a file",
                      resume_ ? "--resume" : "a run on several ranks");
    }
  } else if (fs::is_regular_file(request.path, missing)) {
    inputs_.push_back(request.path);
  }
  request.needs_types =
      io::output_format(output_) == io::OutputFormat::hdf5 && wanted_.histograms.empty();
  return loaded(request, report_);
}

void Job::say(std::string const& line) {
  bool const is_warning = line.find("warning: ") != std::string::npos;
  if ((is_warning || !quiet_) && Ranks::current().is_leader()) progress_->print(line);
}

Progress::Shown Job::progress_shown() const {
  using Shown = Progress::Shown;
  if (quiet_ || !Ranks::current().is_leader() || isatty(STDERR_FILENO) == 0) return Shown::never;
  if (output_ != "-" || !wanted_.histograms.empty()) return Shown::always;
  return isatty(STDOUT_FILENO) != 0 ? Shown::until_first_rows : Shown::always;
}

void Job::report_notes_on_rows() {
  constexpr std::size_t most_notes = 20;
  auto const report = [&](std::string const& bytes) {
    for (io::Decoder in(bytes); !in.at_end();) {
      std::string const note = in.get_text();
      if (notes_on_rows_.size() > most_notes || !notes_on_rows_.insert(note).second) continue;
      say(notes_on_rows_.size() > most_notes ? "warning: there are more, which are not shown"
                                             : note);
    }
  };
  io::Encoder mine;
  for (std::string const& note : std::exchange(report_.notes, {})) mine.put_text(note);
  report(mine.bytes());
  Ranks::current().gather(mine.bytes(), report);
}

io::Layout Job::layout_of(io::Source& rows, std::string const& command_line) {
  // With conditions, the number of rows is known only at the end.
  Selection const& selection = workflow_.selection();
  io::Layout layout{selection(rows.read(0)).table,
                    selection.keeps_all() ? rows.size() : std::nullopt, report_.provenance};
  layout.provenance.insert(layout.provenance.end(), {{"precessa_version", version()},
                                                     {"options", command_line},
                                                     {"seed", workflow_.input().seed},
                                                     {"instruction_set", instruction_set()}});
  return layout;
}

Exit Job::run(std::string const& command_line) {
  Ranks const& ranks = Ranks::current();
  std::optional<Runtime> runtime;
  ranks.together([&] {
    if (resume_ && output_ == "-") throw io::Error("--resume needs an output file: add -o FILE");
    runtime.emplace(ranks.threads(threads_), ranks.rank_on_node());
  });
  Progress progress(progress_shown());
  progress_ = &progress;
  if (threads_ > ranks.cpu_share() && ranks.size() > 1) {
    say(fmt::format("--threads {} is more than the {} CPU(s) that rank 0 has to itself", *threads_,
                    ranks.cpu_share()));
  }

  std::unique_ptr<io::Source> rows;
  io::Layout layout;
  std::optional<Summary> summary;
  ranks.together([&] {
    rows = workflow_.rows([this](auto const& request) { return load(request); }, log_);
    for (std::string const& note : std::exchange(report_.notes, {})) say(note);
    for (std::string const& note : workflow_.notes()) say(note);
    layout = layout_of(*rows, command_line);
    wanted_.has_moments = !quiet_ || resume_;  // the run that resumes may not be quiet
    wanted_.is_selective = !workflow_.selection().keeps_all();
    summary.emplace(layout.columns, rows->row_group(), wanted_);
  });
  write(*rows, layout, *summary);

  progress_->end();
  report_notes_on_rows();
  say(progress_->total() + (ranks.size() > 1 ? fmt::format(" on {} ranks", ranks.size()) : "") +
      (output_ == "-" ? "" : ", written to " + output_));
  if (!ranks.is_leader()) return Exit::all_rows_done;  // a launcher passes on the leader's status
  if (!quiet_) summary->print();
  summary->print_warnings();
  return summary->failures() == 0 ? Exit::all_rows_done : Exit::some_rows_failed;
}

void Job::write(io::Source& rows, io::Layout const& layout, Summary& summary) {
  Ranks const& ranks = Ranks::current();
  std::string fingerprint = fingerprint_of(layout);
  check_all_ranks_have(fingerprint, ranks);
  check_all_ranks_see(inputs_, ranks);

  std::optional<Unfinished> kept;
  std::uint64_t first_row = 0;
  if (resume_) {
    fingerprint += fingerprint_of(inputs_, ranks);
    first_row = ranks.answer_of_leader([&]() -> std::uint64_t {
      auto const& found = kept.emplace(output_, fingerprint).found();
      if (!found) return 0;
      say(fmt::format("resuming after {} finished rows", found->rows));
      summary.merge(found->summary);
      return found->rows;
    });
  }
  Unfinished const* const unfinished = kept ? &*kept : nullptr;

  bool const keeps_rows = wanted_.histograms.empty();
  std::unique_ptr<Store> const store =
      keeps_rows ? open_store({output_, layout, resume_, first_row, unfinished}, ranks)
                 : std::make_unique<Store>();
  if (store->avoids_shared_writes()) {
    say(fmt::format("rank 0 writes all rows: it may not be safe for these ranks to share {}",
                    output_));
  }
  ranks.on_leader([&] {
    if (!keeps_rows && output_ != "-")
      io::PendingFile const trial(output_);  // fail before the work
  });
  auto const report_notes = [&] { report_notes_on_rows(); };
  Rounds{ranks,      rows,    log_,       workflow_.selection(), *store, summary,
         *progress_, resume_, unfinished, report_notes}
      .run(first_row);
  store->finish();
  ranks.on_leader([&] {
    if (!keeps_rows) {
      progress_->end();
      io::Provenance provenance = layout.provenance;
      if (summary.weights()) provenance.emplace_back("weights", *summary.weights());
      write_histograms(output_, provenance, summary.histograms());
    }
    if (!kept) return;
    // The checkpoint may go only when the output would survive a crash.
    io::RawFile(output_, io::RawFile::Access::read, "cannot write " + output_).sync();
    kept->finish();
  });
}

}  // namespace precessa::drivers
