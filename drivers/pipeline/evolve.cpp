#include "pipeline/evolve.hpp"

#include "io/error.hpp"
#include "pipeline/carry.hpp"
#include "pipeline/eccentric.hpp"
#include "pipeline/legs.hpp"
#include "pipeline/lvk.hpp"
#include "pipeline/repeat.hpp"
#include "pipeline/report.hpp"

#include <algorithm>
#include <functional>

namespace precessa::pipeline {
namespace {

constexpr char const* initial = "_initial";

/// Whether the input's column describes the binary at its start only.
bool goes_stale(std::string const& column, io::Table const& input) {
  std::string name = column;
  std::string_view const suffix = initial;
  while (name.size() > suffix.size() && name.substr(name.size() - suffix.size()) == suffix) {
    name.resize(name.size() - suffix.size());
  }
  return follows_from_state(name) || name == "f_ref" || (name == "t" && is_evolved(input));
}

bool has_frequency(std::vector<Where> const& stops) {
  return std::any_of(stops.begin(), stops.end(), std::mem_fn(&Where::is_frequency));
}

/// Throws if the options of a run contradict one another.
void check(EvolveRequest const& request) {
  if (request.stops.empty()) throw io::Error("say where to evolve to, as in --to 10");
  check(request.method);
  auto const has_stop = [&](auto const& is_such) {
    return std::any_of(request.stops.begin(), request.stops.end(), is_such);
  };
  bool const is_orbit = request.method.method == Method::orbit;
  if (is_orbit && has_stop([](Where const& stop) { return stop.value == infinity; })) {
    throw io::Error("the orbit method cannot reach infinity: use --method hybrid");
  }
  if (!is_orbit && wants_vectors(request.quantities)) {
    throw io::Error("vectors need --method orbit: the precession average loses the turn about J");
  }
  if (is_orbit && request.samples > 1) {
    throw io::Error(
        "the orbit method draws nothing, so its samples would be equal: drop --samples");
  }
  if (request.harmonic && !has_frequency(request.stops)) {
    throw io::Error("--harmonic needs a frequency in --to, such as 10Hz");
  }
  if (request.method.model != Model::lvk) return;
  if (request.harmonic) throw io::Error("--model lvk takes no --harmonic");
  if (has_stop(
          [](Where const& stop) { return name_of(stop.model) != name_of(FrequencyModel()); })) {
    throw io::Error(
        "--model lvk has its own frequencies: drop --frequency-model and --frequency-orders");
  }
}

class Evolved final : public io::Step {
 public:
  Evolved(std::unique_ptr<io::Source> source, EvolveRequest request, StatusLog& log)
      : Step(repeated(std::move(source), {request.samples, request.stops.size()})),
        request_(std::move(request)),
        times_{request_.samples, request_.stops.size()},
        log_(log) {}

  io::Table read(std::size_t rows) override {
    if (follows_cycles(request_.method.method))
      rows = std::min(rows, paths_at_once() * times_.stops);
    io::Table const given = input().read(rows);
    kernels::Settings const settings{request_.seed, given.first_row, times_.rows_per_binary()};
    auto const [binaries, others, failures, ellipses] = state_of(given, name(), settings);
    Snapshot const start{binaries, ellipses};
    Snapshot const end =
        arrival(start, given,
                {request_.method, settings, times_.stops, wants_vectors(request_.quantities)});
    Described found = report(start, end, request_.quantities, settings, given, name());
    if (has_frequency(request_.stops)) found.add_cause(statuses_of_stops(given));
    StatusCodes const status = graver(end.status, found.status);
    overrule(status, found.causes);
    overrule(status, failures);
    log_.record(status, given, name(), times_.rows_per_binary());

    io::Table result{columns_of(end.binaries, end.ellipses), given.first_row};
    append(result, found.columns);
    append(result, {status_column(status)});
    append(result, index_columns(given, times_));
    for (io::Column column : columns_of(binaries, ellipses)) {
      if (column.name == "q" || column.name == "chi1" || column.name == "chi2" ||
          column.name == semi_latus_rectum)
        continue;
      column.name += initial;
      append(result, {column});
    }
    auto const is_stale = [&](std::string const& name) { return goes_stale(name, given); };
    carry(result, marked(others, is_stale, initial), initial);
    return result;
  }

