// The spin orientations that share the masses, the spin sizes and chieff form a sphere, with
// longitude deltaphi and a height s that runs linearly with deltachi from 0 to 1. Precession
// follows the level curves of
//
//     h = slope s + coupling y,    y = width s (1 - s) + R(s) cos deltaphi,
//     R² = s (1 - s) (width s + low_gap) (width (1 - s) + high_gap),
//
// which is kappa, shifted and scaled. Nothing here divides by a spin, by 1 - q or by u.
// docs/exact-inspiral.md derives it.
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// Lengths are in deltachi/2, over a1 + a2. Each spin is aligned with the orbit at two values of
/// deltachi; the inner two of the four are the poles s = 0 and s = 1.
template <class Real>
struct PhaseSpace {
  Real width;                      ///< between the poles
  Real low_gap;                    ///< from s = 0 down to the outer value
  Real high_gap;                   ///< from s = 1 up to the outer value
  Mask<Real> primary_down_at_low;  ///< theta1 = pi at s = 0; otherwise theta2 = 0 there
  Mask<Real> primary_up_at_high;   ///< theta1 = 0 at s = 1; otherwise theta2 = pi there
};

/// An orientation of the spins, up to the sign of deltaphi. All members but `triple_squared` are
/// affine in (deltachi, S²), so they interpolate linearly.
template <class Real>
struct Point {
  Fraction<Real> s;
  Real y;
  Real z;  ///< low_gap high_gap + width (high_gap s + low_gap (1 - s) + 2 y), which is >= 0
  Real triple_squared;  ///< (R sin deltaphi)² = s (1 - s) z - y²
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Point<Real> select(Mask<Real> const& mask, Point<Real> const& yes,
                                               Point<Real> const& no) {
  return {select(mask, yes.s, no.s), select(mask, yes.y, no.y), select(mask, yes.z, no.z),
          select(mask, yes.triple_squared, no.triple_squared)};
}

/// The one number through which the separation and the mass ratio act.
template <class Real>
struct Stage {
  Fraction<Real> coupling;  ///< spin-spin over all couplings: 0 at infinity, 1 for q = 1
  Real slope;               ///< h(s = 1) - h(s = 0)
  Real cubic;               ///< 2 width coupling (1 - coupling), the weight of s³ in a cycle
};

namespace detail {

/// Aligned and vanishing spins are taken as limits, by keeping half-angle sines and spin ratios at
/// or above this. It is far below rounding, and it removes every 0/0.
inline constexpr double limit_offset = 1e-30;

/// Tilts below this can only come from `limit_offset`, and are reported as 0.
inline constexpr double smallest_tilt = 1e-22;

/// R(s)² / (s (1 - s))
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real outer_product(PhaseSpace<Real> const& space,
                                               Fraction<Real> const& s) {
  return (space.width * s.value + space.low_gap) * (space.width * s.complement + space.high_gap);
}

/// `Point::z` at y = 0.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real z_offset(PhaseSpace<Real> const& space, Fraction<Real> const& s) {
  return space.low_gap * space.high_gap +
         space.width * interpolate(space.low_gap, space.high_gap, s);
}

}  // namespace detail

/// The point at height `s`, with `azimuth` = {sin², cos²} of deltaphi/2. It starts from the
/// meridian deltaphi = pi and adds positive terms, so that it stays accurate as the two spins
/// cancel.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Point<Real> point_at(PhaseSpace<Real> const& space,
                                                 Fraction<Real> const& s,
                                                 Fraction<Real> const& azimuth) {
  Real const polar = s.value * s.complement;
  Real const radius_squared = max(Real(detail::tiny), polar * detail::outer_product(space, s));
  Real const radius = positive_sqrt(radius_squared);
  Real const depth = detail::z_offset(space, s) * reciprocal(radius + space.width * polar);
  Real const rise = 2 * radius * azimuth.complement;
  return {s, rise - polar * depth, polar * square(depth) + 2 * space.width * rise,
          4 * radius_squared * azimuth.value * azimuth.complement};
}

