// The parts of the spins in the orbital plane, along a cycle. At the turning points they are
// collinear, and in between the square of any weighted sum is a concave parabola in deltachi.
#pragma once

#include <precessa/detail/cycle.hpp>

namespace precessa::detail {

/// a1 sin theta1 and a2 sin theta2 cos deltaphi, over a1 + a2.
template <class Real>
struct Collinear {
  Real first, second;
};

template <class Real>
struct InPlane {
  Collinear<Real> minus, plus;
  Real travel;  ///< of a1 cos theta1 between them, over a1 + a2
};

template <class Real>
KOKKOS_INLINE_FUNCTION InPlane<Real> in_plane_of(Cycle<Real> const& cycle) {
  PhaseSpace<Real> const& space = cycle.space;
  auto const at = [&](Fraction<Real> const& s, Real const& above_pole) {
    Real const above = space.width * s.value, below = space.width * s.complement;
    Real const far_above = above + space.low_gap, far_below = below + space.high_gap;
    Real const first = sqrt(select(space.primary_down_at_low, above, far_above) *
                            select(space.primary_up_at_high, below, far_below));
    Real const second = sqrt(select(space.primary_down_at_low, far_above, above) *
                             select(space.primary_up_at_high, far_below, below));
    return Collinear<Real>{first, select(above_pole > 0, second, -second)};
  };
  return {at(cycle.minus, cycle.above_low_pole), at(cycle.plus, cycle.above_high_pole),
          space.width * cycle.span};
}

/// The in-plane part of a weighted sum of the two. Its square has only positive terms.
template <class Real>
struct InPlaneSum {
  Real minus, plus;  ///< signed, at the turning points
  Real bulge;        ///< the weight of x (1 - x) in its square

  InPlaneSum() = default;
  KOKKOS_FORCEINLINE_FUNCTION InPlaneSum(InPlane<Real> const& parts, Real const& weight1,
                                         Real const& weight2)
      : minus(weight1 * parts.minus.first + weight2 * parts.minus.second),
        plus(weight1 * parts.plus.first + weight2 * parts.plus.second),
        bulge(square((weight1 - weight2) * parts.travel)) {}

  KOKKOS_FORCEINLINE_FUNCTION Real squared_at(Fraction<Real> const& x) const {
    return interpolate(square(minus), square(plus), x) + bulge * x.value * x.complement;
  }
};

}  // namespace precessa::detail
