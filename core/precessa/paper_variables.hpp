// Relations among deltachi, kappa and chieff, in the forms that Gerosa et al. 2023 give them. They
// need q <= 1. At large r they lose digits that the functions of the angles keep.
#pragma once

#include <precessa/from_conserved.hpp>
#include <precessa/limits.hpp>
#include <precessa/precession.hpp>

namespace precessa {

/// A place on a precession cycle.
struct CyclePlace {
  double deltachi, kappa, r, chieff;
};

/// The inverse of `orbital_momentum`.
KOKKOS_INLINE_FUNCTION double separation_at_momentum(Holes<double> const& holes, double l) {
  return l < 0 ? not_a_number : square(l / eta_of(holes));
}

/// Whether these holes can have this chieff, to rounding, by Eq. (38).
KOKKOS_INLINE_FUNCTION bool allows_chieff(Holes<double> const& holes, double chieff) {
  return detail::within(chieff, chieff_range(holes), detail::range_slack * (holes.a1 + holes.a2));
}

/// The cosines of theta1 and theta2.
struct TiltCosines {
  double first, second;
};

/// The cosines of the tilts, Eqs. (17) and (18).
KOKKOS_INLINE_FUNCTION TiltCosines tilt_cosines(Holes<double> const& h, double chieff,
                                                double deltachi) {
  return {0.5 * (chieff + deltachi) / h.a1, 0.5 * (chieff - deltachi) / h.a2};
}

namespace detail {

KOKKOS_INLINE_FUNCTION double spin_along_l(Holes<double> const& holes, CyclePlace const& at) {
  return 0.5 * (at.chieff + holes.asymmetry * at.deltachi);
}

/// a1 a2 cos theta12, from S².
KOKKOS_INLINE_FUNCTION double spin_product(Holes<double> const& h, double total_squared) {
  return (total_squared - square(h.m1 * h.a1) - square(h.m2 * h.a2)) / (2 * eta_of(h));
}

}  // namespace detail

/// The squared length of the total spin in M⁴, Eq. (16).
KOKKOS_INLINE_FUNCTION double total_spin_squared(Holes<double> const& holes, CyclePlace const& at) {
  return (at.kappa - detail::spin_along_l(holes, at)) / u_at(holes, at.r);
}

/// The cosine of the angle between the spins, Eq. (20).
KOKKOS_INLINE_FUNCTION double cos_theta12(Holes<double> const& h, CyclePlace const& at) {
  return detail::spin_product(h, total_spin_squared(h, at)) / (h.a1 * h.a2);
}

/// The cosine of the angle between L and J, Eq. (50).
KOKKOS_INLINE_FUNCTION double cos_theta_l(Holes<double> const& h, CyclePlace const& at) {
  if (at.r == infinity) return 1;
  return (orbital_momentum(h, at.r) + detail::spin_along_l(h, at)) /
         total_momentum_from_kappa(h, at.kappa, at.r);
}

/// The cubic in deltachi of Eq. (29) without its prefactor, from its turning points and
/// `deltachi_3`.
KOKKOS_INLINE_FUNCTION double cubic_from_roots(double deltachi, double q,
                                               Range<double> const& turning_points, double third) {
  return (deltachi - turning_points.low) * (turning_points.high - deltachi) *
         (third - (1 - q) * deltachi);
}

/// The rescaled deltachi of Eq. (32); NaN outside the cycle by more than the error of its turning
/// points.
KOKKOS_INLINE_FUNCTION Fraction<double> deltachi_tilde(PrecessionCycle<double> const& p,
                                                       double deltachi) {
  Range<double> const range = turning_points(p);
  if (!detail::within(deltachi, range, 1e-9 * (p.holes.a1 + p.holes.a2))) {
    return {not_a_number, not_a_number};
  }
  return detail::shares(deltachi - range.low, range.high - deltachi);
}

/// The angles at the time average of deltachi. S² and the cosines are linear in it, so they have
/// their own averages there.
KOKKOS_INLINE_FUNCTION Angles<double> mean_angles(PrecessionCycle<double> const& p) {
  return angles_at(p, {p.complete.rd_over_rf, 1 - p.complete.rd_over_rf});
}

/// The Omega_L of orbital_plane.hpp in partial fractions, whose poles are where the part of J along
/// L is -J and J.
struct OmegaLTerms {
  double c0, c_plus, c_minus, r_plus, r_minus;
};

/// The coefficients of Eqs. (52) to (54), with chieff/sqrt(r) where Eq. (53) prints chieff/r.
KOKKOS_INLINE_FUNCTION OmegaLTerms omega_l_terms(Holes<double> const& h, double chieff,
                                                 double kappa, double r) {
  double const v = speed_at(r), l = orbital_momentum(h, r), unit = 2 * (1 + h.q) * v;
  double const j = total_momentum_from_kappa(h, kappa, r);
  auto const residue = [&](double along) {
    double const in_plane = h.m1 * square(h.a1) + h.m2 * square(h.a2) +
                            detail::spin_product(h, 2 * l * (kappa - along)) - chieff * along;
    return detail::torque_factor(chieff, v) * unit * in_plane / j;
  };
  return {0.5 * j * v * detail::frequency_scale(v), residue(-j - l), -residue(j - l),
          -unit * (l + j + 0.5 * chieff), -unit * (l - j + 0.5 * chieff)};
}

}  // namespace precessa
