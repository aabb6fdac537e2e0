// The one way by which the drop-ins reach the kernels. They give numbers, and no text of options.
#pragma once

#include "commands/command.hpp"

namespace precessa::python {

class DropIn final : public drivers::TableCommand {
 public:
  /// Each column of `inspirals` has a row for each binary and stop. Without them, the binaries are
  /// described. The result has the state, chieff, kappa and these quantities.
  DropIn(std::vector<std::string> const& quantities, std::optional<drivers::Inspirals> inspirals)
      : inspirals_(std::move(inspirals)) {
    columns.columns = {Quantity::chieff, Quantity::kappa};
    for (std::string const& name : quantities) {
      if (auto const quantity = drivers::quantity_named(name)) columns.add(*quantity);
    }
    if (!inspirals_) return;
    if (inspirals_->wants_time) columns.add(&drivers::time_column);
    if (std::visit([](auto const& one) { return gives_vectors(one); }, inspirals_->method)) {
      for (auto const& component : drivers::vector_columns()) columns.add(&component);
    }
  }

 private:
  drivers::Task start(drivers::Schema const& /*schema*/, drivers::Notes& /*notes*/) const override {
    std::size_t const stops = inspirals_ ? inspirals_->stops : 1;
    auto const run = [this, stops](drivers::Batch const& batch) {
      drivers::KernelRequest request{{}, columns.quantities()};
      if (inspirals_) {
        auto& part = request.motion.emplace<drivers::Inspirals>(*inspirals_);
        for (io::Numbers* const all : {&part.targets.separation, &part.phase, &part.switch_at}) {
          if (all->size() > 0) *all = all->slice(batch.table.first_row, batch.rows());
        }
      }
      auto const results =
          run_on_device(batch, {request}, {}, {0, batch.table.first_row, stops}).front();
      drivers::Output output = state_and_quantities(columns, batch, results);
      output.add_status(statuses_of(batch, {}, results));
      return output;
    };
    return {run, {1, stops}, inspirals_ && drivers::is_slow(inspirals_->method)};
  }

  std::optional<drivers::Inspirals> inspirals_;
};

}  // namespace precessa::python
