#include "steps/evolve.hpp"

#include "columns/input_columns.hpp"
#include "importing/outdated_columns.hpp"
#include "io/error.hpp"
#include "io/number_text.hpp"
#include "io/parallel.hpp"
#include "steps/repeat.hpp"
#include "steps/targets.hpp"

#include <algorithm>
#include <functional>

namespace precessa::drivers {
namespace {

constexpr char const* initial = "_initial";

/// Whether the input's column describes the binary at its start only.
bool goes_stale(std::string const& column, io::Table const& input) {
  std::string name = column;
  std::string_view const suffix = initial;
  while (name.size() > suffix.size() && name.substr(name.size() - suffix.size()) == suffix) {
    name.resize(name.size() - suffix.size());
  }
  if (follows_from_state(name) || changes_along_inspiral(column)) return true;
  return is_evolved(input) && (name == "t" || changes_along_inspiral(name));
}

Harmonic harmonic_from(std::string const& text) {
  if (text == "wen") return {Harmonic::Kind::wen};
  if (text == "hamers") return {Harmonic::Kind::hamers};
  double const number = io::parse_number(text).value_or(0);
  if (number >= 1 && number < infinity) return {Harmonic::Kind::fixed, number};
  throw io::Error("'{}' is not a number from 1 up, wen or hamers", text);
}

/// Throws if the options of a run contradict one another.
Method checked_method(EvolveRequest const& request) {
  if (request.stops.empty()) throw io::Error("say where to evolve to, as in --to 10");
  Method method = method_for(request.method);
  if (auto* const orbit = std::get_if<OrbitAveraged>(&method)) {
    orbit->follows_vectors = request.columns.asks_for_vectors();
    for (Endpoint const& stop : request.stops) {
      if (stop.value != infinity) continue;
      throw io::Error(
          "the orbit method cannot reach infinity: use --method accelerated or --method hybrid");
    }
    if (request.samples > 1) {
      throw io::Error(
          "the orbit method is deterministic, so its samples would be equal: drop --samples");
    }
  } else if (request.columns.asks_for_vectors()) {
    throw io::Error("vectors need --method orbit: the precession average loses the turn about J");
  }
  auto const& stops = request.stops;
  auto const is_isco = [](Endpoint const& stop) { return stop.kind == Endpoint::Kind::isco; };
  if (request.harmonic &&
      (std::none_of(stops.begin(), stops.end(), std::mem_fn(&Endpoint::is_frequency)) ||
       std::any_of(stops.begin(), stops.end(), is_isco))) {
    throw io::Error("--harmonic needs a frequency in --to, such as 10Hz, and cannot go with isco");
  }
  if (request.method.model == Model::paper) return method;
  char const* const model = name_of(request.method.model);
  if (request.harmonic) throw io::Error("--model {} takes no --harmonic", model);
  if (name_of(request.frequency_model) != name_of(FrequencyModel())) {
    throw io::Error(
        "--model {} has its own frequencies: drop --frequency-model and --frequency-orders", model);
  }
  return method;
}

class Evolving final : public io::Step {
 public:
  Evolving(std::unique_ptr<io::Source> source, EvolveRequest request, StatusLog& log)
      : Step(repeated(std::move(source), {request.samples, request.stops.size()})),
        request_(std::move(request)),
        method_(checked_method(request_)),
        times_{request_.samples, request_.given_stops.value_or(request_.stops.size())},
        log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows_at_once(rows));
    Starts const starts = starts_in(given, name());
    check_orbits(starts, given);
    Stops const stops(request_.stops, given, name());
    Inspirals const inspirals = inspirals_of(starts, stops, given);
    Wanted const wanted = wanted_for(request_.columns, starts, given, name());
    Results results =
        evolve_chunk(starts, inspirals, wanted,
                     {seed_for(given, request_.seed), given.first_row, times_.rows_per_binary()});
    // A note on one of the columns must not hide one on the inspiral.
    results.of_end = graver(stops.notes_on(results, given), results.of_end);
    StatusCodes const status = statuses_of(starts, wanted, results);
    log_.record(status, given, name(), times_.rows_per_binary());

