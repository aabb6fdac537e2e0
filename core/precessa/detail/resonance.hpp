// The two spin-orbit resonances, and the family of cycles between them.
#pragma once

#include <precessa/detail/phase_space.hpp>

namespace precessa {

/// The minimum of kappa, on the meridian deltaphi = pi, and its maximum, on deltaphi = 0.
template <class Real>
struct Resonances {
  Point<Real> lower, upper;
};

namespace detail {

/// Below this coupling the spins cannot be told from those at infinity.
inline constexpr double least_coupling = 1e-40;

/// The search for one extreme of h along a meridian, in the variable sqrt(s/(1 - s)). R(s) bends
/// faster than width s (1 - s), so there is exactly one, and no choice among the roots of a
/// quintic.
template <class Real>
struct ResonanceSearch {
  static constexpr double at_pole = 1e40, range = 1e45;
  static constexpr double largest_ratio = 1e4;  // of one step
  /// The model's steps can settle into a cycle. Past this count every other step halves the
  /// bracket.
  static constexpr int trusted_steps = 24;

  Real at = 1;
  Real floor = 1 / range, ceiling = range;
  Mask<Real> active = at > 0;
  int steps = 0;

  /// Starts at the extreme that h would have if R²/(s (1 - s)) and the slope kept the values that
  /// they have at the nearer pole.
  KOKKOS_FORCEINLINE_FUNCTION void begin(PhaseSpace<Real> const& space, Real const& tilt,
                                         double side) {
    auto const near_high = side * tilt > 0;
    Real const outer =
        select(near_high, outer_product(space, {1, 0}), outer_product(space, {0, 1}));
    Real const steepness = max(abs(tilt) - side * space.width, Real(0));
    Real const t = min(Real(largest_ratio), steepness * reciprocal_sqrt(outer + tiny));
    Real const root = positive_sqrt(square(t) + 1);
    at = select(near_high, root + t, root - t);
  }

  KOKKOS_FORCEINLINE_FUNCTION Fraction<Real> height() const {
    Real const complement = reciprocal(1 + square(at));
    return {square(at) * complement, complement};
  }

