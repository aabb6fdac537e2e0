// Analytic roots of the cubic that governs a precession cycle.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// g0 + g1 t + g2 t² + g3 t³ with g3 >= 0. If g3 = 0, then g2 < 0.
template <class Real>
struct Cubic {
  Real g0, g1, g2, g3;
};

/// The factors of (t - t-)(t+ - t)(third - g3 t), which stay finite as g3 -> 0.
template <class Real>
struct CubicRoots {
  Real centre;                   ///< (t+ + t-)/2
  Real span_squared;             ///< (t+ - t-)²; negative if that pair is complex
  Real third;                    ///< g3 times the largest root
  Mask<Real> third_is_isolated;  ///< whether t+ is nearer to t- than to the largest root
};

namespace detail {

/// cos(acos(w)/3) for 0 <= w <= 1, continued a little beyond 1: a Chebyshev fit good to 3e-10,
/// then one Newton step on 4 c³ - 3 c = w.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real trisect(Real const& w) {
  Real const c = polynomial(w, 0.8660254040506652, 0.16666661320133105, -0.04811072114730499,
                            0.02466737778493305, -0.015425986450982017, 0.010290582775816612,
                            -0.006450228773733219, 0.0032527466806402516, -0.0010891056475992983,
                            0.00017331767266498682);
  Real const c2 = c * c;
  return c - (c * (4 * c2 - 3) - w) * reciprocal(12 * c2 - 3);
}

}  // namespace detail

/// For a cubic whose largest root is positive. Viète's formula gives only the isolated root of
/// z³ + g2 z² + g1 g3 z + g0 g3² (z = g3 t), which is well conditioned; deflation gives the others.
template <class Real>
KOKKOS_INLINE_FUNCTION CubicRoots<Real> cubic_roots(Cubic<Real> const& cubic) {
  constexpr double largest_continuation = 1.25;
  auto const& [g0, g1, g2, g3] = cubic;
  Real const linear = g1 * g3;
  Real const mean = g2 * (-1.0 / 3);
  Real const radius_squared = max(Real(1e-190), square(mean) - linear * (1.0 / 3));
  Real const inverse_radius = reciprocal_sqrt(radius_squared);
  Real const cosine = (mean * (square(mean) - 0.5 * linear) - 0.5 * g0 * square(g3)) *
                      square(inverse_radius) * inverse_radius;
  Real const offset = 2 * radius_squared * inverse_radius *
                      detail::trisect(min(Real(largest_continuation), abs(cosine)));

  CubicRoots<Real> roots;
  roots.third = max(Real(detail::tiny), mean + offset);
  roots.third_is_isolated = cosine >= 0;
  Real const inverse_third = reciprocal(roots.third);
  Real const minus_product = g0 * inverse_third;
  roots.centre = 0.5 * (g1 + g3 * minus_product) * inverse_third;
  roots.span_squared = 4 * (square(roots.centre) + minus_product);

  auto const lowest_is_isolated = cosine < 0;
  if (any(lowest_is_isolated)) {
    Real const lowest = mean - offset;
    Real const half_sum = -0.5 * (g2 + lowest);
    Real const half_gap = sqrt(max(Real(0), half_sum * (half_sum + 2 * lowest) - linear));
    Real const middle = half_sum - half_gap;
    Real const inverse_g3 = reciprocal(max(Real(detail::tiny), g3));
    roots.third = select(lowest_is_isolated, half_sum + half_gap, roots.third);
    roots.centre = select(lowest_is_isolated, 0.5 * (lowest + middle) * inverse_g3, roots.centre);
    roots.span_squared =
        select(lowest_is_isolated, square((middle - lowest) * inverse_g3), roots.span_squared);
  }
  return roots;
}

}  // namespace precessa