    io::Table table{columns_of(results.end, starts.is_eccentric), given.first_row};
    append(table, requested_columns(request_.columns, wanted, results));
    append(table, {status_column(status)});
    append(table, index_columns(given, times_));
    for (io::Column column : columns_of(results.start, starts.is_eccentric)) {
      if (column.name == "q" || column.name == "chi1" || column.name == "chi2" ||
          column.name == semi_latus_rectum)
        continue;
      column.name += initial;
      append(table, {column});
    }
    auto const is_stale = [&](std::string const& name) { return goes_stale(name, given); };
    keep_input_columns(table, marked(starts.others, is_stale, initial), initial);
    add_last_columns(table, request_.columns, results);
    if (stops.has_frequency()) add_last(table, frequency_column(results.end));
    return table;
  }

 private:
  /// Whole paths.
  std::size_t rows_at_once(std::size_t rows) const {
    if (rows == 0 || !follows_cycles(request_.method)) return rows;
    return std::clamp<std::size_t>(rows / times_.stops, 1, slow_paths_at_once()) * times_.stops;
  }

  void check_orbits(Starts const& starts, io::Table const& chunk) const {
    char const* const remedy =
        chunk.find("f_ref") != nullptr ? "; --set e=0 ignores the eccentricity" : "";
    if (request_.method.model != Model::paper) {
      if (starts.is_eccentric) {
        throw io::Error("--model {} is for circular orbits, but {} has a and e{}",
                        name_of(request_.method.model), name(), remedy);
      }
      check_frequency_agrees(starts, chunk, name());
    }
    if (starts.is_eccentric && std::holds_alternative<Accelerated>(method_)) {
      throw io::Error(
          "--method accelerated is for circular orbits, but {} has a and e: use --method hybrid{}",
          name(), remedy);
    }
    if (request_.method.terms.value_or(OrbitTerms()).follows_periastron && !starts.is_eccentric) {
      throw io::Error("--periastron needs the columns a and e, which {} does not have", name());
    }
  }

  Inspirals inspirals_of(Starts const& starts, Stops const& stops, io::Table const& chunk) const {
    Inspirals inspirals{method_, stops.targets_in(chunk), request_.columns.asks_for("t"),
                        times_.stops};
    Targets& targets = inspirals.targets;
    targets.model = starts.is_eccentric ? eccentric_frequency_model : request_.frequency_model;
    targets.harmonic = request_.harmonic.value_or(Harmonic());
    if (request_.given_stops) {
      inspirals.phase = required_numbers(chunk, "phase", name(), "");
      inspirals.switch_at = required_numbers(chunk, "switch", name(), "");
    }
    return inspirals;
  }

  EvolveRequest request_;
  Method method_;
  Repetition times_;
  StatusLog& log_;
};

}  // namespace

std::uint64_t seed_for(io::Table const& input, std::uint64_t seed) {
  constexpr std::uint64_t far_apart = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio
  for (std::string ending = initial; input.find("deltaphi" + ending) != nullptr;
       ending += initial) {
    seed += far_apart;
  }
  return seed;
}

Options options_of(EvolveRequest& request) {
  auto const set_stops = [&request](std::string const& list) {
    for (std::string const& stop : split(list, ',')) request.stops.push_back(endpoint_from(stop));
  };
  auto const set_samples = [&request](std::string const& text) {
    request.samples = count_from(text, 1, UINT32_MAX);
  };
  return Options{
             {"--to", "WHERE",
              "Where to stop: a separation (10 for 10 M, or 0.1AU), inf, a gravitational-wave "
              "frequency (20Hz), an orbital period (2d), isco, or column:NAME[:UNIT] to take it "
              "from each row. A list gives a row for each stop",
              set_stops, Option::Use::required},
             {"--harmonic", "N",
              "Which harmonic of the orbit has the frequency in --to: a number (default 2), or wen "
              "or hamers for the strongest one by their fits",
              [&request](std::string const& text) { request.harmonic = harmonic_from(text); }}} +
         options_of(request.method) + options_of(request.columns, inspiral_columns()) +
         Options{vectors_option(request.columns),
                 {"--samples", "K",
                  "Write K rows for each binary and stop, each at a random phase of the precession "
                  "cycle (default 1)",
                  set_samples}};
}

std::unique_ptr<io::Source> evolved(std::unique_ptr<io::Source> input, EvolveRequest const& request,
                                    StatusLog& log) {
  return std::make_unique<Evolving>(std::move(input), request, log);
}

}  // namespace precessa::drivers
