// Where the precession is too slow for its average to hold, however far out the binary is. All of
// these are for q <= 1.
#pragma once

#include <precessa/binary.hpp>

namespace precessa::detail {

/// The radians of precession at the rate 3 `momentum`/(2 r^3) in the time r/|dr/dt|, by Peters.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real radians_at(Holes<Real> const& holes, Real const& momentum,
                                            Real const& r) {
  return (1.5 * 5 / 64) * momentum * r / (holes.m1 * holes.m2);
}

/// The part of that momentum that comes from the difference of the masses.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real unequal_part(Holes<Real> const& holes, Real const& r) {
  return holes.asymmetry * holes.m1 * holes.m2 * sqrt(r);
}

/// Whether a binary between two separations comes too close to unstable up-down, given its tilts
/// at the outer one. The limits were fitted against the accelerated method.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> passes_updown(Holes<Real> const& holes,
                                                     Angles<Real> const& far, Real const& inner,
                                                     Real const& outer) {
  constexpr double widest_squared = 0.16, least_action = 0.75;
  Real const offset_squared = square(far.theta1) + square(pi - far.theta2);
  Mask<Real> const is_near = offset_squared < widest_squared && inner < outer;
  if (!any(is_near)) return is_near;
  // Eq. (92)
  Real const root1 = sqrt(holes.a1), root2 = sqrt(holes.a2);
  Real const onset = min(outer, square(square(root1 + root2) / holes.asymmetry));
  Real const end = square(square(root1 - root2) / holes.asymmetry);
  return is_near && inner < onset && end < outer &&
         offset_squared * radians_at(holes, unequal_part(holes, onset), onset) < least_action;
}

template <class Real>
struct Cancelling {
  Mask<Real> is_frozen;  ///< q = 1 and S = 0, so that the angles never change
  Mask<Real> is_slow;    ///< nearly so: there is less than a cycle on the way
};

/// For the spins of nearly equal masses, which turn about their sum.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Cancelling<Real> cancelling_spins(
    Holes<Real> const& holes, Angles<SineCosine<Real>> const& halves, Real const& outer) {
  constexpr double small_share = 0.05;
  Real const s1 = holes.m1 * holes.a1, s2 = holes.m2 * holes.a2, small = small_share * (s1 + s2);
  Mask<Real> const is_alike = holes.asymmetry < small && abs(s1 - s2) < small;
  if (!any(is_alike)) return {is_alike, is_alike};
  auto const along = [](auto const& half) { return square(half.cos) - square(half.sin); };
  Real const across1 = 2 * s1 * halves.theta1.sin * halves.theta1.cos;
  Real const across2 = 2 * s2 * halves.theta2.sin * halves.theta2.cos;
  Real const spin =
      sqrt(square(s1 * along(halves.theta1) + s2 * along(halves.theta2)) +
           square(across1 - across2) + 4 * across1 * across2 * square(halves.deltaphi.cos));
  Real const momentum = spin + unequal_part(holes, outer);
  return {is_alike && holes.asymmetry == 0 && spin < 8 * machine_epsilon * (s1 + s2),
          is_alike && momentum < small && radians_at(holes, momentum, outer) < 2 * pi};
}

}  // namespace precessa::detail
