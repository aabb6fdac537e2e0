// The paper's variables from the angles (Gerosa et al. 2023, arXiv:2304.04801, section II A).
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// Sines and cosines of the three angles.
template <class Real>
using Directions = Angles<SineCosine<Real>>;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Directions<Real> directions_of(Angles<SineCosine<Real>> const& halves) {
  return {doubled(halves.theta1), doubled(halves.theta2), doubled(halves.deltaphi)};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Directions<Real> directions_of(Angles<Real> const& angles) {
  return directions_of(half_angles(angles));
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real cos_theta12(Directions<Real> const& d) {
  return d.theta1.cos * d.theta2.cos + d.theta1.sin * d.theta2.sin * d.deltaphi.cos;
}

/// The effective spin, constant along an inspiral.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real chieff(Holes<Real> const& holes, Directions<Real> const& d) {
  return holes.a1 * d.theta1.cos + holes.a2 * d.theta2.cos;
}

/// The weighted spin difference, which oscillates over a precession cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real deltachi(Holes<Real> const& holes, Directions<Real> const& d) {
  return holes.a1 * d.theta1.cos - holes.a2 * d.theta2.cos;
}

/// S² = |S1 + S2|²
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real total_spin_squared(Holes<Real> const& holes,
                                                    Directions<Real> const& d) {
  Real const s1 = holes.m1 * holes.a1, s2 = holes.m2 * holes.a2;
  Real const across2 = s2 * d.theta2.sin;
  return square(s1 * d.theta1.cos + s2 * d.theta2.cos) +
         square(s1 * d.theta1.sin + across2 * d.deltaphi.cos) + square(across2 * d.deltaphi.sin);
}

/// u = 1/(2L)
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real u_at(Holes<Real> const& holes, Real const& r) {
  return speed_at(r) * reciprocal(2 * holes.m1 * holes.m2);
}

/// kappa = (J² - L²)/(2L) = S·L/L + u S², constant over a precession cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real kappa(Holes<Real> const& holes, Directions<Real> const& d,
                                       Real const& r) {
  // u S² with as few roundings as may be: at small q it is large, and its digits are kappa's.
  Real const spins = square(holes.a1) / holes.q + holes.q * square(holes.a2) +
                     2 * holes.a1 * holes.a2 * cos_theta12(d);
  return holes.m1 * holes.a1 * d.theta1.cos + holes.m2 * holes.a2 * d.theta2.cos +
         spins / (2 * sqrt(r));
}

}  // namespace precessa
