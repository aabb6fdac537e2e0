// The loop that follows the precession in time.
#pragma once

#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/series.hpp>

namespace precessa::kernels::detail {

struct FollowCycle {
  BinaryState<double const*> states;
  double steps;  ///< in each period
  Instant<double*> instants;
  Status* status;
  Settings settings;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    for_each_pack<Real>(tile, [&](Lanes<Real> const& lanes) {
      BinaryState<Real> const state = lanes.load(states);
      Real const phase = lanes.gather(
          [&](std::size_t row) { return static_cast<double>(key_of(settings, row).draw) / steps; });
      Instant<Real> const instant = CycleSeries<Real>(state).at(phase);
      lanes.store(instant.phase, instants.phase);
      lanes.store(instant.time, instants.time);
      lanes.store(instant.angles, instants.angles);
      lanes.store(instant.phi_l, instants.phi_l);
      lanes.store(instant.momenta, instants.momenta);
      lanes.store(validate(state), status);
    });
  }
};

}  // namespace precessa::kernels::detail
