// Runs the operations of a plan on one chunk, on the host.
#pragma once

#include "importing/plan/plan.hpp"

namespace precessa::drivers {

class Evaluation {
 public:
  /// Both must outlive it.
  Evaluation(Plan const& plan, io::Table const& chunk, std::uint64_t seed)
      : plan_(plan), chunk_(chunk), seed_(seed), values_(plan.operations.size()) {}

  /// Each is worked out once, when it is first needed.
  io::Numbers operator()(Slot slot);

  /// The chunk in the columns of the plan's schema.
  io::Table converted();

 private:
  io::Numbers convert_all(Operation::Convert const& action);
  void place_all(Operation::AtFrequency const& action);

  Plan const& plan_;
  io::Table const& chunk_;
  std::uint64_t seed_;
  std::vector<std::optional<io::Numbers>> values_;
};

}  // namespace precessa::drivers
