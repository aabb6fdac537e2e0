#include "pipeline/cycle.hpp"

#include "pipeline/carry.hpp"
#include "pipeline/repeat.hpp"
#include "pipeline/report.hpp"

#include <precessa/series.hpp>

namespace precessa::pipeline {
namespace {

/// The Instants of a chunk, as columns.
class Series {
 public:
  Series(Snapshot const& start, std::uint64_t first_row, CycleRequest const& request)
      : start_(start.binaries), instants_(start_.q.size()) {
    std::uint64_t const rows_per_binary = request.steps * request.periods + 1;
    std::optional<CycleSeries<double>> series;
    for (std::size_t row = 0; row < instants_.size(); ++row) {
      std::uint64_t const step = (first_row + row) % rows_per_binary;
      if (step == 0 || !series) series.emplace(binary_in(start_, row));
      instants_[row] = series->at(static_cast<double>(step) / static_cast<double>(request.steps));
      // Eccentricity only slows the clock.
      if (start.ellipses) instants_[row].time /= std::pow(axis_ratio(start.ellipse(row)), 3);
    }
  }

  Binaries binaries() const {
    Binaries result = start_;
    result.angles = {numbers([](auto& m) { return m.angles.theta1; }),
                     numbers([](auto& m) { return m.angles.theta2; }),
                     numbers([](auto& m) { return m.angles.deltaphi; })};
    return result;
  }

  std::vector<io::Column> clock() const {
    return {{"t", numbers([](auto& m) { return m.time; }), "M"},
            {"cycles", numbers([](auto& m) { return m.phase; }), "1"},
            {"azimuth_L", numbers([](auto& m) { return m.phi_l; }), "rad"}};
  }

  std::vector<io::Column> vectors() const {
    std::vector<io::Column> columns;
    auto const add = [&](std::string const& name, Vector<double> Momenta<double>::*vector) {
      for (auto const& axis :
           {std::pair("_x", &Vector<double>::x), std::pair("_y", &Vector<double>::y),
            std::pair("_z", &Vector<double>::z)}) {
        auto const part = [&](auto& m) { return m.momenta.*vector.*axis.second; };
        columns.push_back({name + axis.first, numbers(part), "M^2"});
      }
    };
    add("L", &Momenta<double>::l);
    add("S1", &Momenta<double>::s1);
    add("S2", &Momenta<double>::s2);
    return columns;
  }

 private:
  template <class Part>
  io::Numbers numbers(Part const& part) const {
    io::Numbers column(instants_.size());
    std::transform(instants_.begin(), instants_.end(), column.begin(), part);
    return column;
  }

  Binaries start_;
  std::vector<Instant<double>> instants_;
};

class Cycled final : public io::Step {
 public:
  Cycled(std::unique_ptr<io::Source> source, CycleRequest request, StatusLog& log)
      : Step(repeated(std::move(source), {request.steps * request.periods + 1})),
        request_(std::move(request)),
        times_{request_.steps * request_.periods + 1},
        log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    kernels::Settings const settings{request_.seed, given.first_row, times_.rows_per_binary()};
    State const state = state_of(given, name(), settings);
    Series const series({state.binaries, state.ellipses}, given.first_row, request_);
    Snapshot const here{series.binaries(), state.ellipses};
    Described const found = report(here, here, request_.quantities, settings, given, name());
    // A bad binary has NaN angles in its series, which must not get the blame.
    overrule(found.status, describe(state.binaries, {{}}, settings).status);
    overrule(found.status, state.failures);
    log_.record(found.status, given, name(), times_.rows_per_binary());

    io::Table result{{index_columns(given, times_).front()}, given.first_row};
    append(result, series.clock());
    append(result, columns_of(here.binaries, here.ellipses));
    append(result, found.columns);
    if (request_.vectors) append(result, series.vectors());
    append(result, {status_column(found.status)});
    carry(result, marked(state.others, follows_from_state, "_input"), "_input");
    return result;
  }

 private:
  CycleRequest request_;
  Repetition times_;
  StatusLog& log_;
};

}  // namespace

Options options_of(CycleRequest& request) {
  using Text = std::string const&;
  return Options{{"--steps", "N", "Steps of time in each period (default 100)",
                  [&request](Text text) { request.steps = count_from(text, 1, INT32_MAX); }},
                 {"--periods", "N", "Periods to follow (default 1)",
                  [&request](Text text) { request.periods = count_from(text, 1, INT32_MAX); }},
                 {"--vectors", "", "Add L, S1 and S2, in a fixed frame with z along J",
                  [&request](Text) { request.vectors = true; }}} +
         options_of(request.quantities);
}

std::vector<ColumnInfo> cycle_columns() {
  return {
      {"binary", "1", "row of the input, from 0"},
      {"t", "M", "time since the first deltachi_minus"},
      {"cycles", "1", "t over tau"},
      {"azimuth_L", "rad", "angle that L has turned about J since t = 0; NaN for aligned spins"},
      {"L_x ... S2_z", "M^2", "with --vectors: z is along J, and L starts at y = 0, x >= 0"}};
}

std::unique_ptr<io::Source> cycled(std::unique_ptr<io::Source> input, CycleRequest const& request,
                                   StatusLog& log) {
  return std::make_unique<Cycled>(std::move(input), request, log);
}

}  // namespace precessa::pipeline
