// The paper's cubic in deltachi and its discriminant, a quintic in kappa (Gerosa et al. 2023,
// arXiv:2304.04801, appendix A), for q <= 1. They are ill conditioned at large r and small q, so
// turning points and resonances come from cycle.hpp and resonance.hpp instead.
#pragma once

#include <precessa/precession.hpp>

namespace precessa {
namespace detail {

/// A polynomial in kappa and v, up to the degrees that the discriminant has.
template <class Real>
struct Bivariate {
  static constexpr int kappa_terms = 6, v_terms = 9;
  Real at[kappa_terms][v_terms];

  KOKKOS_INLINE_FUNCTION static Bivariate term(Real const& factor, int kappa_power, int v_power) {
    Bivariate result;
    for (int i = 0; i < kappa_terms; ++i) {
      for (int j = 0; j < v_terms; ++j)
        result.at[i][j] = i == kappa_power && j == v_power ? factor : Real(0);
    }
    return result;
  }

  KOKKOS_INLINE_FUNCTION friend Bivariate operator+(Bivariate sum, Bivariate const& other) {
    for (int i = 0; i < kappa_terms; ++i) {
      for (int j = 0; j < v_terms; ++j) sum.at[i][j] = sum.at[i][j] + other.at[i][j];
    }
    return sum;
  }

  KOKKOS_INLINE_FUNCTION friend Bivariate operator*(Bivariate const& a, Bivariate const& b) {
    Bivariate product = term(0, 0, 0);
    for (int i = 0; i < kappa_terms; ++i) {
      for (int j = 0; j < v_terms; ++j) {
        if (any(a.at[i][j] != 0)) product.add_shifted(b, a.at[i][j], i, j);
      }
    }
    return product;
  }

  KOKKOS_INLINE_FUNCTION friend Bivariate operator*(Real const& a, Bivariate const& b) {
    return term(a, 0, 0) * b;
  }
  KOKKOS_INLINE_FUNCTION friend Bivariate operator+(Bivariate const& a, Real const& b) {
    return a + term(b, 0, 0);
  }

 private:
  KOKKOS_INLINE_FUNCTION void add_shifted(Bivariate const& other, Real const& factor,
                                          int kappa_power, int v_power) {
    for (int i = kappa_power; i < kappa_terms; ++i) {
      for (int j = v_power; j < v_terms; ++j)
        at[i][j] = at[i][j] + factor * other.at[i - kappa_power][j - v_power];
    }
  }
};

/// The paper's sigmas are this times the coefficients of `triple_product_cubic`.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real sigma_unit(Holes<Real> const& holes) {
  return 2 * (1 + holes.q) / eta_of(holes);
}

/// (v a1 a2 sin theta1 sin theta2 sin deltaphi)² in powers of deltachi. `T` is a number or a
/// Bivariate.
template <class Real, class T>
KOKKOS_INLINE_FUNCTION Cubic<T> triple_product_cubic(Holes<Real> const& holes, Real const& chieff,
                                                     T const& kappa, T const& v) {
  Real const first = square(holes.a1), second = square(holes.a2), mean = 0.25 * (first + second);
  Real const chieff2 = square(chieff), asymmetry = holes.asymmetry;
  // v a1 a2 cos theta12 at deltachi = 0
  T const b = kappa + (-0.5 * (first / holes.q + holes.q * second)) * v + (-0.5 * chieff);
  T const vv = v * v, vb = v * b;
  return {
      (first * second - chieff2 * mean) * vv + (0.5 * chieff2) * vb + Real(-1) * b * b,
      (0.5 * chieff * (first - second)) * vv + (-0.25 * asymmetry * chieff2) * v + asymmetry * b,
      (-mean) * vv + Real(-0.5) * vb + (-0.25 * square(asymmetry)), (0.25 * asymmetry) * v};
}

}  // namespace detail

/// The terms of (d deltachi/dt)² = prefactor (g0 + g1 deltachi + g2 deltachi² + g3 deltachi³).
template <class Real>
struct DeltachiCubic {
  Real prefactor;     ///< sigma-bar
  Cubic<Real> sigma;  ///< sigma_0 to sigma_3
};

/// The coefficients of the cubic in deltachi, Eqs. (119) to (124).
template <class Real>
KOKKOS_INLINE_FUNCTION DeltachiCubic<Real> deltachi_cubic(Holes<Real> const& holes,
                                                          Real const& chieff, Real const& kappa,
                                                          Real const& r) {
  Real const v = speed_at(r), unit = detail::sigma_unit(holes);
  Cubic<Real> const c = detail::triple_product_cubic(holes, chieff, kappa, v);
  return {square(2 * detail::torque_factor(chieff, v) * detail::frequency_scale(v)) / unit,
          {unit * c.g0, unit * c.g1, unit * c.g2, unit * c.g3}};
}

/// The paper's A, Eq. (30): the prefactor of d deltachi/dt when the cubic is written by its roots.
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_rate_prefactor(Holes<Real> const& holes, Real const& chieff,
                                                    Real const& r) {
  Real const v = speed_at(r);
  return detail::torque_factor(chieff, v) * detail::frequency_scale(v) * sqrt(holes.m1 * v);
}

/// The discriminant of the sigmas is prefactor times the sum of delta[i] kappa^i.
template <class Real>
struct KappaDiscriminant {
  Real prefactor;  ///< delta-bar
  Real delta[detail::Bivariate<Real>::kappa_terms];
};

/// The coefficients of the discriminant, Eqs. (40) and (41).
template <class Real>
KOKKOS_INLINE_FUNCTION KappaDiscriminant<Real> kappa_discriminant(Holes<Real> const& holes,
                                                                  Real const& chieff,
                                                                  Real const& r) {
  using Polynomial = detail::Bivariate<Real>;
  auto const [d, c, b, a] = detail::triple_product_cubic(holes, chieff, Polynomial::term(1, 1, 0),
                                                         Polynomial::term(1, 0, 1));
  Polynomial const bc = b * c, ad = a * d;
  Polynomial const whole =
      bc * (bc + Real(18) * ad) + Real(-4) * (a * c * c * c + d * b * b * b) + Real(-27) * ad * ad;

  // The terms below v² vanish identically. Leaving them out divides by v², at infinity too.
  Real const v = speed_at(r);
  Real const bar = square(4 * (1 + holes.q) * square(1 + holes.q) / eta_of(holes)) / holes.q;
  Real const unit = square(square(detail::sigma_unit(holes))) / bar;
  KappaDiscriminant<Real> result;
  result.prefactor = bar * square(v);
  for (int i = 0; i < Polynomial::kappa_terms; ++i) {
    Real sum = 0;
    for (int j = Polynomial::v_terms - 1; j >= 2; --j) sum = sum * v + whole.at[i][j];
    result.delta[i] = unit * sum;
  }
  return result;
}

}  // namespace precessa
