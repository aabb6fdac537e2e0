// One table's way from the input to an output, on all ranks, and the report on it.
#pragma once

#include "cli/command.hpp"
#include "commands/command.hpp"
#include "running/progress.hpp"
#include "running/store.hpp"
#include "running/summary.hpp"

#include <set>

namespace precessa::drivers {

struct RunSettings {
  std::string command_line;  ///< for the record
  SummaryRequest wanted;
  bool is_quiet = false, is_resumable = false;

  bool keeps_rows() const { return wanted.histograms.empty(); }
  /// Prints on the leader. A quiet run prints only warnings.
  void say(Note const& note, Progress& progress) const;
};

struct Destination {
  std::string output;
  std::optional<std::string> analysis{};  ///< the one to read, if the command does each in turn
  SinkOpener sink{};                      ///< takes the rows, in place of a file of their own
};

/// All ranks make the same calls, in this order.
class TableRun {
 public:
  TableRun(TableCommand& command, RunSettings const& settings, Destination destination)
      : command_(command), settings_(settings), destination_(std::move(destination)) {}
  TableRun(TableRun const&) = delete;
  TableRun& operator=(TableRun const&) = delete;

  /// Finds what can be found wrong before the first row. If `progress` is given, it says at once
  /// how the input is read; otherwise `write` does.
  void open(Progress* progress = nullptr);
  void write(Progress& progress);
  Exit report(Progress& progress) const;

  std::vector<std::string> references() const { return command_.references(schema_, report_); }

 private:
  /// The user's file, read as the output needs it.
  Binaries load_input(LoadRequest request);
  void say_first_notes(Progress& progress);
  /// Those of all ranks, each once.
  void say_notes_on_rows(Progress& progress);
  io::TableHead head_of(io::Source& rows) const;
  /// Makes or opens the folder of a resumable run, and gives the rows that are done.
  std::uint64_t resume(std::string const& fingerprint, std::optional<Unfinished>& kept,
                       Progress& progress);

  TableCommand& command_;
  RunSettings const& settings_;
  Destination destination_;
  std::vector<std::string> inputs_;
  Notes first_notes_;
  Schema schema_;
  StatusLog log_;
  LoadReport report_;
  std::set<std::string> notes_on_rows_;
  std::unique_ptr<io::Source> rows_;
  io::TableHead head_;
  std::optional<Summary> summary_;
  std::string total_;
};

}  // namespace precessa::drivers
