// The paper's equation dkappa/du = <S²>, and fixed Dormand-Prince steps on it. In the variables h
// and coupling, which are kappa and u shifted and scaled, it is regular at infinity and at q = 1.
#pragma once

#include <precessa/cycle.hpp>
#include <precessa/resonance.hpp>

namespace precessa {

/// dh/dcoupling on the level curve h = `level`. It continues smoothly past the resonances, where
/// the inner stages of a Runge-Kutta step may land.
template <class Real>
KOKKOS_INLINE_FUNCTION Real level_rate(PhaseSpace<Real> const& space, Stage<Real> const& stage,
                                       Real const& level) {
  // Expand about the point of the level line that is nearest to the centre, (s, y) = (1/2, 0).
  Real const& coupling = stage.coupling.value;
  Real const offset =
      (level - 0.5 * stage.slope) * reciprocal(square(stage.slope) + square(coupling));
  Fraction<Real> const s{0.5 + stage.slope * offset, 0.5 - stage.slope * offset};
  Real const y = coupling * offset;
  Real const z = detail::z_offset(space, s) + 2 * space.width * y;
  Cubic<Real> const cubic =
      cycle_cubic(space, stage, Point<Real>{s, y, z, s.value * s.complement * z - square(y)});
  CubicRoots<Real> const roots = cubic_roots(cubic);

  // <t> from R_D/R_F, after one step of the mean: that leaves only symmetric functions of t- and
  // t+, which stay real when they turn complex.
  Real const middle = max(Real(1e-140), roots.third - cubic.g3 * roots.centre);
  Real const lean = cubic.g3 * roots.span_squared;
  Real const geometric =
      positive_sqrt(max(machine_epsilon * square(middle), square(middle) - 0.25 * cubic.g3 * lean));
  Real const arithmetic = 0.5 * (middle + geometric);
  Real const inverse_root = reciprocal_sqrt(arithmetic);
  Real const mean_t =
      roots.centre +
      0.125 * lean * square(inverse_root) *
          complete_carlson(positive_sqrt(geometric), arithmetic * inverse_root).rd_over_rf;

  Real const slope_rate = 0.5 * (space.high_gap - space.low_gap) - 1;
  return slope_rate * (s.value + coupling * mean_t) + y - stage.slope * mean_t;
}

template <class Real>
struct Integrated {
  Real level;
  Real error;  ///< sum of the steps' embedded estimates, in h; kappa's error is at most 2 h's
};

/// `steps` equal steps of the 5(4) pair of Dormand & Prince (1980, J. Comput. Appl. Math. 6, 19).
template <class Real>
KOKKOS_INLINE_FUNCTION Integrated<Real> integrate_level(PhaseSpace<Real> const& space, Real level,
                                                        Fraction<Real> const& from,
                                                        Fraction<Real> const& to, int steps) {
  constexpr int stages = 7;
  constexpr double nodes[stages] = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
  constexpr double weights[stages][stages - 1] = {
      {},
      {1.0 / 5},
      {3.0 / 40, 9.0 / 40},
      {44.0 / 45, -56.0 / 15, 32.0 / 9},
      {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
      {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
      {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}};
  constexpr double error_weights[stages] = {
      71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};
  double const share = 1.0 / steps;
  Real const size = (to.value - from.value) * share;
  Real rates[stages];
  rates[0] = level_rate(space, stage_at(space, from), level);
  Real error = 0;
  for (int step = 0; step < steps; ++step) {
    Real trial = level;
    Real estimate = error_weights[0] * rates[0];
    for (int i = 1; i < stages; ++i) {
      Real slope = 0;
      for (int j = 0; j < i; ++j) slope = slope + weights[i][j] * rates[j];
      trial = level + size * slope;
      Fraction<Real> const done{(step + nodes[i]) * share, (steps - step - nodes[i]) * share};
      Fraction<Real> const coupling{interpolate(from.value, to.value, done),
                                    interpolate(from.complement, to.complement, done)};
      rates[i] = level_rate(space, stage_at(space, coupling), trial);
      estimate = estimate + error_weights[i] * rates[i];
    }
    level = trial;
    rates[0] = rates[stages - 1];
    error = error + abs(size * estimate);
  }
  return {level, error};
}

template <class Real>
struct SteppedSolution {
  Point<Real> point;  ///< somewhere on the final cycle
  Real error;         ///< as in `Integrated`; NaN if the integration broke down
};

/// Carries the cycle through `point` from one stage of the inspiral to another.
template <class Real>
KOKKOS_INLINE_FUNCTION SteppedSolution<Real> inspiral_rk45(PhaseSpace<Real> const& space,
                                                           Point<Real> const& point,
                                                           Stage<Real> const& from,
                                                           Stage<Real> const& to, int steps) {
  auto const [level, error] =
      integrate_level(space, level_of(from, point), from.coupling, to.coupling, steps);
  Resonances<Real> const ends = resonances_of(space, to);
  Real const range = max(Real(detail::tiny), level_range(to, ends));
  // A result beyond a resonance is wrong by at least that excess, which joins the estimate.
  Real const above_lower = level - level_of(to, ends.lower);
  Real const inside = min(range, max(Real(0), above_lower));
  Real const along = min(Real(1), inside / range);
  return {point_between(ends, {along, 1 - along}), max(abs(above_lower - inside), error)};
}

}  // namespace precessa
