// The precession parameter chi_p (Gerosa et al. 2023, arXiv:2304.04801, section IV E), for q <= 1.
#pragma once

#include <precessa/average.hpp>
#include <precessa/detail/in_plane.hpp>

namespace precessa {
namespace detail {

/// chi_p is the in-plane part of the sum of a1 and this times a2, over m1.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real chip_weight(Holes<Real> const& holes) {
  return (3 + 4 * holes.q) / (4 + 3 * holes.q);
}

/// chi_p along the cycle, in units of `chip_unit`.
template <class Real>
KOKKOS_INLINE_FUNCTION InPlaneSum<Real> chip_along(PrecessionCycle<Real> const& p) {
  return {in_plane_of(p.cycle), 1, chip_weight(p.holes)};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real chip_unit(PrecessionCycle<Real> const& p) {
  return select(is_aligned(p.holes, p.now), Real(0), (p.holes.a1 + p.holes.a2) * (1 + p.holes.q));
}

}  // namespace detail

/// The chi_p that the heavier and the lighter spin would each give alone.
template <class Real>
struct ChipTerms {
  Real first, second;
};

/// The two terms of Eq. (109).
template <class Real>
KOKKOS_INLINE_FUNCTION ChipTerms<Real> chip_terms(Holes<Real> const& holes,
                                                  Directions<Real> const& d) {
  return {holes.a1 / holes.m1 * d.theta1.sin,
          holes.a2 / holes.m1 * d.theta2.sin * detail::chip_weight(holes)};
}

/// The usual chi_p, which is the larger of the two `chip_terms`, Eq. (109).
template <class Real>
KOKKOS_INLINE_FUNCTION Real chip_heuristic(Holes<Real> const& holes, Directions<Real> const& d) {
  ChipTerms<Real> const terms = chip_terms(holes, d);
  return max(terms.first, terms.second);
}

/// The chi_p of the vector sum of both spins in the orbital plane, Eq. (110).
template <class Real>
KOKKOS_INLINE_FUNCTION Real chip_generalized(Holes<Real> const& holes, Directions<Real> const& d) {
  return sqrt(spin_sum(holes.a1, holes.a2 * detail::chip_weight(holes), d).across_squared) /
         holes.m1;
}

/// PESummary's `chi_p_2spin` (Thomas, Schmidt & Pratten 2021, arXiv:2012.02209, Eq. 9). It jumps
/// where the two spins in the orbital plane are equal.
template <class Real>
KOKKOS_INLINE_FUNCTION Real chip_two_spin(Holes<Real> const& holes, Directions<Real> const& d) {
  Real const across1 = holes.m1 * holes.a1 * d.theta1.sin;
  Real const across2 = holes.m2 * holes.a2 * d.theta2.sin;
  return sqrt(total_spin(holes, d).across_squared) /
         select(across1 >= across2, square(holes.m1) + across2, square(holes.m2) + across1);
}

/// The time average of the generalized chi_p over the precession cycle, by Eq. (58).
template <class Real>
KOKKOS_INLINE_FUNCTION Real chip_averaged(PrecessionCycle<Real> const& p) {
  detail::InPlaneSum<Real> const chip = detail::chip_along(p);
  return detail::chip_unit(p) * detail::average_at_once(p, [&](Fraction<Real> const& x) {
           return sqrt(chip.squared_at(x));
         });
}

/// The root mean square of the generalized chi_p over the cycle, Eq. (112).
template <class Real>
KOKKOS_INLINE_FUNCTION Real chip_rms(PrecessionCycle<Real> const& p) {
  detail::InPlaneSum<Real> const chip = detail::chip_along(p);
  Moments<Real> const x = deltachi_tilde_moments(p.cycle.kc);
  return detail::chip_unit(p) *
         sqrt(interpolate(square(chip.minus), square(chip.plus), {x.first, 1 - x.first}) +
              chip.bulge * x.mixed);
}

}  // namespace precessa