 private:
  Snapshot arrival(Snapshot const& start, io::Table const& chunk, Course const& course) const {
    bool const is_lvk = request_.method.model == Model::lvk;
    if (is_lvk && start.ellipses)
      throw io::Error("--model lvk is for circular orbits, but {} has a and e", name());
    if (request_.method.terms.value_or(OrbitTerms()).follows_periastron && !start.ellipses) {
      throw io::Error("--periastron needs the columns a and e, which {} does not have", name());
    }
    io::Numbers const targets = at_stops(chunk, [&](Where const& stop, io::Table const& paths) {
      if (!stop.is_frequency()) return separations_at(stop, paths, name());
      return separations_at_harmonic(stop, request_.harmonic.value_or(Harmonic()), start,
                                     times_.stops, paths, name());
    });
    if (!is_lvk) {
      Snapshot end = evolve(start, targets, course);
      if (start.ellipses) name_missed_frequencies(end.status, targets);
      return end;
    }
    io::Numbers const speeds = at_stops(chunk, [&](Where const& stop, io::Table const& paths) {
      return speeds_at(stop, paths, name());
    });
    return evolve_lvk(start.binaries, targets,
                      {starting_speeds(start.binaries, chunk, name()), speeds}, course);
  }

  Where const& stop_of(std::size_t row) const { return request_.stops[row % times_.stops]; }

  StatusCodes statuses_of_stops(io::Table const& chunk) const {
    double const factor = to_second_harmonic(request_.harmonic.value_or(Harmonic()));
    StatusCodes codes = statuses_of_frequencies(
        io::tabulate(chunk.rows(), [&](std::size_t row) { return stop_of(row).value * factor; }),
        total_masses(chunk, name()));
    for (std::size_t row = 0; row < codes.size(); ++row) {
      if (!stop_of(row).is_frequency()) codes[row] = static_cast<std::uint8_t>(Status::ok);
    }
    return codes;
  }

  void name_missed_frequencies(StatusCodes const& status, io::Numbers const& targets) const {
    for (std::size_t row = 0; row < status.size(); ++row) {
      if (stop_of(row).is_frequency() && std::isnan(targets[row]) &&
          static_cast<Status>(status[row]) == Status::bad_target) {
        status[row] = static_cast<std::uint8_t>(Status::frequency_missed);
      }
    }
  }

  /// `values_at(stop, paths)`, which has a value for each path, put in the order of the rows.
  template <class ValuesAt>
  io::Numbers at_stops(io::Table const& chunk, ValuesAt const& values_at) const {
    if (times_.stops == 1) return values_at(request_.stops.front(), chunk);
    io::Numbers values(chunk.rows());
    std::vector<std::size_t> first_stops(chunk.rows() / times_.stops);
    for (std::size_t i = 0; i < first_stops.size(); ++i) first_stops[i] = i * times_.stops;
    io::Table const paths = io::take(chunk, first_stops);
    for (std::size_t stop = 0; stop < times_.stops; ++stop) {
      io::Numbers const there = values_at(request_.stops[stop], paths);
      for (std::size_t i = 0; i < there.size(); ++i) values[first_stops[i] + stop] = there[i];
    }
    return values;
  }

  EvolveRequest request_;
  Repetition times_;
  StatusLog& log_;
};

}  // namespace

Options options_of(EvolveRequest& request) {
  auto const set_stops = [&request](std::string const& list) {
    for (std::string const& stop : split(list, ',')) request.stops.push_back(where_from(stop));
  };
  auto const set_samples = [&request](std::string const& text) {
    request.samples = count_from(text, 1, UINT32_MAX);
  };
  return Options{
             {"--to", "WHERE",
              "A separation in M (10), inf, a frequency (20Hz) or column:NAME; or a list of them",
              set_stops, Option::Use::required},
             {"--harmonic", "N",
              "The harmonic that a frequency in --to is of: a number (default 2), or the strongest "
              "by the fit wen or hamers",
              [&request](std::string const& text) { request.harmonic = harmonic_from(text); }}} +
         options_of(request.method) + options_of(request.quantities, names_of(inspiral_columns())) +
         Options{
             vectors_option(request.quantities),
             {"--samples", "K", "Rows for each binary and stop, each with its own precession phase",
              set_samples}};
}

std::unique_ptr<io::Source> evolved(std::unique_ptr<io::Source> input, EvolveRequest const& request,
                                    StatusLog& log) {
  check(request);
  return std::make_unique<Evolved>(std::move(input), request, log);
}

}  // namespace precessa::pipeline