  /// `side` is +1 for the maximum and -1 for the minimum, and `tilt` is slope/coupling. Stops once
  /// the squared relative step is below `tolerance`, or the derivative is lost in rounding.
  KOKKOS_FORCEINLINE_FUNCTION void advance(PhaseSpace<Real> const& space, Real const& tilt,
                                           double side, Real const& tolerance) {
    auto const [s, rest] = height();
    Real const above = space.width * s, below = space.width * rest;
    Real const rising = s * (above + space.low_gap), falling = rest * (below + space.high_gap);
    Real const d_rising = 2 * above + space.low_gap, d_falling = 2 * below + space.high_gap;
    Real const inverse_radius = reciprocal_sqrt(rising * falling);  // 1/R
    Real const push = d_rising * falling * inverse_radius;
    Real const pull = d_falling * rising * inverse_radius;
    Real const scale = push + pull;
    // 2 side (dh/ds) / coupling, and minus its derivative in the logarithm of the variable.
    Real const derivative = 2 * side * (tilt + below - above) + push - pull;
    Real const mismatch = (space.low_gap * falling - space.high_gap * rising) * inverse_radius;
    Real const bend = 0.5 * square(mismatch) + space.low_gap * space.high_gap +
                      d_rising * d_falling +
                      4 * side * space.width * rising * falling * inverse_radius;
    Real const curvature = max(1e-30 * scale, 2 * s * rest * inverse_radius * bend);

    // The step solves a model, constant + push/ratio - pull ratio, that is exact for width = 0.
    Real const linear = derivative * scale * reciprocal(curvature) - (push - pull);
    Real const both = abs(linear) + positive_sqrt(square(linear) + 4 * push * pull + tiny);
    auto const outwards = linear > 0;
    Real ratio =
        select(outwards, both, 2 * push) * reciprocal(select(outwards, 2 * pull, both) + tiny);
    ratio = min(Real(largest_ratio), max(Real(1 / largest_ratio), ratio));

    floor = select(derivative > 0, at, floor);
    ceiling = select(derivative > 0, ceiling, at);
    Real next = at * ratio;
    auto const lost =
        abs(derivative) <= 2 * machine_epsilon * scale || floor > at_pole || ceiling < 1 / at_pole;
    auto escapes = next < floor || next > ceiling;
    auto const settled = square(ratio - 1) < tolerance || ceiling <= floor * (1 + machine_epsilon);
    if (++steps > trusted_steps && steps % 2 == 0) escapes = escapes || !settled;
    if (any(escapes)) next = select(escapes, select(settled, at, sqrt(floor * ceiling)), next);
    at = select(active && !lost, next, at);
    active = active && !lost && !settled;
  }
};

template <class Real>
struct ResonancesFound {
  Resonances<Real> resonances;
  Mask<Real> converged;
};

/// Points on the two meridians, near enough to the resonances that their cycles enclose much less
/// than the shares `area.value` and `area.complement` of the phase space.
template <class Real>
KOKKOS_INLINE_FUNCTION ResonancesFound<Real> resonances_around(PhaseSpace<Real> const& space,
                                                               Stage<Real> const& stage,
                                                               Fraction<Real> const& area) {
  constexpr int max_steps = 200;
  constexpr double margin = 0.04, rounding = 1e-18;  // the error is the square of the last step
  Real const tilt = stage.slope * reciprocal(max(Real(least_coupling), stage.coupling.value));
  ResonanceSearch<Real> lower, upper;
  lower.begin(space, tilt, -1);
  upper.begin(space, tilt, +1);
  for (int step = 0; step < max_steps && any(lower.active || upper.active); ++step) {
    lower.advance(space, tilt, -1, margin * area.value + rounding);
    upper.advance(space, tilt, +1, margin * area.complement + rounding);
  }
  return {{point_at(space, lower.height(), {1, 0}), point_at(space, upper.height(), {0, 1})},
          !(lower.active || upper.active)};
}

}  // namespace detail

template <class Real>
KOKKOS_INLINE_FUNCTION Resonances<Real> resonances_of(PhaseSpace<Real> const& space,
                                                      Stage<Real> const& stage) {
  return detail::resonances_around(space, stage, {0, 0}).resonances;
}

/// h at the upper resonance minus h at the lower.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real level_range(Stage<Real> const& stage,
                                             Resonances<Real> const& ends) {
  auto const& [lower, upper] = ends;
  return stage.slope * (upper.s.value * lower.s.complement - lower.s.value * upper.s.complement) +
         stage.coupling.value * (upper.y - lower.y);
}

/// A point of the cycle with the paper's kappa-tilde = `along`. Real orientations form a convex
/// body, so the straight line between the resonances crosses every cycle once.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Point<Real> point_between(Resonances<Real> const& ends,
                                                      Fraction<Real> const& along) {
  auto const& [a, b] = ends;
  // s (1 - s) z - y² is a cubic along the line that vanishes at both ends; this factors them out.
  Real const mixed = a.s.value * b.s.complement + b.s.value * a.s.complement;
  Real const cross = -2 * a.y * b.y;
  Real const slope_a = mixed * a.z + a.s.value * a.s.complement * (b.z - a.z) + cross;
  Real const slope_b = mixed * b.z + b.s.value * b.s.complement * (a.z - b.z) + cross;
  return {{interpolate(a.s.value, b.s.value, along),
           interpolate(a.s.complement, b.s.complement, along)},
          interpolate(a.y, b.y, along),
          interpolate(a.z, b.z, along),
          max(Real(0), along.value * along.complement * interpolate(slope_a, slope_b, along))};
}

}  // namespace precessa
