// A job that does every analysis of a PESummary file.
#include "base/number_text.hpp"
#include "cli/job.hpp"
#include "cli/pesummary_copy.hpp"
#include "importing/codes/spellings.hpp"
#include "io/input.hpp"
#include "io/output.hpp"

#include <cctype>
#include <filesystem>
#include <list>

namespace precessa::drivers {
namespace {

namespace fs = std::filesystem;

struct PesummaryFile {
  std::vector<Analysis> analyses;  ///< those that are asked for; none if the file is another code's
  bool can_be_copied = false;
  std::shared_ptr<io::Container> container{};
};

PesummaryFile contents_of(LoadRequest const& request) {
  std::error_code missing;
  if (request.path == "-" || !fs::is_regular_file(request.path, missing)) return {};
  std::shared_ptr<io::Container> const container =
      io::open_container(request.path, {request.encoding, is_known_name});
  if (container->is_untyped()) return {};
  std::vector<Analysis> analyses = analyses_in(container->tables());
  if (request.table) analyses = {choose_analysis(*container, request.table, request.path)};
  TableLocation const* const location = analyses.empty() ? nullptr : analyses.front().location;
  if (location == nullptr || location->name != "PESummary") return {};
  return {analyses, container->traits == std::vector<std::string>{"HDF5"}, container};
}

/// out.dat.gz and C01:Mixed give out_C01_Mixed.dat.gz.
std::string output_for(std::string const& output, std::string label) {
  auto const is_odd = [](unsigned char c) { return c < 128 && std::isalnum(c) == 0 && c != '-'; };
  std::replace_if(label.begin(), label.end(), is_odd, '_');
  fs::path stem = output;
  if (io::lower_case(stem.extension().string()) == ".gz") stem.replace_extension();
  std::size_t const end = stem.replace_extension().string().size();
  return output.substr(0, end) + "_" + label + output.substr(end);
}

class AnalysesJob final : public Job {
 public:
  using Job::Job;

  Options options() override {
    return Job::options() +
           Options{{"--plain", "",
                    "For a PESummary file and -o FILE.h5, write a table for each analysis in place "
                    "of a copy of the file",
                    [this](std::string const& /*flag*/) { is_plain_ = true; }}};
  }

 private:
  struct AnalysisRun {
    AnalysisRun(Analysis which, TableCommand& command, RunSettings const& settings,
                Destination destination)
        : analysis(std::move(which)), run(command, settings, std::move(destination)) {}
    Analysis analysis;
    TableRun run;
  };

  Exit write_tables(Progress& progress) override {
    Ranks const& ranks = Ranks::current();
    PesummaryFile file;
    bool copies = false;
    ranks.together([&] {
      file = contents_of(command().input);
      copies = wants_copy(file, progress);
      if (!copies && file.analyses.size() > 1) check_outputs(file.analyses);
    });
    if (!copies && file.analyses.size() <= 1) return Job::write_tables(progress);

    if (file.can_be_copied) command().input.container = file.container;  // to walk it only once
    std::optional<PesummaryCopy> copy;
    std::list<AnalysisRun> tasks;
    Notes const skipped = open_all(file.analyses, copies ? &copy : nullptr, tasks);
    ranks.on_leader([&] {
      std::vector<Analysis> opened;
      for (AnalysisRun const& task : tasks) opened.push_back(task.analysis);
      if (copies) copy.emplace(command().input.path, file.container, output(), opened);
    });
    progress.end();
    for (AnalysisRun& task : tasks) {
      Progress own(progress_shown());
      task.run.write(own);
      cite(task.run);
    }
    ranks.on_leader([&] {
      if (copies) copy->finish();
    });
    for (Note const& note : copy ? copy->notes() : Notes()) settings().say(note, progress);
    if (copies) {
      settings().say(remark(Code::output, "{} is a copy of {} with the new columns", output(),
                            command().input.path),
                     progress);
    }
    Exit exit =
        skipped.empty() || !ranks.is_leader() ? Exit::all_rows_done : Exit::some_rows_failed;
    for (AnalysisRun const& task : tasks) exit = std::max(exit, task.run.report(progress));
    for (Note const& note : skipped) settings().say(note, progress);
    return exit;
  }

  bool wants_copy(PesummaryFile const& file, Progress& progress) {
    if (file.analyses.empty() || is_plain_ || !settings().keeps_rows() ||
        io::output_format(output()) != io::OutputFormat::hdf5) {
      return false;
    }
    if (!file.can_be_copied) {
      settings().say(
          warning(Code::output,
                  "only an HDF5 file that is not packed can be copied, so the output is a plain "
                  "table that PESummary may not open; {} says that you know",
                  Remedy{Flag("plain")}),
          progress);
      return false;
    }
    if (settings().wanted.is_selective || settings().is_resumable) {
      throw io::Error("a copy of a PESummary file takes no {}: drop it, or add --plain",
                      settings().is_resumable ? "--resume" : "--where");
    }
    return true;
  }

  void check_outputs(std::vector<Analysis> const& analyses) {
    if (output() == "-") {
      throw io::Error(
          "{} holds {} analyses: add -o FILE to do them all, or choose one, as in --table {}",
          command().input.path, analyses.size(), analyses.back().label);
    }
    std::set<std::string> names;  // in one letter case, as some file systems see them
    for (Analysis const& analysis : analyses) {
      std::string const name = output_for(output(), analysis.label);
      if (names.insert(io::lower_case(name)).second) continue;
      throw io::Error("two analyses would be written to {}: do each by itself, with --table", name);
    }
  }

  /// An analysis that cannot be done must not hold up the others. Gives a warning for each such.
  Notes open_all(std::vector<Analysis> const& analyses, std::optional<PesummaryCopy>* copy,
                 std::list<AnalysisRun>& tasks) {
    Notes skipped;
    for (Analysis const& analysis : analyses) {
      Destination destination{copy ? output() : output_for(output(), analysis.label),
                              analysis.label};
      if (analyses.size() == 1 && command().input.table)
        destination.analysis = command().input.table;
      if (copy != nullptr) {
        destination.sink = [copy, analysis](auto const& layout) {
          return (*copy)->open(analysis, layout);
        };
      }
      try {
        tasks.emplace_back(analysis, command(), settings(), destination).run.open();
      } catch (SharedError const& error) {
        tasks.pop_back();
        if (skipped.size() + 1 == analyses.size()) throw;
        skipped.push_back(
            warning(Code::input, "the analysis {} was not done: {}", analysis.label, error.what()));
      }
    }
    return skipped;
  }

  bool is_plain_ = false;
};

}  // namespace

std::unique_ptr<Command> analyses_job(CommandInfo const& info) {
  return std::make_unique<AnalysesJob>(info);
}

}  // namespace precessa::drivers
