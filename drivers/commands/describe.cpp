// `precessa describe`: the binaries with their quantities.
#include "commands/command.hpp"

namespace precessa::drivers {
namespace {

class Describe final : public TableCommand {
 public:
  Describe() { columns = {{Quantity::chieff, Quantity::kappa}, {&delay_column}}; }

 private:
  Options own_options() override {
    return Options{columns_option(columns)} + remnant_options(quantity_options) +
           Options{frequency_option(columns)};
  }

  Task start(Schema const& /*schema*/, Notes& /*notes*/) const override {
    return {[this, quantities = columns.quantities()](Batch const& batch) {
      Results const results = run_on_device(batch, {{{}, quantities}}, quantity_options,
                                            {input.seed, batch.table.first_row})
                                  .front();
      Output output = state_and_quantities(columns, batch, results);
      output.add_status(statuses_of(batch, quantity_options, results));
      return output;
    }};
  }
};

}  // namespace

CommandInfo describe_command() {
  return {"describe", "Compute quantities such as chi_eff and chi_p, without evolving",
          InputKind::file_or_draws, make_command<Describe>};
}

}  // namespace precessa::drivers