template <class Real>
struct Location {
  PhaseSpace<Real> space;
  Point<Real> point;
};

/// The phase space of a binary, and its place there, from `half_angles`.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Location<Real> locate(Holes<Real> const& holes,
                                                  Angles<SineCosine<Real>> const& halves) {
  auto const squares = map_members(halves, [](SineCosine<Real> const& half) {
    Real const least = detail::limit_offset * detail::limit_offset;
    return Fraction<Real>{max(least, square(half.sin)), max(least, square(half.cos))};
  });
  Real const least_spin = detail::limit_offset * (holes.a1 + holes.a2) + detail::tiny;
  Real const a1 = max(least_spin, holes.a1), a2 = max(least_spin, holes.a2);
  Real const scale = 2 * reciprocal(a1 + a2);
  Real const above_down1 = scale * a1 * squares.theta1.complement;  // a1 (1 + cos theta1)
  Real const above_up2 = scale * a2 * squares.theta2.value;         // a2 (1 - cos theta2)
  Real const below_up1 = scale * a1 * squares.theta1.value;         // a1 (1 - cos theta1)
  Real const below_down2 = scale * a2 * squares.theta2.complement;  // a2 (1 + cos theta2)
  Real const above = min(above_down1, above_up2), below = min(below_up1, below_down2);

  constexpr double least_gap = 1e-20;  // below the rounding of the differences
  PhaseSpace<Real> const space{above + below, max(least_gap * above, abs(above_down1 - above_up2)),
                               max(least_gap * below, abs(below_up1 - below_down2)),
                               above_down1 < above_up2, below_up1 < below_down2};
  Real const inverse_width = reciprocal(space.width);
  return {space, point_at(space, {above * inverse_width, below * inverse_width}, squares.deltaphi)};
}

/// v (a1 + a2) / [m1 - m2 + v (a1 + a2)], a monotonic map of u onto [0, 1]. At infinity it is 0
/// even for q = 1, which is the limit q -> 1.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Fraction<Real> coupling_at(Holes<Real> const& holes, Real const& r) {
  Real const spin_spin = speed_at(r) * (holes.a1 + holes.a2);
  Real const spin_orbit = holes.asymmetry + detail::tiny;
  Real const scale = reciprocal(spin_orbit + spin_spin);
  return {spin_spin * scale, spin_orbit * scale};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Stage<Real> stage_at(PhaseSpace<Real> const& space,
                                                 Fraction<Real> const& coupling) {
  // The offset of `coupling_at` would only breed subnormal numbers here, which are slow.
  Real const rest = select(coupling.complement > 1e-100, coupling.complement, Real(0));
  return {{coupling.value, rest},
          rest + 0.5 * coupling.value * (space.high_gap - space.low_gap),
          2 * space.width * coupling.value * rest};
}

/// h at a point.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real level_of(Stage<Real> const& stage, Point<Real> const& point) {
  return stage.slope * point.s.value + stage.coupling.value * point.y;
}

/// theta1 falls and theta2 rises as s grows.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Tilts<Real> tilts_at(PhaseSpace<Real> const& space,
                                                 Fraction<Real> const& s) {
  auto const tilt = [](Real const& one_minus_cos, Real const& one_plus_cos) {
    Real const angle = atan2(2 * sqrt(one_minus_cos * one_plus_cos), one_plus_cos - one_minus_cos);
    return select(angle < detail::smallest_tilt, Real(0), angle);
  };
  Real const above = space.width * s.value, below = space.width * s.complement;
  Real const far_above = above + space.low_gap, far_below = below + space.high_gap;
  auto const& low = space.primary_down_at_low;
  auto const& high = space.primary_up_at_high;
  return {tilt(select(high, below, far_below), select(low, above, far_above)),
          tilt(select(low, far_above, above), select(high, far_below, below))};
}

/// Whether both tilts are constant because a spin is zero. Such a hole keeps the tilt it came with.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> has_zero_spin(Binary<Real> const& b) {
  return b.chi1 == 0 || b.chi2 == 0;
}

}  // namespace precessa
