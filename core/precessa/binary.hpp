// The state of a binary. Units are G = c = M = 1, and angles are in radians.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// The directions of the spins relative to the orbital angular momentum.
template <class T>
struct Angles {
  T theta1, theta2;  ///< tilts, in [0, pi]
  T deltaphi;        ///< azimuth of spin 2 minus that of spin 1
};

/// The angles between each spin and the orbital angular momentum, in radians.
template <class Real>
struct Tilts {
  Real theta1, theta2;
};

/// A binary on a circular orbit. `T` is a number for one binary, a pack for several, or a View for
/// a whole population.
template <class T>
struct Binary {
  T q;           ///< m2/m1
  T chi1, chi2;  ///< dimensionless spins, in [0, 1]
  Angles<T> angles;
  T r;  ///< separation; may be infinite
};

/// The same angles with `convert` applied to each.
template <class T, class Convert>
KOKKOS_FORCEINLINE_FUNCTION auto map_members(Angles<T> const& a, Convert const& convert) {
  return Angles<decltype(convert(a.theta1))>{convert(a.theta1), convert(a.theta2),
                                             convert(a.deltaphi)};
}
/// The same binary with `convert` applied to every member.
template <class T, class Convert>
KOKKOS_FORCEINLINE_FUNCTION auto map_members(Binary<T> const& b, Convert const& convert) {
  return Binary<decltype(convert(b.q))>{convert(b.q), convert(b.chi1), convert(b.chi2),
                                        map_members(b.angles, convert), convert(b.r)};
}

/// Calls `visit(name, member of each binary...)` for every member. For the host.
template <class Visit, class... Binaries>
void for_each_member(Visit const& visit, Binaries&... binaries) {
  visit("q", binaries.q...);
  visit("chi1", binaries.chi1...);
  visit("chi2", binaries.chi2...);
  visit("theta1", binaries.angles.theta1...);
  visit("theta2", binaries.angles.theta2...);
  visit("deltaphi", binaries.angles.deltaphi...);
  visit("r", binaries.r...);
}

/// `yes` where the mask holds, and `no` elsewhere.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Angles<Real> select(Mask<Real> const& mask, Angles<Real> const& yes,
                                                Angles<Real> const& no) {
  return {select(mask, yes.theta1, no.theta1), select(mask, yes.theta2, no.theta2),
          select(mask, yes.deltaphi, no.deltaphi)};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Binary<Real> select(Mask<Real> const& mask, Binary<Real> const& yes,
                                                Binary<Real> const& no) {
  return {select(mask, yes.q, no.q), select(mask, yes.chi1, no.chi1),
          select(mask, yes.chi2, no.chi2), select(mask, yes.angles, no.angles),
          select(mask, yes.r, no.r)};
}

/// The angles with the labels of the holes exchanged, where `exchange` holds.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Angles<Real> exchanged(Mask<Real> const& exchange,
                                                   Angles<Real> const& a) {
  return select(exchange, Angles<Real>{a.theta2, a.theta1, -a.deltaphi}, a);
}

/// The binary labelled as in the paper, with q <= 1. Functions that say nothing else need this.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Binary<Real> heavier_first(Binary<Real> const& b) {
  auto const exchange = b.q > 1;
  if (!any(exchange)) return b;
  return {select(exchange, 1 / b.q, b.q), select(exchange, b.chi2, b.chi1),
          select(exchange, b.chi1, b.chi2), exchanged(exchange, b.angles), b.r};
}

/// What follows from the masses and the sizes of the spins, and so never changes.
template <class Real>
struct Holes {
  Real q;
  Real m1, m2;     ///< masses, which sum to 1
  Real asymmetry;  ///< m1 - m2
  Real a1, a2;     ///< weighted spins m_i chi_i, so that chieff = a1 cos theta1 + a2 cos theta2
};

/// The masses and weighted spins for the mass ratio q = m2/m1 and the dimensionless spins.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Holes<Real> holes_of(Real const& q, Real const& chi1,
                                                 Real const& chi2) {
  Real const m1 = reciprocal(1 + q);
  Real const m2 = q * m1;
  return {q, m1, m2, (1 - q) * m1, m1 * chi1, m2 * chi2};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Holes<Real> holes_of(Binary<Real> const& b) {
  return holes_of(b.q, b.chi1, b.chi2);
}

/// The orbital speed v = 1/sqrt(r), which is 0 at infinity.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real speed_at(Real const& r) {
  return select(r < infinity, reciprocal_sqrt(r), Real(0));
}

/// Sines and cosines of half of each angle, from which 1 - cos and 1 + cos follow with all their
/// digits.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Angles<SineCosine<Real>> half_angles(Angles<Real> const& angles) {
  return map_members(angles, [](Real const& angle) {
    SineCosine<Real> half = sin_cos(0.5 * angle);
    // The double nearest to pi stands for pi, so that spins can be exactly anti-aligned.
    half.cos = select(abs(angle) == pi, Real(0), half.cos);
    return half;
  });
}

/// The sine and cosine of an angle, from those of half of it.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION SineCosine<Real> doubled(SineCosine<Real> const& half) {
  return {2 * half.sin * half.cos, (half.cos - half.sin) * (half.cos + half.sin)};
}

}  // namespace precessa
