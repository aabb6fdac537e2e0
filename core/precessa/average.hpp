// Time averages over a precession cycle (Gerosa et al. 2023, arXiv:2304.04801, section III A).
#pragma once

#include <precessa/precession.hpp>

namespace precessa {

/// Averages of powers of x = deltachi-tilde.
template <class Real>
struct Moments {
  Real first, second;
  Real mixed;  ///< of x (1 - x)
};

/// The averages of deltachi-tilde and of its square, Eqs. (59) and (60), for kc = sqrt(1 - m) in
/// [0, 1]. The paper's forms cancel as m -> 0; after one Landen step the power of m divides out.
template <class Real>
KOKKOS_INLINE_FUNCTION Moments<Real> deltachi_tilde_moments(Real const& kc) {
  auto const stalls = kc == 0;  // the binary never leaves deltachi+
  Real const modulus = select(stalls, Real(1), kc);
  Real const excess =  // (<x> - 1/2)/m
      complete_carlson(2 * sqrt(modulus), 1 + modulus).rd_over_rf / (2 * square(1 + modulus));
  Real const first = select(stalls, Real(1), 0.5 + (1 - kc) * (1 + kc) * excess);
  Real const mixed = select(stalls, Real(0), (0.5 - (1 + square(kc)) * excess) / 3);
  return {first, first - mixed, mixed};
}

namespace detail {

/// The trapezoidal rule in y, where x/(1 - x) = exp(2 y). That sends every real singularity outside
/// the cycle to Im y = pi/2, however near it is to a turning point, so the error falls as
/// exp(-pi²/step) for kinks and for m -> 1 alike. The chord between the values at the turning
/// points is averaged in closed form, which lets the sum over what remains stop early.
template <class Real, class Function>
class AverageRule {
 public:
  static constexpr double first_step = 1.0 / 3;

  KOKKOS_INLINE_FUNCTION AverageRule(PrecessionCycle<Real> const& p, Function const& function)
      : function_(function),
        kc_squared_(square(p.cycle.kc)),
        complete_(p.complete),
        at_minus_(function(Fraction<Real>{0, 1})),
        at_plus_(function(Fraction<Real>{1, 0})) {}

  KOKKOS_INLINE_FUNCTION Real size() const { return abs(at_minus_) + abs(at_plus_); }

  /// The average from nodes `step` apart, shifted by `offset` steps. It stops where a kink at a
  /// turning point would add about exp(-2 reach).
  KOKKOS_INLINE_FUNCTION Real operator()(double step, double offset, double reach) const {
    double const growth = exp(2 * step), far = exp(4 * reach);
    double ratio = exp(2 * (offset * step - reach));
    Real sum = 0;
    for (auto active = kc_squared_ >= 0; any(active); ratio *= growth) {
      double const complement = 1 / (1 + ratio);
      Fraction<Real> const x{ratio * complement, complement};
      Real const slowing = 1 + kc_squared_ * ratio;
      Real const rest = function_(x) - interpolate(at_minus_, at_plus_, x);
      sum = select(active, sum + rest * sqrt(ratio * complement) * reciprocal_sqrt(slowing), sum);
      active = active && ratio * slowing < far;
    }
    Real const mean = complete_.rd_over_rf;
    return interpolate(at_minus_, at_plus_, {mean, 1 - mean}) + step * sum / complete_.rf;
  }

 private:
  Function const& function_;
  Real kc_squared_;
  CompleteCarlson<Real> complete_;
  Real at_minus_, at_plus_;
};

/// To about 1e-12, for a function whose only singularities are real branch points outside the cycle
/// or at its ends.
template <class Real, class Function>
KOKKOS_INLINE_FUNCTION Real average_at_once(PrecessionCycle<Real> const& p,
                                            Function const& function) {
  constexpr double reach = 14;
  using Rule = AverageRule<Real, Function>;
  return Rule(p, function)(Rule::first_step, 0, reach);
}

}  // namespace detail

/// A time average over a precession cycle, with its error.
template <class Real>
struct Average {
  Real value;
  Real error;            ///< estimated from the last refinements
  Mask<Real> converged;  ///< whether that is within the tolerance
};

/// The time average of `function(deltachi_tilde)`, which takes a Fraction and must be finite. The
/// tolerance is relative to the size of the function. Smooth functions take a few hundred calls; a
/// kink or a jump inside the cycle takes up to half a million.
template <class Real, class Function>
KOKKOS_INLINE_FUNCTION Average<Real> average_along(PrecessionCycle<Real> const& p,
                                                   Function const& function,
                                                   double tolerance = 1e-10) {
  constexpr int max_refinements = 12;
  constexpr double reach = 18;
  detail::AverageRule<Real, Function> const rule(p, function);
  double step = 2 * rule.first_step;
  Real value = rule(step, 0, reach);
  Real const size = rule.size() + abs(value) + abs(function(Fraction<Real>{0.5, 0.5}));
  Real change = infinity, error = infinity;
  auto active = error > 0;
  for (int level = 0; level < max_refinements && any(active); ++level, step /= 2) {
    Real const correction = 0.5 * (rule(step, 0.5, reach) - value);
    value = select(active, value + correction, value);
    // Near a kink one correction can vanish by chance, so the one before counts too.
    error = select(active, max(0.25 * change, abs(correction)), error);
    change = abs(correction);
    active = active && error > tolerance * size;
  }
  return {value, error, error <= tolerance * size};
}

/// The time average of `function(angles)` over both halves of the cycle, Eq. (58).
template <class Real, class Function>
KOKKOS_INLINE_FUNCTION Average<Real> precession_average(PrecessionCycle<Real> const& p,
                                                        Function const& function,
                                                        double tolerance = 1e-10) {
  auto const both_halves = [&](Fraction<Real> const& along) {
    Angles<Real> const a = angles_at(p, along);
    return 0.5 * (function(a) + function(Angles<Real>{a.theta1, a.theta2, -a.deltaphi}));
  };
  return average_along(p, both_halves, tolerance);
}

/// The time average of deltachi, from Eq. (59).
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_averaged(PrecessionCycle<Real> const& p) {
  Real const mean = p.complete.rd_over_rf;
  return select(is_aligned(p.holes, p.now), deltachi(p.holes, p.now),
                deltachi_at(p, {mean, 1 - mean}));
}

/// The standard deviation of deltachi over the cycle, from Eqs. (59) and (60).
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_deviation(PrecessionCycle<Real> const& p) {
  Moments<Real> const x = deltachi_tilde_moments(p.cycle.kc);
  Real const span = 2 * (p.holes.a1 + p.holes.a2) * p.cycle.space.width * p.cycle.span;
  return detail::if_nutating(p, span * sqrt(x.second - square(x.first)));
}

}  // namespace precessa
