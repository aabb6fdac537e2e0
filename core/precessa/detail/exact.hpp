// The precession-averaged inspiral with no time stepping: the cycle at any separation is the one
// that encloses the same share of the phase space (docs/exact-inspiral.md).
#pragma once

#include <precessa/detail/invariant.hpp>
#include <precessa/detail/resonance.hpp>

namespace precessa {

template <class Real>
struct Solution {
  Point<Real> point;  ///< somewhere on the cycle that was sought
  Mask<Real> converged;
};

/// The invariant of the cycle through `point`. At infinity it is the height s.
template <class Real>
KOKKOS_INLINE_FUNCTION Fraction<Real> invariant_at(PhaseSpace<Real> const& space,
                                                   Stage<Real> const& stage,
                                                   Point<Real> const& point) {
  auto const coupled = stage.coupling.value > detail::least_coupling;
  if (!any(coupled)) return point.s;
  return select(coupled, invariant_of(cycle_through(space, stage, point)).area, point.s);
}

namespace detail {

/// Finds where a rising function of x in [0, 1] meets a target: Halley's method, with the curvature
/// from the last two samples, inside a bracket.
template <class Real>
struct RootSearch {
  struct Sample {
    Real x, residual, slope;
  };

  static constexpr double resolution = 1e-80;  // far below the invariant of aligned spins

  Real x;
  Sample previous;
  Mask<Real> active;
  Real floor = 0, ceiling = 1;

  /// `noise` is the rounding error of the residual; the function is smooth over `length`.
  KOKKOS_FORCEINLINE_FUNCTION void advance(Sample const& now, Real const& noise,
                                           Real const& length) {
    Real const inverse_slope = reciprocal(now.slope);
    Real const newton = -now.residual * inverse_slope;
    Real const back = previous.x - x;
    Real const inverse_back = reciprocal(select(abs(back) > tiny, back, Real(1)));
    Real const half_curvature =
        (3 * (previous.residual - now.residual) * inverse_back - 2 * now.slope - previous.slope) *
        inverse_back;
    Real const bend = min(Real(0.4), max(Real(-0.4), newton * half_curvature * inverse_slope));
    Real next = x + newton * (1 - bend * (1 - 2 * bend));

    floor = select(now.residual < 0, x, floor);
    ceiling = select(now.residual < 0, ceiling, x);
    auto const lost = abs(now.residual) <= noise || next == x ||
                      ceiling - floor <= 4 * machine_epsilon * x + resolution;
    auto const inside =
        next > floor && next < ceiling;  // strictly, or rounding could make it cycle
    // The error after the step, over `length`: quadratic in it, times the error of the curvature.
    Real const inverse_length = reciprocal(length + tiny);
    Real const step = min(Real(1), abs(newton) * inverse_length);
    Real const error = square(step) * min(Real(1), square(back * inverse_length) + step);
    auto const settled = inside && error < machine_epsilon;
    if (any(active && !inside)) {
      Real const shrunk = ceiling * min(Real(0.01), max(sqrt(ceiling), Real(1e-10)));
      Real const between = select(floor > 0, sqrt(floor * ceiling), shrunk);
      next = select(inside, next, between);
    }
    previous = now;
    x = select(active && (settled || !lost), next, x);
    active = active && !lost && !settled;
  }
};

}  // namespace detail

/// The cycle whose invariant is `area`.
template <class Real>
KOKKOS_INLINE_FUNCTION Solution<Real> solve_for_invariant(PhaseSpace<Real> const& space,
                                                          Stage<Real> const& stage,
                                                          Fraction<Real> const& area) {
  constexpr int max_steps = 200;
  auto const coupled = stage.coupling.value > detail::least_coupling;
  auto const at_infinity = [&] { return point_at(space, area, {1, 0}); };
  if (!any(coupled)) return {at_infinity(), !coupled};

  detail::ResonancesFound<Real> const found = detail::resonances_around(space, stage, area);
  Resonances<Real> const& ends = found.resonances;
  Real const range = max(Real(detail::tiny), level_range(stage, ends));

  // The unknown is kappa-tilde, counted from the nearer resonance so that it keeps its digits.
  auto const from_lower = area.value < area.complement;
  auto const oriented = [&](Fraction<Real> const& f) {
    return select(from_lower, f, Fraction<Real>{f.complement, f.value});
  };
  Fraction<Real> const target = oriented(area);

  // The first guess is the cubic whose end slopes follow from the frequencies at the resonances.
  Real const inverse_range = reciprocal(range);
  auto const end_slope = [&](Point<Real> const& end) {
    Real const frequency_squared = max(Real(detail::tiny), -cycle_cubic(space, stage, end).g2);
    return min(Real(2.5), max(Real(0.1), positive_sqrt(frequency_squared) * inverse_range));
  };
  auto const [near, far] = oriented({end_slope(ends.lower), end_slope(ends.upper)});
  Real const bow = (near - 1) * target.complement - (far - 1) * target.value;
  detail::RootSearch<Real> search{
      target.value * (1 + target.complement * bow), {0, -target.value, reciprocal(near)}, coupled};

  auto const current = [&] { return point_between(ends, oriented({search.x, 1 - search.x})); };
  for (int step = 0; step < max_steps && any(search.active); ++step) {
    Cycle<Real> const cycle = cycle_through(space, stage, current());
    Invariant<Real> const got = invariant_of(cycle);
    search.advance({search.x, oriented(got.area).value - target.value, got.density * range},
                   machine_epsilon * (0.5 * got.magnitude + target.value),
                   search.x * square(cycle.kc));
  }
  Point<Real> point = current();
  if (any(!coupled)) point = select(coupled, point, at_infinity());
  return {point, !coupled || (found.converged && !search.active)};
}

/// Carries the cycle through `point` from one stage of the inspiral to another.
template <class Real>
KOKKOS_INLINE_FUNCTION Solution<Real> inspiral_exact(PhaseSpace<Real> const& space,
                                                     Point<Real> const& point,
                                                     Stage<Real> const& from,
                                                     Stage<Real> const& to) {
  return solve_for_invariant(space, to, invariant_at(space, from, point));
}

}  // namespace precessa
