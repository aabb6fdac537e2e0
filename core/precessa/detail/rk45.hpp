// The paper's equation dkappa/du = <S²>, and Dormand-Prince steps on it. In the variables h
// and coupling, which are kappa and u shifted and scaled, it is regular at infinity and at q = 1.
#pragma once

#include <precessa/detail/cycle.hpp>
#include <precessa/detail/exact.hpp>
#include <precessa/detail/interruption.hpp>
#include <precessa/detail/resonance.hpp>
#include <precessa/methods.hpp>

namespace precessa {

template <class Real>
struct LevelRate {
  Real rate;
  Real period;      ///< of the precession, up to a constant
  Real regularity;  ///< about 4 kc: 1 for small cycles, 0 where the rate has a logarithmic kink
};

/// dh/dcoupling on the level curve h = `level`. It continues smoothly past the resonances, where
/// the inner stages of a Runge-Kutta step may land.
template <class Real>
KOKKOS_INLINE_FUNCTION LevelRate<Real> level_rate(PhaseSpace<Real> const& space,
                                                  Stage<Real> const& stage, Real const& level) {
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
  constexpr double triple_root_rounding = 1e-6;
  Real const middle =
      max(triple_root_rounding * roots.third + 1e-140, roots.third - cubic.g3 * roots.centre);
  Real const lean = cubic.g3 * roots.span_squared;
  Real const geometric =
      positive_sqrt(max(machine_epsilon * square(middle), square(middle) - 0.25 * cubic.g3 * lean));
  Real const arithmetic = 0.5 * (middle + geometric);
  Real const inverse_root = reciprocal_sqrt(arithmetic);
  auto const [period, mean_sn2] =
      complete_carlson(positive_sqrt(geometric), arithmetic * inverse_root);
  Real const mean_t = roots.centre + 0.125 * lean * square(inverse_root) * mean_sn2;

  Real const slope_rate = 0.5 * (space.high_gap - space.low_gap) - 1;
  return {slope_rate * (s.value + coupling * mean_t) + y - stage.slope * mean_t, period,
          geometric * square(inverse_root)};
}

namespace detail {

template <class Real>
struct Rk45Step {
  Real level;
  LevelRate<Real> end;
  /// In h, times the period. An error in h grows along the solution as the inverse of the period.
  Real error;
};

/// The 5(4) pair of Dormand & Prince (1980, J. Comput. Appl. Math. 6, 19), over `size` in the
/// coupling. `rate_at(node, level)` evaluates at the fraction `node` of the step.
template <class Real, class RateAt>
KOKKOS_FORCEINLINE_FUNCTION Rk45Step<Real> dormand_prince(Real const& level,
                                                          LevelRate<Real> const& start,
                                                          Real const& size, RateAt const& rate_at) {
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
  Real rates[stages];
  rates[0] = start.rate;
  Rk45Step<Real> step{level, start, 0};
  Real estimate = error_weights[0] * start.rate;
  LevelRate<Real> least = start, most = start;
  for (int i = 1; i < stages; ++i) {
    Real slope = 0;
    for (int j = 0; j < i; ++j) slope = slope + weights[i][j] * rates[j];
    step.level = level + size * slope;
    step.end = rate_at(nodes[i], step.level);
    auto const& [rate, period, regularity] = step.end;
    rates[i] = rate;
    estimate = estimate + error_weights[i] * rate;
    least = {min(least.rate, rate), min(least.period, period), min(least.regularity, regularity)};
    most = {max(most.rate, rate), max(most.period, period), max(most.regularity, regularity)};
  }
  // Near up-down a step may cross a kink or jump a narrow band, and the embedded estimate can miss
  // both. Such a step counts as one of first order; the factors were fitted against the exact
  // method.
  auto const unresolved =
      most.regularity > 1.15 * least.regularity || most.period > 3 * least.period;
  Real const doubt = 0.003 * (most.rate - least.rate + 10 * square(size));
  step.error = abs(size) * most.period * (abs(estimate) + select(unresolved, doubt, Real(0)));
  return step;
}

}  // namespace detail

template <class Real>
struct Integrated {
  Real level;
  Real error;  ///< estimated, in h; infinite or NaN if the integration broke down
};

/// h at the coupling `to`, from its value at `from`.
template <class Real>
KOKKOS_INLINE_FUNCTION Integrated<Real> integrate_level(PhaseSpace<Real> const& space, Real level,
                                                        Fraction<Real> const& from,
                                                        Fraction<Real> const& to,
                                                        Rk45Pass const& pass) {
  constexpr int max_sized_steps = 6000;
  constexpr double least_share = 0.01;  // of the budget, so that steps stay finite at a kink
  double shortest = 1e-12;  // grows, so that a pass ends even if its budget is beyond reach
  bool const is_fixed = !(pass.budget > 0);
  Real left = 1, share = 1.0 / pass.steps, error = 0;
  Real least = shortest;  // such a step is taken whatever its error
  LevelRate<Real> start = level_rate(space, stage_at(space, from), level);
  for (int count = 0; count < (is_fixed ? pass.steps : max_sized_steps) && any(left > 0); ++count) {
    if (detail::is_interrupted()) break;
    share = select(left < 1.01 * share, left, share);
    auto const step = detail::dormand_prince(
        level, start, (to.value - from.value) * share, [&](double node, Real const& trial) {
          Real const ahead = left - node * share;
          Fraction<Real> const done{1 - ahead, ahead};
          return level_rate(space,
                            stage_at(space, {interpolate(from.value, to.value, done),
                                             interpolate(from.complement, to.complement, done)}),
                            trial);
        });
    Real const excess = is_fixed ? Real(0) : step.error / (pass.budget * (share + least_share));
    auto const taken = left > 0 && (excess <= 1 || share <= least);
    level = select(taken, step.level, level);
    error = select(taken, error + step.error, error);
    left = select(taken, left - share, left);
    start = {select(taken, step.end.rate, start.rate), select(taken, step.end.period, start.period),
             select(taken, step.end.regularity, start.regularity)};
    if (is_fixed) continue;
    Real const growth = min(max(0.85 / sqrt(sqrt(excess + 1e-8)), Real(0.2)), Real(2));
    // On the separatrix the rate is noisy with rounding, and only longer steps lead away from it.
    shortest *= 1.005;
    least = max(Real(shortest), least * select(taken && excess > 1, Real(1.5), Real(0.97)));
    share = min(max(share * growth, least), Real(1.0 / pass.steps));
  }
  return {level, select(left > 0, Real(infinity), error / start.period)};
}

template <class Real>
struct SteppedSolution {
  Point<Real> point;  ///< somewhere on the final cycle
  Real error;         ///< as in `Integrated`
};

/// Carries the cycle through `point` from one stage of the inspiral to another.
template <class Real>
KOKKOS_INLINE_FUNCTION SteppedSolution<Real> inspiral_rk45(PhaseSpace<Real> const& space,
                                                           Point<Real> const& point,
                                                           Stage<Real> const& from,
                                                           Stage<Real> const& to,
                                                           Rk45Pass const& pass) {
  auto const [level, error] =
      integrate_level(space, level_of(from, point), from.coupling, to.coupling, pass);
  Resonances<Real> const ends = resonances_of(space, to);
  Real const range = max(Real(detail::tiny), level_range(to, ends));
  // A result beyond a resonance is wrong by at least that excess, which joins the estimate.
  Real const above_lower = level - level_of(to, ends.lower);
  Real const inside = min(range, max(Real(0), above_lower));
  Real const along = min(Real(1), inside / range);
  SteppedSolution<Real> solution{point_between(ends, {along, 1 - along}),
                                 max(abs(above_lower - inside), error)};
  // Beside a small spin, the band in which up-down is unstable may lie between two stages of a
  // step. The solution has then left its branch, and so changed its invariant.
  constexpr double narrow_gap = 1e-4, narrow_width = 0.1, other_branch = 1e-3;
  Mask<Real> const may_jump = space.high_gap < narrow_gap && space.width < narrow_width;
  if (any(may_jump)) {
    Real const change =
        abs(invariant_at(space, to, solution.point).value - invariant_at(space, from, point).value);
    solution.error = select(may_jump && change > other_branch, max(solution.error, change * range),
                            solution.error);
  }
  return solution;
}

}  // namespace precessa
