// Legendre's elliptic integrals from Carlson's (DLMF 19.25), in the parameter m = k².
// Domain: 0 <= m < 1, |phi| <= pi/2 and n < 1.
#pragma once

#include <precessa/math/agm.hpp>
#include <precessa/math/carlson.hpp>

namespace precessa {
namespace detail {

/// Carlson's first two arguments for the amplitude phi; the third is 1.
template <class Real>
struct Amplitude {
  Real sine, x, y;

  KOKKOS_INLINE_FUNCTION Amplitude(SineCosine<Real> const& phi, Real const& m)
      : sine(phi.sin), x(square(phi.cos)), y(x + (1 - m) * square(sine)) {}
  KOKKOS_INLINE_FUNCTION Real first_kind() const { return sine * carlson_rf(x, y, Real(1)); }

  KOKKOS_INLINE_FUNCTION Real second_kind(Real const& m) const {
    // DLMF 19.25.10, whose terms are all positive.
    Real const rd = carlson_rd(x, Real(1), y);
    return (1 - m) * (first_kind() + m / 3 * sine * square(sine) * rd) + m * sine * sqrt(x / y);
  }

  KOKKOS_INLINE_FUNCTION Real third_kind(Real const& n, Real const& m) const {
    Real const sine2 = square(sine);
    // For n < -1 the usual form cancels, so the characteristic changes to m/n (DLMF 19.7.8).
    auto const changed = n < -1;
    Real const used = select(changed, m / min(n, Real(-1)), n);
    Real const p = x + (1 - used) * sine2;
    Real const excess = used / 3 * sine * sine2 * carlson_rj(x, y, Real(1), p);
    Real const direct = first_kind() + excess;
    if (!any(changed)) return direct;
    return select(changed, sine * carlson_rc(x * y, p * (1 - n * sine2)) - excess, direct);
  }
};

}  // namespace detail

/// The incomplete elliptic integral of the first kind, F(phi, m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_f(Real const& phi, Real const& m) {
  return detail::Amplitude<Real>(sin_cos(phi), m).first_kind();
}

/// The incomplete elliptic integral of the second kind, E(phi, m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_e(Real const& phi, Real const& m) {
  return detail::Amplitude<Real>(sin_cos(phi), m).second_kind(m);
}

/// The incomplete elliptic integral of the third kind, Pi(n, phi, m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_pi(Real const& n, Real const& phi, Real const& m) {
  return detail::Amplitude<Real>(sin_cos(phi), m).third_kind(n, m);
}

/// The complete elliptic integral of the first kind, K(m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_k(Real const& m) {
  return complete_carlson(sqrt(1 - m), Real(1)).rf;
}

/// The complete elliptic integral of the second kind, E(m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_e(Real const& m) {
  return detail::Amplitude<Real>({1, 0}, m).second_kind(m);
}

/// The complete elliptic integral of the third kind, Pi(n, m).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_pi(Real const& n, Real const& m) {
  return detail::Amplitude<Real>({1, 0}, m).third_kind(n, m);
}

}  // namespace precessa
