// The paper's variables from the angles (Gerosa et al. 2023, arXiv:2304.04801, section II A).
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// Sines and cosines of the three angles.
template <class Real>
using Directions = Angles<SineCosine<Real>>;

/// The sines and cosines of the three angles, from their `half_angles` or from the angles.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Directions<Real> directions_of(Angles<SineCosine<Real>> const& halves) {
  return {doubled(halves.theta1), doubled(halves.theta2), doubled(halves.deltaphi)};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Directions<Real> directions_of(Angles<Real> const& angles) {
  return directions_of(half_angles(angles));
}

/// The cosine of the angle between the spins, Eq. (10).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real cos_theta12(Directions<Real> const& d) {
  return d.theta1.cos * d.theta2.cos + d.theta1.sin * d.theta2.sin * d.deltaphi.cos;
}

/// The effective spin, Eq. (11), which is constant along an inspiral.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real chieff(Holes<Real> const& holes, Directions<Real> const& d) {
  return holes.a1 * d.theta1.cos + holes.a2 * d.theta2.cos;
}

/// The weighted spin difference, Eq. (15), which oscillates over a precession cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real deltachi(Holes<Real> const& holes, Directions<Real> const& d) {
  return holes.a1 * d.theta1.cos - holes.a2 * d.theta2.cos;
}

/// A vector by its parts along the orbital angular momentum and in the orbital plane.
template <class Real>
struct Projections {
  Real along, across_squared;

  /// The squared length of the whole vector.
  KOKKOS_FORCEINLINE_FUNCTION Real length_squared() const { return square(along) + across_squared; }
};

/// The sum of two vectors of these signed lengths, in the directions of the spins.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Projections<Real> spin_sum(Real const& length1, Real const& length2,
                                                       Directions<Real> const& d) {
  Real const across2 = length2 * d.theta2.sin;
  return {
      length1 * d.theta1.cos + length2 * d.theta2.cos,
      square(length1 * d.theta1.sin + across2 * d.deltaphi.cos) + square(across2 * d.deltaphi.sin)};
}

/// The angle between the spins, accurate near 0 and pi too.
template <class Real>
KOKKOS_INLINE_FUNCTION Real theta12(Directions<Real> const& d) {
  return 2 * atan2(sqrt(spin_sum(Real(1), Real(-1), d).length_squared()),
                   sqrt(spin_sum(Real(1), Real(1), d).length_squared()));
}

/// The total spin S = S1 + S2, in M².
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Projections<Real> total_spin(Holes<Real> const& holes,
                                                         Directions<Real> const& d) {
  return spin_sum(holes.m1 * holes.a1, holes.m2 * holes.a2, d);
}

/// The squared length of the total spin in M⁴, from Eq. (13).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real total_spin_squared(Holes<Real> const& holes,
                                                    Directions<Real> const& d) {
  return total_spin(holes, d).length_squared();
}

/// The symmetric mass ratio eta.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real eta_of(Holes<Real> const& holes) {
  return holes.m1 * holes.m2;
}

/// The Newtonian orbital angular momentum L in M², Eq. (4).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real orbital_momentum(Holes<Real> const& holes, Real const& r) {
  return eta_of(holes) * sqrt(r);
}

/// The total angular momentum J times the speed v, which stays finite at infinity.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Projections<Real> scaled_total_momentum(Holes<Real> const& holes,
                                                                    Directions<Real> const& d,
                                                                    Real const& v) {
  Projections<Real> const spin = total_spin(holes, d);
  return {eta_of(holes) + v * spin.along, square(v) * spin.across_squared};
}

/// The length of J = L + S1 + S2 in M², Eq. (12).
template <class Real>
KOKKOS_INLINE_FUNCTION Real total_momentum(Holes<Real> const& holes, Directions<Real> const& d,
                                           Real const& r) {
  return sqrt(r) * sqrt(scaled_total_momentum(holes, d, speed_at(r)).length_squared());
}

/// The angle between L and J, Eq. (47).
template <class Real>
KOKKOS_INLINE_FUNCTION Real theta_l(Holes<Real> const& holes, Directions<Real> const& d,
                                    Real const& r) {
  Projections<Real> const j = scaled_total_momentum(holes, d, speed_at(r));
  return atan2(sqrt(j.across_squared), j.along);
}

/// Whether no spin has a part in the orbital plane, so that nothing precesses.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is_aligned(Holes<Real> const& holes,
                                                  Directions<Real> const& d) {
  return holes.a1 * d.theta1.sin == 0 && holes.a2 * d.theta2.sin == 0;
}

/// The variable u = 1/(2L) in 1/M², Eq. (5), which is 0 at infinity.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real u_at(Holes<Real> const& holes, Real const& r) {
  return speed_at(r) * reciprocal(2 * holes.m1 * holes.m2);
}

/// The asymptotic angular momentum (J² - L²)/(2L) = S·L/L + u S² in M², Eq. (14). It is constant
/// over a precession cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real kappa(Holes<Real> const& holes, Directions<Real> const& d,
                                       Real const& r) {
  // u S² with as few roundings as may be: at small q it is large, and its digits are kappa's.
  Real const spins = square(holes.a1) / holes.q + holes.q * square(holes.a2) +
                     2 * holes.a1 * holes.a2 * cos_theta12(d);
  return holes.m1 * holes.a1 * d.theta1.cos + holes.m2 * holes.a2 * d.theta2.cos +
         spins / (2 * sqrt(r));
}

/// The kappa that goes with J at a finite separation, Eq. (14).
template <class Real>
KOKKOS_INLINE_FUNCTION Real kappa_from_total_momentum(Holes<Real> const& holes, Real const& j,
                                                      Real const& r) {
  Real const l = orbital_momentum(holes, r);
  return (j - l) * (j + l) / (2 * l);
}

/// The J that goes with kappa, by Eq. (14).
template <class Real>
KOKKOS_INLINE_FUNCTION Real total_momentum_from_kappa(Holes<Real> const& holes, Real const& kappa,
                                                      Real const& r) {
  Real const l = orbital_momentum(holes, r);
  return sqrt(l * (l + 2 * kappa));
}

/// The closed interval of a quantity.
template <class Real>
struct Range {
  Real low, high;

  /// The value at the fraction `tilde` of the way up: kappa from kappa-tilde, for one.
  KOKKOS_FORCEINLINE_FUNCTION Real at(Real const& tilde) const {
    return interpolate(low, high, {tilde, 1 - tilde});
  }
  /// The fraction of the way up at which `value` lies: the inverse of `at`.
  KOKKOS_FORCEINLINE_FUNCTION Real tilde(Real const& value) const {
    return (value - low) / (high - low);
  }
};

namespace detail {

/// x/(x + y) and y/(x + y), with what rounding made negative taken as 0; halves if both are 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Fraction<Real> shares(Real const& x, Real const& y) {
  Real const first = max(Real(tiny), x), second = max(Real(tiny), y);
  Real const sum = first + second;
  auto const one_sided = x > 0 || y > 0;
  return {select(one_sided && x <= 0, Real(0), first / sum),
          select(one_sided && y <= 0, Real(0), second / sum)};
}

}  // namespace detail
}  // namespace precessa
