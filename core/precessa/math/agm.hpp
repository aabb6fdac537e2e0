// Complete elliptic integrals and Jacobi functions, all from the arithmetic-geometric mean.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {
namespace detail {

/// The means agree to rounding after this many steps, for any two positive doubles.
inline constexpr int max_agm_steps = 14;

/// One step of the mean squares the relative gap and divides it by 8.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> means_differ(Real const& a, Real const& b) {
  return abs(a - b) > 2e-8 * a;
}

}  // namespace detail

/// The two complete integrals that `complete_carlson` gives.
template <class Real>
struct CompleteCarlson {
  Real rf;          ///< R_F(0, y, z)
  Real rd_over_rf;  ///< z R_D(0, y, z) / (3 R_F(0, y, z)), in (0, 1)
};

/// Carlson's complete integrals from root_y = sqrt(y) > 0 and root_z = sqrt(z) > 0. With z = 1 and
/// y = 1 - m they are K(m) and the average of sn², (1 - E/K)/m, free of cancellation at small m.
/// DLMF 19.8.5 and 19.8.6, with c_n scaled by c_0.
template <class Real>
KOKKOS_INLINE_FUNCTION CompleteCarlson<Real> complete_carlson(Real const& root_y,
                                                              Real const& root_z) {
  Real a = 0.5 * (root_z + root_y);
  Real b_squared = root_z * root_y;
  Real c = 0.5 * (root_z - root_y);
  Real ratio = c * reciprocal(4 * a);  // 2^(n-1) c_n² / c_0², which may be negative
  Real sum = 0.5 + ratio;
  auto active = abs(c) > 1e-8 * a;
  for (int step = 1; step < detail::max_agm_steps && any(active); ++step) {
    Real const b = sqrt(b_squared);
    Real const next = 0.5 * (a + b);
    Real const shrink = c * reciprocal(4 * next);  // c_(n+1) / c_n, as c_(n+1) = c_n² / (4 a_(n+1))
    b_squared = a * b;
    c = c * shrink;
    ratio = 2 * ratio * square(shrink);
    sum = select(active, sum + ratio, sum);
    a = select(active, next, a);
    active = active && abs(c) > 1e-8 * a;
  }
  return {(pi / 2) * reciprocal(a), sum};
}

/// The integrand sin²/(at_start cos² + at_end sin²), as `third_kind_integrals` transforms it.
template <class Real>
struct ThirdKind {
  Real a, b, p;

  /// Both values must be positive.
  KOKKOS_FORCEINLINE_FUNCTION static ThirdKind begin(Real const& at_start, Real const& at_end,
                                                     Real const& kc) {
    // Bulirsch's first step is done here, where 1/p is free.
    Real const inverse_mean = reciprocal_sqrt(at_start * at_end);
    Real const inverse_p = at_start * inverse_mean;
    return {inverse_mean * inverse_p, inverse_mean, 0.5 * (at_end * inverse_mean + kc * inverse_p)};
  }
};

/// Replaces each `a` by the integral over [0, pi/2] of its integrand / sqrt(cos² + kc² sin²), and
/// returns that of 1, which is K(1 - kc²). This is Bulirsch's `cel` (Numer. Math. 13, 305), with
/// one sequence of means for all N integrals and only positive terms. 0 < kc <= 1.
template <class Real, int N>
KOKKOS_FORCEINLINE_FUNCTION Real third_kind_integrals(Real const& kc, ThirdKind<Real> (&terms)[N]) {
  constexpr int steps_for_all = 3;  // enough for m < 0.7; cheaper than masking
  Real a = 0.5 * (1 + kc);
  Real b = sqrt(kc);
  double scale = 0.5;  // each step doubles `a` and `b` of every term
  auto const advance = [&](ThirdKind<Real> const& term) -> ThirdKind<Real> {
    Real const inverse_p = reciprocal(term.p);
    Real const ratio = a * b * inverse_p;
    return {term.a + term.b * inverse_p, term.b + term.a * ratio, 0.5 * (term.p + ratio)};
  };
  auto active = a > 0;
  for (int step = 1; step <= steps_for_all; ++step) {
    for (auto& term : terms) term = advance(term);
    scale *= 0.5;
    active = detail::means_differ(a, b);
    Real const product = a * b;
    a = 0.5 * (a + b);
    if (step < steps_for_all || any(active)) b = sqrt(product);
  }
  for (int step = steps_for_all; step < detail::max_agm_steps && any(active); ++step) {
    for (auto& term : terms) {
      ThirdKind<Real> const next = advance(term);
      term = {select(active, 0.5 * next.a, term.a), select(active, 0.5 * next.b, term.b),
              select(active, next.p, term.p)};
    }
    auto const still_active = active && detail::means_differ(a, b);
    Real const product = a * b;
    a = select(active, 0.5 * (a + b), a);
    b = sqrt(product);
    active = still_active;
  }
  Real const k = (pi / 2) * reciprocal(a);
  for (auto& term : terms) term.a = scale * k * (term.a * a + term.b) * reciprocal(a + term.p);
  return k;
}

/// The three Jacobi elliptic functions at one argument.
template <class Real>
struct Jacobi {
  Real sn, cn, dn;
};

/// sn, cn and dn at `quarters` K(m), for kc = sqrt(1 - m) in (0, 1]. The descending Landen
/// transformation (DLMF 22.7.1 to 22.7.3), written so that dn keeps
/// its digits as m -> 1.
template <class Real>
KOKKOS_INLINE_FUNCTION Jacobi<Real> jacobi_at_quarters(Real const& quarters, Real const& kc) {
  Fraction<Real> moduli[detail::max_agm_steps];
  Mask<Real> needed[detail::max_agm_steps];
  int levels = 0;
  Real a = 1;
  Real b = kc;
  for (auto active = kc < 1; levels < detail::max_agm_steps && any(active); ++levels) {
    Real const inverse_sum = reciprocal(a + b);
    moduli[levels] = {(a - b) * inverse_sum, 2 * b * inverse_sum};
    needed[levels] = active;
    active = active && detail::means_differ(a, b);
    Real const product = a * b;
    a = 0.5 * (a + b);
    b = sqrt(product);
  }
  auto const [sine, cosine] = sin_cos((pi / 2) * quarters);
  Jacobi<Real> f{sine, cosine, 1};
  while (levels-- > 0) {
    auto const& [k, k_complement] = moduli[levels];
    Real const dip = k * square(f.sn);
    Real const inverse = reciprocal(1 + dip);
    Real const rest = select(dip < 0.5, 1 - dip, k_complement + k * square(f.cn));
    f = {select(needed[levels], (1 + k) * f.sn * inverse, f.sn),
         select(needed[levels], f.cn * f.dn * inverse, f.cn),
         select(needed[levels], rest * inverse, f.dn)};
  }
  return f;
}

/// sn(u, m), cn(u, m) and dn(u, m) for 0 <= m < 1.
template <class Real>
KOKKOS_INLINE_FUNCTION Jacobi<Real> jacobi(Real const& u, Real const& m) {
  Real const kc = sqrt(1 - m);
  return jacobi_at_quarters(u / complete_carlson(kc, Real(1)).rf, kc);
}

}  // namespace precessa
