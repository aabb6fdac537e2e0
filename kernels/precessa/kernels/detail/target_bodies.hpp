// The loops before and after an inspiral whose targets are not just separations.
#pragma once

#include <precessa/detail/clock.hpp>
#include <precessa/detail/methods/averaged.hpp>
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

/// Takes the times from v, where that is known.
struct ObserveTimes : TargetColumns {
  precessa::detail::Clock clock;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& one) const {
    Lanes<Real> const row{one};
    BinaryState<Real> const start = row.load(starts);
    Orbit<double*> const& orbit = ends.orbit;
    Real const a = orbit.a != nullptr ? row.load(orbit.a) : row.load(targets.separation);
    Orbit<Real> end = precessa::detail::along_peters(start.orbit, a);
    if (orbit.e && orbit.p) end = {{a, row.load(orbit.e), row.load(orbit.p)}, 0};
    end.v = row.load(Input{orbit.v, 0});
    row.store(precessa::detail::observed_time(row.load(ends.t), start, end, targets.model, clock),
              ends.t);
  }
};

}  // namespace precessa::kernels::detail
