// `precessa cycle`: each binary at equal steps of time, from deltachi- on.
#include "commands/command.hpp"

namespace precessa::drivers {
namespace {

class Cycle final : public TableCommand {
 public:
  Cycle() { columns.columns = {Quantity::deltachi, Quantity::theta_L, Quantity::omega_L}; }

 private:
  Options own_options() override {
    using Text = std::string const&;
    return Options{
               {"--steps", "N", "The number of time steps in each precession period (default 100)",
                [this](Text text) { series_.steps = count_from(text, 1, INT32_MAX); }},
               {"--periods", "N", "The number of precession periods to follow (default 1)",
                [this](Text text) { periods_ = count_from(text, 1, INT32_MAX); }},
               {"--vectors", "", "Add L, S1 and S2, in a fixed frame with z along J",
                [this](Text) { series_.wants_vectors = true; }},
               columns_option(columns)} +
           remnant_options(quantity_options);
  }

  Task start(Schema const& schema, Notes& /*notes*/) const override {
    Repetition const times{series_.steps * periods_ + 1};
    KernelRequest request{series_, columns.quantities()};
    if (quantity_options.uses_matter && schema.has_matter())
      request.quantities.push_back(Quantity::tau);  // for its status
    auto const run = [this, times, request](Batch const& batch) {
      kernels::Settings const settings{input.seed, batch.table.first_row, times.rows_per_binary()};
      Results results = run_on_device(batch, {request}, quantity_options, settings).front();
      results.of_start = graver(results.of_start, std::exchange(results.of_inspiral, {}));
      Output output{{index_columns(batch.table, times).front(),
                     {"t", results.t, "M"},
                     {"cycles", results.cycles, "1"},
                     {"azimuth_L", results.azimuth_l, "rad"}}};
      output.add(state_and_quantities(columns, batch, results).first);
      if (series_.wants_vectors) output.add(columns_of(results.vectors, momentum_columns()));
      output.add_status(statuses_of(batch, quantity_options, results));
      return output;
    };
    return {run, times, false, "_input", follows_from_state};
  }

  TimeSeries series_{100, false};
  std::uint64_t periods_ = 1;
};

}  // namespace

CommandInfo cycle_command() {
  return {
      "cycle",
      "Follow each binary's precession cycle as a time series",
      InputKind::file,
      make_command<Cycle>,
      {{"binary", "1", "row of the input, from 0"},
       {"t", "M", "time since the first deltachi_minus"},
       {"cycles", "1", "t over tau"},
       {"azimuth_L", "rad", "angle that L has turned about J since t = 0; NaN for aligned spins"},
       {"L_x ... S2_z", "M^2", "with --vectors: z is along J, and L starts at y = 0, x >= 0"}}};
}

}  // namespace precessa::drivers
