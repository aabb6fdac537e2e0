#include "pipeline/evolve.hpp"

#include "io/error.hpp"
#include "pipeline/carry.hpp"
#include "pipeline/repeat.hpp"

namespace precessa::pipeline {
namespace {

constexpr char const* initial = "_initial";

/// Whether the input's column describes the binary at its start only.
bool goes_stale(std::string name) {
  std::string_view const suffix = initial;
  while (name.size() > suffix.size() && name.substr(name.size() - suffix.size()) == suffix) {
    name.resize(name.size() - suffix.size());
  }
  return is_quantity(name);
}

class Evolved final : public io::Step {
 public:
  Evolved(std::unique_ptr<io::Source> source, EvolveRequest request, StatusLog& log)
      : Step(repeated(std::move(source), {request.samples, request.stops.size()})),
        request_(std::move(request)),
        times_{request_.samples, request_.stops.size()},
        log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    auto [start, others, failures] = state_of(given, name());
    kernels::Settings const settings{request_.seed, given.first_row, times_.rows_per_binary()};
    Arrival const end = evolve(start, targets(given), request_.method, settings);
    overrule(end.status, failures);
    log_.record(end.status, given, name(), times_.rows_per_binary());

    io::Table result{columns_of(end.binaries), given.first_row};
    append(result, describe(end.binaries, request_.quantities, settings).columns);
    append(result, {status_column(end.status)});
    append(result, index_columns(given, times_));
    for (io::Column column : columns_of(start)) {
      if (column.name == "q" || column.name == "chi1" || column.name == "chi2") continue;
      column.name += initial;
      append(result, {column});
    }
    for (io::Column& column : others) {
      if (goes_stale(column.name)) column.name += initial;
    }
    carry(result, others, initial);
    return result;
  }

 private:
  io::Numbers targets(io::Table const& chunk) const {
    if (times_.stops == 1) return separations_at(request_.stops.front(), chunk, name());
    io::Numbers r(chunk.rows());
    std::vector<std::size_t> first_stops(chunk.rows() / times_.stops);
    for (std::size_t i = 0; i < first_stops.size(); ++i) first_stops[i] = i * times_.stops;
    io::Table const paths = io::take(chunk, first_stops);
    for (std::size_t stop = 0; stop < times_.stops; ++stop) {
      io::Numbers const there = separations_at(request_.stops[stop], paths, name());
      for (std::size_t i = 0; i < there.size(); ++i) r[first_stops[i] + stop] = there[i];
    }
    return r;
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
              set_stops, Option::Use::required}} +
         options_of(request.method) + options_of(request.quantities) +
         Options{{"--samples", "K",
                  "Rows for each binary and stop, each with its own precession phase",
                  set_samples}};
}

std::unique_ptr<io::Source> evolved(std::unique_ptr<io::Source> input, EvolveRequest const& request,
                                    StatusLog& log) {
  if (request.stops.empty()) throw io::Error("say where to evolve to, as in --to 10");
  check(request.method);
  return std::make_unique<Evolved>(std::move(input), request, log);
}

}  // namespace precessa::pipeline
