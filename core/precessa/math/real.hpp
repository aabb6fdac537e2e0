// The number type. Every formula is a template over `Real`, which is `double` (one binary) or a
// SIMD pack (one binary a lane). Formulas therefore choose with `select` instead of branching, and
// loop until no lane is active, leaving finished lanes untouched. A pack supplies its own
// overloads of the functions below; these are the ones for `double`.
#pragma once

#include <Kokkos_Macros.hpp>
#include <precessa/detail/no_fast_math.hpp>

#include <cmath>
#include <limits>
#include <utility>

namespace precessa {

/// The double nearest to pi.
inline constexpr double pi = 3.141592653589793;
/// Positive infinity, which is also a valid separation.
inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// A quiet NaN.
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
/// The gap between 1 and the next double.
inline constexpr double machine_epsilon = std::numeric_limits<double>::epsilon();

/// What comparing two `Real`s gives: `bool`, or one truth value a lane.
template <class Real>
using Mask = decltype(std::declval<Real>() < std::declval<Real>());

/// The sine and the cosine of one angle.
template <class Real>
struct SineCosine {
  Real sin, cos;
};

using std::abs;
using std::atan2;
using std::cbrt;
using std::exp;
using std::floor;
using std::log;
using std::sqrt;

/// Whether the mask holds in any lane.
KOKKOS_FORCEINLINE_FUNCTION bool any(bool mask) { return mask; }
/// `yes` where the mask holds, and `no` elsewhere.
KOKKOS_FORCEINLINE_FUNCTION double select(bool mask, double yes, double no) {
  return mask ? yes : no;
}

/// The smaller number, but `b` if either is NaN, as the SIMD instructions give.
KOKKOS_FORCEINLINE_FUNCTION double min(double a, double b) { return a < b ? a : b; }
/// The larger number, but `b` if either is NaN.
KOKKOS_FORCEINLINE_FUNCTION double max(double a, double b) { return a > b ? a : b; }

/// 1/x to about one ulp, for finite and normal x only. Packs make it cheaper than `/`, which
/// handles zero and infinity too.
KOKKOS_FORCEINLINE_FUNCTION double reciprocal(double x) { return 1 / x; }
/// 1/sqrt(x), with the accuracy and the limits of `reciprocal`.
KOKKOS_FORCEINLINE_FUNCTION double reciprocal_sqrt(double x) { return 1 / std::sqrt(x); }

/// The sine and the cosine, for |angle| < 1e6.
KOKKOS_FORCEINLINE_FUNCTION SineCosine<double> sin_cos(double angle) {
  return {std::sin(angle), std::cos(angle)};
}

/// The product of x with itself.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real square(Real const& x) {
  return x * x;
}

/// sqrt(x) for finite and normal x > 0.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real positive_sqrt(Real const& x) {
  return x * reciprocal_sqrt(x);
}
KOKKOS_FORCEINLINE_FUNCTION double positive_sqrt(double x) { return std::sqrt(x); }

/// The sum c0 + c1 x + c2 x² + ..., by Horner's rule.
template <class Real, class Constant, class... Higher>
KOKKOS_FORCEINLINE_FUNCTION Real polynomial([[maybe_unused]] Real const& x, Constant const& c0,
                                            Higher const&... higher) {
  if constexpr (sizeof...(Higher) == 0) {
    return Real(c0);
  } else {
    return polynomial(x, higher...) * x + c0;
  }
}

/// A number in [0, 1] kept together with its complement, so that both ends keep their digits.
template <class Real>
struct Fraction {
  Real value, complement;
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Fraction<Real> select(Mask<Real> const& mask, Fraction<Real> const& yes,
                                                  Fraction<Real> const& no) {
  return {select(mask, yes.value, no.value), select(mask, yes.complement, no.complement)};
}

/// `from` at fraction 0, `to` at fraction 1.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real interpolate(Real const& from, Real const& to,
                                             Fraction<Real> const& at) {
  return from * at.complement + to * at.value;
}

namespace detail {
/// Keeps a denominator or a radicand that may round to zero inside the normal range.
inline constexpr double tiny = 1e-290;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> no_lanes() {
  return Real(1) < Real(0);
}
}  // namespace detail

}  // namespace precessa
