// One precession cycle: its turning points, its averages, and the spins at any phase.
#pragma once

#include <precessa/detail/phase_space.hpp>
#include <precessa/math/agm.hpp>
#include <precessa/math/cubic.hpp>

namespace precessa {

/// The paper's cubic (d deltachi/dt)², expanded about a point of the level curve: (R sin deltaphi)²
/// as a function of t, where s = point.s + coupling t.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Cubic<Real> cycle_cubic(PhaseSpace<Real> const& space,
                                                    Stage<Real> const& stage,
                                                    Point<Real> const& point) {
  auto const& [coupling, rest] = stage.coupling;
  Real const latitude = point.s.complement - point.s.value;
  Real const scaled_z = coupling * point.z;
  return {point.triple_squared,
          latitude * scaled_z +
              2 * (stage.slope * point.y - space.width * rest * point.s.value * point.s.complement),
          -(coupling * scaled_z + square(stage.slope) + stage.cubic * latitude),
          stage.cubic * coupling};
}

/// Along a cycle t = t_minus + t_span sn², with the elliptic parameter m = 1 - kc².
template <class Real>
struct Cycle {
  PhaseSpace<Real> space;
  Stage<Real> stage;
  Point<Real> point;           ///< where t = 0
  Real t_minus, t_span;        ///< in units that stay finite at infinity
  Fraction<Real> minus, plus;  ///< s at deltachi- and deltachi+
  Real span;                   ///< plus - minus
  Real rate;                   ///< sqrt(third - g3 t-): the argument of sn grows in proportion
  Real kc;
  Real above_low_pole, above_high_pole;  ///< h - h(s = 0) and h - h(s = 1); never exactly 0
};

namespace detail {

/// A cycle that runs exactly through a pole is taken as passing it at a distance below rounding.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real away_from_zero(Real const& x, Real const& scale) {
  Real const least = limit_offset * scale;
  return select(abs(x) < least, least, x);
}

}  // namespace detail

/// The cycle through `point`. Distances from a turning point to its pole come from the cubic's
/// value at that pole, which is -(h - h(pole))², and never from a subtraction.
template <class Real>
KOKKOS_INLINE_FUNCTION Cycle<Real> cycle_through(PhaseSpace<Real> const& space,
                                                 Stage<Real> const& stage,
                                                 Point<Real> const& point) {
  Real const& coupling = stage.coupling.value;
  Cubic<Real> const cubic = cycle_cubic(space, stage, point);
  CubicRoots<Real> const roots = cubic_roots(cubic);
  Real t_span = positive_sqrt(max(Real(detail::tiny), roots.span_squared));
  Real const t_minus = min(Real(0), roots.centre - 0.5 * t_span);
  Real const t_plus = roots.centre + 0.5 * t_span;
  Real const above_low = detail::away_from_zero(level_of(stage, point), point.s.value);
  Real const above_high = detail::away_from_zero(
      coupling * point.y - stage.slope * point.s.complement, point.s.complement);

  // The third factor of the cubic at each turning point.
  Real factor_minus = roots.third - cubic.g3 * t_minus;
  Real factor_plus = roots.third - cubic.g3 * t_plus;
  // With the root t- divided out, d = 1 - s+ solves cubic d² + linear d = constant.
  Real const minus_to_high = point.s.complement - coupling * t_minus;
  Real const inverse_minus_to_high = reciprocal(minus_to_high);
  Real const constant = square(above_high) * inverse_minus_to_high;
  Real linear = factor_plus - 2 * stage.cubic * (point.s.complement - coupling * t_plus);

  // Near up-down, t+ and the third root crowd at the pole, and only that quadratic separates them.
  auto const crowded = !roots.third_is_isolated;
  if (any(crowded)) {
    Real const z_at_pole = coupling * (coupling * space.high_gap * (space.low_gap + space.width) +
                                       2 * space.width * above_high);
    linear = select(crowded,
                    (z_at_pole - 2 * stage.slope * above_high - constant) * inverse_minus_to_high,
                    linear);
    Real const gap = sqrt(square(linear) + 4 * stage.cubic * constant);
    Real const sum = 2 * factor_minus - factor_plus;  // the error of the deflation cancels here
    factor_plus = select(crowded, gap, factor_plus);
    factor_minus = select(crowded, 0.5 * (sum + gap), factor_minus);
    t_span = select(crowded, 0.5 * abs(sum - gap) / cubic.g3, t_span);
  }

  Real const span = coupling * t_span;
  Real const plus_value = max(point.s.value, point.s.value + coupling * (t_minus + t_span));
  Real const both = factor_plus + abs(linear);
  auto const rationalised = linear >= 0;
  Real const plus_to_high = select(rationalised, 2 * constant, both) *
                            reciprocal(select(rationalised, both, 2 * stage.cubic));
  Real const minus_value =
      square(above_low) *
      reciprocal(plus_value * (factor_minus + stage.cubic * (plus_value - span)));
  Real const inverse_rate = reciprocal_sqrt(factor_minus);
  return {space,
          stage,
          point,
          t_minus,
          t_span,
          {minus_value, minus_to_high},
          {plus_value, plus_to_high},
          span,
          factor_minus * inverse_rate,
          min(Real(1), positive_sqrt(factor_plus) * inverse_rate),
          above_low,
          above_high};
}

/// The cycle that a binary with q <= 1 is on.
template <class Real>
KOKKOS_INLINE_FUNCTION Cycle<Real> cycle_of(Binary<Real> const& binary) {
  Holes<Real> const holes = holes_of(binary);
  auto const [space, point] = locate(holes, half_angles(binary.angles));
  return cycle_through(space, stage_at(space, coupling_at(holes, binary.r)), point);
}

/// The time average of (deltachi - deltachi-)/(deltachi+ - deltachi-).
template <class Real>
KOKKOS_INLINE_FUNCTION Real mean_deltachi_tilde(Cycle<Real> const& cycle) {
  return complete_carlson(cycle.kc, Real(1)).rd_over_rf;
}

/// s where deltachi has gone the fraction `along` of its way from deltachi- to deltachi+.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Fraction<Real> height_at(Cycle<Real> const& cycle,
                                                     Fraction<Real> const& along) {
  return {cycle.minus.value + cycle.span * along.value,
          cycle.plus.complement + cycle.span * along.complement};
}

/// R cos deltaphi at that place.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real in_plane_product(Cycle<Real> const& cycle, Real const& along) {
  auto const& s = cycle.point.s;
  Real const t = cycle.t_minus + cycle.t_span * along;
  Real const shift = cycle.stage.coupling.value * t;
  return cycle.point.y - cycle.stage.slope * t -
         cycle.space.width * (s.value + shift) * (s.complement - shift);
}

/// The spins at the time `phase` tau after deltachi-. A phase that is uniform in [0, 1] draws them
/// as the paper does; deltaphi is positive in the first half of the cycle.
template <class Real>
KOKKOS_INLINE_FUNCTION Angles<Real> angles_at_phase(Cycle<Real> const& cycle, Real const& phase) {
  auto const [sn, cn, dn] = jacobi_at_quarters(2 * phase, cycle.kc);
  auto const [theta1, theta2] = tilts_at(cycle.space, height_at(cycle, {square(sn), square(cn)}));
  Real const triple = cycle.t_span * cycle.rate * sn * cn * dn;
  return {theta1, theta2, atan2(triple, in_plane_product(cycle, square(sn)))};
}

}  // namespace precessa
