// The loops before and after an inspiral whose targets are not just separations.
#pragma once

#include <precessa/kernels/detail/paths.hpp>

namespace precessa::kernels::detail {

struct TargetColumns {
  Target<Input, Input, Input> targets;
  BinaryState<double const*> starts;
  Arrival<double*, Status*> ends;

  KOKKOS_FORCEINLINE_FUNCTION Target<> target_of(Lanes<double> const& row) const {
    return {row.load(targets.separation), row.load(targets.frequency), row.load(targets.total_mass),
            targets.model, targets.harmonic};
  }
};

/// Fills a and v of the ends.
struct FindGoals : TargetColumns {
  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& one) const {
    Lanes<Real> const row{one};
    Goal<Real> const goal = precessa::detail::goal_of(row.load(starts), target_of(row));
    if (ends.orbit.a != nullptr) row.store(goal.a, ends.orbit.a);
    if (ends.orbit.v != nullptr) row.store(goal.v, ends.orbit.v);
  }
};

struct AddTargetStatuses : TargetColumns {
  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& one) const {
    Lanes<Real> const row{one};
    Status& status = ends.status[one.first];
    status = precessa::detail::with_target_status(
        status, target_of(row), row.load(starts).orbit.e != 0, row.load(ends.orbit.a));
  }
};

}  // namespace precessa::kernels::detail
