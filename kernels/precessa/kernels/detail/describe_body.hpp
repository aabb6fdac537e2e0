// The loop that evaluates quantities.
#pragma once

#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/quantities.hpp>

namespace precessa::kernels::detail {

struct Describe {
  struct Output {
    Quantity quantity;
    double* values;
  };

  BinaryState<double const*> states;
  Status* status;
  Settings settings;
  RemnantFits fits;
  Input total_mass;
  FrequencyModel frequency_model;
  Input source_mass;
  Matter<double const*> matter;
  bool draws_kick_phase = false;
  int output_count = 0;
  Output outputs[all_quantity_count] = {};

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    for_each_pack<Real>(tile, [&](Lanes<Real> const& lanes) {
      BinaryState<Real> const state = lanes.load(states);
      Matter<Real> const bodies = lanes.load(matter);
      Statuses<Real> statuses = graver(validate(state), validate(bodies, false));
      auto const valid = statuses.is(Status::ok);
      Real const kick_phase =
          draws_kick_phase ? 2 * pi * lanes.draw(settings, Purpose::kick_phase) : Real(0);
      Description<Real> description(precessa::detail::or_stand_in(valid, state),
                                    {fits, kick_phase, lanes.load(total_mass), frequency_model,
                                     lanes.load(source_mass), bodies});
      for (int i = 0; i < output_count; ++i) {
        Real const value = evaluate(outputs[i].quantity, description);
        lanes.store(select(valid, value, Real(not_a_number)), outputs[i].values);
      }
      description.add_notes(statuses);
      lanes.store(statuses, status);
    });
  }
};

}  // namespace precessa::kernels::detail
