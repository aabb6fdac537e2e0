// The first integral of the precession-averaged inspiral (docs/exact-inspiral.md).
#pragma once

#include <precessa/detail/cycle.hpp>

namespace precessa {

template <class Real>
struct Invariant {
  Fraction<Real> area;  ///< share of the phase space with kappa below the cycle's
  Real density;         ///< d area / dh
  Real magnitude;       ///< of the terms summed, which sets the rounding error of `area`
};

/// The area is the loop integral of (s - s-) d deltaphi, plus the caps around the poles. The rate
/// of deltaphi is -(1 - coupling) + sum of N/(s - p)/2 over the four heights p at which a spin is
/// aligned, where N is h - h(p). Measuring from s- makes every term as small as the cycle, so small
/// cycles keep their relative accuracy.
template <class Real>
KOKKOS_INLINE_FUNCTION Invariant<Real> invariant_of(Cycle<Real> const& cycle) {
  auto const& [width, low_gap, high_gap, down, up] = cycle.space;
  auto const& [coupling, rest] = cycle.stage.coupling;
  auto const& minus = cycle.minus;
  auto const& plus = cycle.plus;
  using Term = ThirdKind<Real>;
  Term terms[] = {
      Term::begin(minus.value, plus.value, cycle.kc),
      Term::begin(width * minus.value + low_gap, width * plus.value + low_gap, cycle.kc),
      Term::begin(minus.complement, plus.complement, cycle.kc),
      Term::begin(width * minus.complement + high_gap, width * plus.complement + high_gap,
                  cycle.kc),
      Term{1, 1, 0.5 * (1 + cycle.kc)}};  // sin² alone
  Real const k = third_kind_integrals(cycle.kc, terms);

  Real const low = cycle.above_low_pole * terms[0].a;
  Real const high = cycle.above_high_pole * terms[2].a;
  Real const outer_low =
      terms[1].a *
      (width * cycle.above_low_pole + low_gap * (coupling * (width + low_gap) + cycle.stage.slope));
  Real const outer_high =
      terms[3].a * (width * cycle.above_high_pole +
                    high_gap * (coupling * (width + high_gap) - cycle.stage.slope));
  Real const steady = 2 * rest * terms[4].a;
  Real const time = (1 / pi) * reciprocal(cycle.rate);
  Real const weight = cycle.span * time;
  Real const loop = weight * ((low + outer_low) - (high + outer_high) - steady);

  auto const over_low = cycle.above_low_pole > 0, over_high = cycle.above_high_pole > 0;
  Real const zero = 0;
  Fraction<Real> const area{
      select(over_low, minus.value, zero) + select(over_high, minus.complement, zero) + loop,
      select(over_low, zero, minus.value) + select(over_high, zero, minus.complement) - loop};
  return {{max(zero, area.value), max(zero, area.complement)},
          2 * k * time,
          weight * (abs(low) + abs(high) + abs(outer_low) + abs(outer_high) + steady)};
}

/// Whether the phase space is a single point, with no area to take a share of: a zero spin, up-up
/// or down-down.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> has_no_invariant(Binary<Real> const& b) {
  auto const& a = b.angles;
  return has_zero_spin(b) || (a.theta1 == a.theta2 && (a.theta1 == 0 || a.theta1 == pi));
}

}  // namespace precessa
