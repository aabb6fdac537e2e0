// Carlson's symmetric elliptic integrals by duplication (Carlson 1995, Numer. Algorithms 10, 13),
// closed with the seventh-order series of DLMF 19.36.1 and 19.36.2. Arguments are zero or between
// 1e-100 and 1e100; outside the stated domains the result is NaN or infinite.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {
namespace detail {

/// Each duplication takes the root of the ratio of x, y and z, and quarters the distance of p.
inline constexpr int max_duplications = 400;

/// The series' first neglected term, of eighth order in this, is below rounding.
inline constexpr double series_radius = 0.008;

/// The three arguments that a duplication moves towards their common mean.
template <class Real>
struct Duplication {
  Real x, y, z;

  struct Step {
    Real root_x, root_y, root_z, shift;
  };

  KOKKOS_FORCEINLINE_FUNCTION Step advance(Mask<Real> const& active) {
    Step step{sqrt(x), sqrt(y), sqrt(z), 0};
    step.shift = step.root_x * (step.root_y + step.root_z) + step.root_y * step.root_z;
    x = select(active, 0.25 * (x + step.shift), x);
    y = select(active, 0.25 * (y + step.shift), y);
    z = select(active, 0.25 * (z + step.shift), z);
    return step;
  }

  /// Whether the series cannot yet be used for x, y, z and p.
  KOKKOS_FORCEINLINE_FUNCTION Mask<Real> apart(Real const& p) const {
    return max(max(x, y), max(z, p)) > (1 + series_radius) * min(min(x, y), min(z, p));
  }

  /// R_J(x, y, z, p), and so R_D at p = z, for arguments that are close together.
  KOKKOS_INLINE_FUNCTION Real rj_series(Real const& p) const {
    Real const mean = (x + y + z + 2 * p) / 5;
    Real const dx = (mean - x) / mean, dy = (mean - y) / mean, dz = (mean - z) / mean;
    Real const dp = -0.5 * (dx + dy + dz);
    Real const product = dx * dy * dz;
    Real const e2 = dx * dy + dx * dz + dy * dz - 3 * square(dp);
    Real const e3 = product + dp * (2 * e2 + 4 * square(dp));
    Real const e4 = dp * (2 * product + dp * (e2 + 3 * square(dp)));
    Real const e5 = product * square(dp);
    Real const series = e2 * (-3.0 / 14 + e2 * (9.0 / 88 - e2 / 16 + 45.0 / 272 * e3) -
                              9.0 / 52 * e3 + 3.0 / 20 * e4 - 9.0 / 68 * e5) +
                        e3 * (1.0 / 6 + 3.0 / 40 * e3 - 9.0 / 68 * e4) - 3.0 / 22 * e4 +
                        3.0 / 26 * e5;
    return (1 + series) / (mean * sqrt(mean));
  }
};

}  // namespace detail

/// R_F(x, y, z) for x, y, z >= 0, at most one of them zero.
template <class Real>
KOKKOS_INLINE_FUNCTION Real carlson_rf(Real const& x, Real const& y, Real const& z) {
  detail::Duplication<Real> at{x, y, z};
  auto active = at.apart(z);
  for (int step = 0; step < detail::max_duplications && any(active); ++step) {
    at.advance(active);
    active = active && at.apart(at.z);
  }
  Real const mean = (at.x + at.y + at.z) / 3;
  Real const dx = (mean - at.x) / mean, dy = (mean - at.y) / mean, dz = -(dx + dy);
  Real const e2 = dx * dy - square(dz), e3 = dx * dy * dz;
  Real const series = e2 * (-0.1 + e2 * (1.0 / 24 - 5.0 / 208 * e2 + e3 / 16) - 3.0 / 44 * e3) +
                      e3 * (1.0 / 14 + 3.0 / 104 * e3);
  return select(active, Real(infinity), (1 + series) / sqrt(mean));
}

/// R_C(x, y) for x >= 0 and y != 0; the Cauchy principal value if y < 0 (DLMF 19.2.20).
template <class Real>
KOKKOS_INLINE_FUNCTION Real carlson_rc(Real const& x, Real const& y) {
  Real const first = x - min(y, Real(0));
  return select(y < 0, sqrt(x / first), Real(1)) * carlson_rf(first, abs(y), abs(y));
}

/// R_D(x, y, z) for x, y >= 0, at most one of them zero, and z > 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Real carlson_rd(Real const& x, Real const& y, Real const& z) {
  detail::Duplication<Real> at{x, y, z};
  Real sum = 0;
  Real weight = 1;
  auto active = at.apart(z);
  for (int step = 0; step < detail::max_duplications && any(active); ++step) {
    Real const old_z = at.z;
    auto const taken = at.advance(active);
    sum = select(active, sum + weight / (taken.root_z * (old_z + taken.shift)), sum);
    weight = select(active, 0.25 * weight, weight);
    active = active && at.apart(at.z);
  }
  return select(active, Real(infinity), 3 * sum + weight * at.rj_series(at.z));
}

/// R_J(x, y, z, p) for x, y, z >= 0, at most one of them zero, and p > 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Real carlson_rj(Real const& x, Real const& y, Real const& z, Real const& p) {
  detail::Duplication<Real> at{x, y, z};
  Real fourth = p;
  Real sum = 0;
  Real weight = 1;
  auto active = at.apart(p);
  for (int step = 0; step < detail::max_duplications && any(active); ++step) {
    Real const root_p = sqrt(fourth);
    auto const taken = at.advance(active);
    Real const d = (root_p + taken.root_x) * (root_p + taken.root_y) * (root_p + taken.root_z);
    // Carlson's 1 + delta/d², as a product that cannot cancel.
    Real const argument = 2 * root_p * (fourth + taken.shift) / d;
    sum = select(active, sum + weight * carlson_rf(Real(1), argument, argument) / d, sum);
    fourth = select(active, 0.25 * (fourth + taken.shift), fourth);
    weight = select(active, 0.25 * weight, weight);
    active = active && at.apart(fourth);
  }
  return select(active, Real(infinity), 6 * sum + weight * at.rj_series(fourth));
}

}  // namespace precessa
