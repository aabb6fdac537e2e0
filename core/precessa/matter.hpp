// What makes a body a neutron star, as far as the spins can tell.
#pragma once

#include <precessa/status.hpp>

namespace precessa {

/// What makes the bodies neutron stars; all 0 for two black holes. `T` is a number, or a View that
/// may be left empty.
template <class T>
struct Matter {
  /// The tidal deformabilities, or NaN for a star of which nothing more is known.
  T lambda1{}, lambda2{};
  /// k in the quadrupole moment -k chi² m³, which is 1 for a black hole; 0 takes it from lambda.
  T quadrupole1{}, quadrupole2{};
};

/// A body with a smaller deformability is taken for a black hole, as in LALSuite.
inline constexpr double least_lambda_of_star = 0.5;

/// The quadrupole-Love relation (Yagi & Yunes 2013, arXiv:1303.1528).
template <class Real>
KOKKOS_INLINE_FUNCTION Real quadrupole_from_lambda(Real const& lambda) {
  auto const is_hole = lambda < least_lambda_of_star;
  if (!any(!is_hole)) return 1;
  Real const x = log(select(is_hole, Real(1), lambda));
  return select(is_hole, Real(1), exp(polynomial(x, 0.194, 0.0936, 0.0474, -0.00421, 0.000123)));
}

/// The same bodies, with the quadrupoles that were left at 0 filled in.
template <class Real>
KOKKOS_INLINE_FUNCTION Matter<Real> with_quadrupoles(Matter<Real> const& m) {
  return {m.lambda1, m.lambda2,
          select(m.quadrupole1 == 0, quadrupole_from_lambda(m.lambda1), m.quadrupole1),
          select(m.quadrupole2 == 0, quadrupole_from_lambda(m.lambda2), m.quadrupole2)};
}

/// Whether the body, 1 or 2, is no black hole.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is_star(Matter<Real> const& m, int body) {
  Real const& k = body == 1 ? m.quadrupole1 : m.quadrupole2;
  return !((body == 1 ? m.lambda1 : m.lambda2) < least_lambda_of_star && (k == 0 || k == 1));
}

/// Whether either body is no black hole.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> has_star(Matter<Real> const& m) {
  return is_star(m, 1) || is_star(m, 2);
}

/// Whether a body is a star that spins. Its quadrupole keeps chieff from being conserved, and the
/// precession average rests on that. Tides alone only change the time.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> has_spinning_star(Matter<Real> const& m, Real const& chi1,
                                                         Real const& chi2) {
  return (chi1 > 0 && is_star(m, 1) && m.quadrupole1 != 1) ||
         (chi2 > 0 && is_star(m, 2) && m.quadrupole2 != 1);
}

/// `ok`, or the first member that is out of range. NaN passes unless the values `are_needed`.
template <class Real>
KOKKOS_INLINE_FUNCTION Statuses<Real> validate(Matter<Real> const& m, bool are_needed) {
  auto const is_bad = [&](Real const& x) { return are_needed ? !(x >= 0 && x < infinity) : x < 0; };
  Statuses<Real> statuses;
  statuses.flag(is_bad(m.lambda1), Status::bad_lambda_1);
  statuses.flag(is_bad(m.lambda2), Status::bad_lambda_2);
  statuses.flag(is_bad(m.quadrupole1), Status::bad_quadrupole_1);
  statuses.flag(is_bad(m.quadrupole2), Status::bad_quadrupole_2);
  return statuses;
}

}  // namespace precessa
