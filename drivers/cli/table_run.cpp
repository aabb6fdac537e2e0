#include "cli/table_run.hpp"

#include "device/runtime.hpp"
#include "io/files/pending_file.hpp"
#include "io/output.hpp"
#include "running/fingerprint.hpp"
#include "running/rounds.hpp"

#include <filesystem>

namespace precessa::drivers {

void RunSettings::say(Note const& note, Progress& progress) const {
  if ((note.is_warning() || !is_quiet) && Ranks::current().is_leader()) progress.print(note.line());
}

Binaries TableRun::load_input(LoadRequest request) {
  namespace fs = std::filesystem;
  std::string const& output = destination_.output;
  std::error_code missing;
  if (output != "-" &&
      fs::equivalent(request.path == "-" ? "/dev/stdin" : request.path, output, missing)) {
    throw io::Error("the output {} is the input: choose another name", output);
  }
  if (request.path == "-" || fs::is_other(request.path, missing)) {
    if (settings_.is_resumable || Ranks::current().size() > 1) {
      throw io::Error("{} cannot read from a pipe: save the input to a file",
                      settings_.is_resumable ? "--resume" : "a run on several ranks");
    }
  } else if (fs::is_regular_file(request.path, missing)) {
    inputs_.push_back(request.path);
  }
  if (destination_.analysis) request.table = destination_.analysis;
  request.needs_types =
      io::output_format(output) == io::OutputFormat::hdf5 && settings_.keeps_rows();
  return load(request, report_);
}

void TableRun::say_first_notes(Progress& progress) {
  for (Note const& note : std::exchange(first_notes_, {})) settings_.say(note, progress);
}

void TableRun::say_notes_on_rows(Progress& progress) {
  constexpr std::size_t most_notes = 20;
  auto const say = [&](std::string const& bytes) {
    for (io::Decoder in(bytes); !in.at_end();) {
      Note const note{in.get<Note::Severity>(), in.get<Code>(), in.get_text()};
      if (notes_on_rows_.size() > most_notes || !notes_on_rows_.insert(note.line()).second)
        continue;
      bool const is_last = notes_on_rows_.size() > most_notes;
      settings_.say(is_last ? warning(note.code, "there are more, which are not shown") : note,
                    progress);
    }
  };
  io::Encoder mine;
  for (Note const& note : std::exchange(report_.notes, {})) {
    mine.put(note.severity, note.code);
    mine.put_text(note.message.text());
  }
  say(mine.bytes());
  Ranks::current().gather(mine.bytes(), say);
}

io::TableHead TableRun::head_of(io::Source& rows) const {
  // With conditions, the number of rows is known only at the end.
  Selection const& selection = command_.selection;
  io::TableHead head{selection(rows.read(0)).table,
                     selection.keeps_all() ? rows.size() : std::nullopt, report_.provenance};
  head.provenance.insert(head.provenance.end(), {{"precessa_version", version()},
                                                 {"options", settings_.command_line},
                                                 {"seed", command_.input.seed},
                                                 {"instruction_set", instruction_set()}});
  return head;
}

void TableRun::open(Progress* progress) {
  Ranks::current().together([&] {
    Binaries binaries = load_input(command_.request());
    schema_ = binaries.schema;
    first_notes_ = std::exchange(report_.notes, {});
    if (progress != nullptr) say_first_notes(*progress);
    rows_ = command_.rows(std::move(binaries), log_, first_notes_);
    if (progress != nullptr) say_first_notes(*progress);
    head_ = head_of(*rows_);
    summary_.emplace(head_.columns, rows_->row_group(), settings_.wanted);
  });
}

std::uint64_t TableRun::resume(std::string const& fingerprint, std::optional<Unfinished>& kept,
                               Progress& progress) {
  std::string const whole = fingerprint + fingerprint_of(inputs_, Ranks::current());
  return Ranks::current().answer_of_leader([&]() -> std::uint64_t {
    auto const& found = kept.emplace(destination_.output, whole).found();
    if (!found) return 0;
    settings_.say(remark(Code::output, "resuming after {} finished rows", found->rows), progress);
    summary_->merge(found->summary);
    return found->rows;
  });
}

void TableRun::write(Progress& progress) {
  Ranks const& ranks = Ranks::current();
  std::string const& output = destination_.output;
  bool const is_resumable = settings_.is_resumable, keeps_rows = settings_.keeps_rows();
  say_first_notes(progress);
  std::string const fingerprint = fingerprint_of(head_);
  check_all_ranks_have(fingerprint, ranks);
  check_all_ranks_see(inputs_, ranks);

  std::optional<Unfinished> kept;
  std::uint64_t const first_row = is_resumable ? resume(fingerprint, kept, progress) : 0;
  Unfinished const* const unfinished = kept ? &*kept : nullptr;
  std::unique_ptr<Store> const store =
      keeps_rows
          ? open_store({output, head_, is_resumable, first_row, unfinished, destination_.sink},
                       ranks)
          : std::make_unique<Store>();
  if (store->avoids_shared_writes()) {
    settings_.say(
        remark(Code::output,
               "rank 0 writes all rows: it may not be safe for these ranks to share {}", output),
        progress);
  }
  ranks.on_leader([&] {
    // To fail before the work.
    if (!keeps_rows && !kept && output != "-") io::PendingFile const trial(output);
  });
  auto const say_notes = [&] { say_notes_on_rows(progress); };
  Rounds const rounds{ranks,     *rows_,   log_,         command_.selection, *store,
                      *summary_, progress, is_resumable, unfinished,         say_notes};
  rounds.run(first_row);
  store->finish();
  progress.end();
  ranks.on_leader([&] {
    if (!keeps_rows) {
      io::Provenance provenance = head_.provenance;
      if (summary_->weights()) provenance.emplace_back("weights", *summary_->weights());
      // What a kill leaves among the kept files goes when the run is finished.
      write_histograms(kept ? kept->whole_file() : output, provenance, summary_->histograms());
      if (kept) io::replace_file(io::writable_destination(output), kept->whole_file());
    }
    if (!kept) return;
    // The checkpoint may go only when the output would survive a crash.
    io::RawFile(output, io::RawFile::Access::read, "cannot write " + output).sync();
    kept->finish();
  });
  say_notes();
  total_ = progress.total();
  rows_.reset();
}

Exit TableRun::report(Progress& progress) const {
  Ranks const& ranks = Ranks::current();
  settings_.say(
      remark(Code::output, "{}{}{}{}", destination_.analysis ? *destination_.analysis + ": " : "",
             total_, ranks.size() > 1 ? fmt::format(" on {} ranks", ranks.size()) : "",
             destination_.output == "-" ? "" : ", written to " + destination_.output),
      progress);
  if (!ranks.is_leader()) return Exit::all_rows_done;  // a launcher passes on the leader's status
  if (!settings_.is_quiet) summary_->print();
  summary_->print_warnings();
  return summary_->failures() == 0 ? Exit::all_rows_done : Exit::some_rows_failed;
}

}  // namespace precessa::drivers
