#include "steps/cycle.hpp"

#include "columns/input_columns.hpp"
#include "columns/matter_columns.hpp"
#include "steps/repeat.hpp"

namespace precessa::drivers {
namespace {

class Cycled final : public io::Step {
 public:
  Cycled(std::unique_ptr<io::Source> source, CycleRequest request, StatusLog& log)
      : Step(repeated(std::move(source), {request.steps * request.periods + 1})),
        request_(std::move(request)),
        times_{request_.steps * request_.periods + 1},
        log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    Starts const starts = starts_in(given, name());
    Wanted wanted = wanted_for(request_.columns, starts, given, name());
    if (has_matter(wanted.matter)) wanted.quantities.push_back(Quantity::tau);  // for its status
    Results const results = cycle_chunk(starts, {request_.steps, request_.vectors}, wanted,
                                        {request_.seed, given.first_row, times_.rows_per_binary()});
    StatusCodes const status = statuses_of(starts, wanted, results);
    log_.record(status, given, name(), times_.rows_per_binary());

    io::Table table{{index_columns(given, times_).front(),
                     {"t", results.t, "M"},
                     {"cycles", results.cycles, "1"},
                     {"azimuth_L", results.azimuth_l, "rad"}},
                    given.first_row};
    append(table, columns_of(results.end, starts.is_eccentric));
    append(table, requested_columns(request_.columns, wanted, results));
    if (request_.vectors) append(table, columns_of(results.vectors, momentum_columns()));
    append(table, {status_column(status)});
    keep_input_columns(table, marked(starts.others, follows_from_state, "_input"), "_input");
    return table;
  }

 private:
  CycleRequest request_;
  Repetition times_;
  StatusLog& log_;
};

}  // namespace

Options options_of(CycleRequest& request) {
  using Text = std::string const&;
  return Options{
             {"--steps", "N", "The number of time steps in each precession period (default 100)",
              [&request](Text text) { request.steps = count_from(text, 1, INT32_MAX); }},
             {"--periods", "N", "The number of precession periods to follow (default 1)",
              [&request](Text text) { request.periods = count_from(text, 1, INT32_MAX); }},
             {"--vectors", "", "Add L, S1 and S2, in a fixed frame with z along J",
              [&request](Text) { request.vectors = true; }}} +
         options_of(request.columns);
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

}  // namespace precessa::drivers
