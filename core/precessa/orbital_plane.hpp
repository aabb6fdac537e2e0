// The motion of L about J (Gerosa et al. 2023, arXiv:2304.04801, sections II D and IV F).
//
// With S the in-plane part of S1 + S2 and E that of S1/m1 + S2/m2,
//
//     Omega_L = (J v⁶/2) [1 + 3 (1 - chieff v) E·S/S²].
//
// E·S is linear in deltachi, and so are both factors of S² = (J - Jz)(J + Jz), where z is along L.
// That is the paper's Omega_L, but it does not cancel at large r or where L passes by J.
#pragma once

#include <precessa/average.hpp>
#include <precessa/detail/in_plane.hpp>

namespace precessa {
namespace detail {

/// One linear function of deltachi over another that is positive, by their values at the start
/// and the end of a half cycle.
template <class Real>
struct LinearRatio {
  Real top_start, top_end;
  Real bottom_start, bottom_end;

  /// For `third_kind_integrals`, which is linear in the weights of cos² and sin².
  KOKKOS_INLINE_FUNCTION ThirdKind<Real> integrand(Real const& kc) const {
    ThirdKind<Real> const sine = ThirdKind<Real>::begin(bottom_start, bottom_end, kc);
    return {top_start / bottom_start + top_end * sine.a, (top_end + top_start * kc) * sine.b,
            sine.p};
  }

  /// Its integral over the argument of sn, from the start to `argument`, where {sn², cn²} = `x`.
  /// Nothing cancels if the denominator falls.
  KOKKOS_INLINE_FUNCTION Real integral_to(Real const& argument, Fraction<Real> const& x,
                                          Real const& dn_squared) const {
    Real const fall = bottom_end / bottom_start;
    Real const rj = carlson_rj(x.complement, dn_squared, Real(1), x.complement + fall * x.value);
    return (top_start * argument +
            (top_end - top_start * fall) * x.value * sqrt(x.value) * rj / 3) /
           bottom_start;
  }
};

}  // namespace detail

/// The direction of L about J along one cycle. Places are given as deltachi-tilde. If L is along J
/// throughout it has no azimuth, and what concerns that is NaN.
template <class Real>
class OrbitalPlane {
 public:
  OrbitalPlane() = default;
  KOKKOS_INLINE_FUNCTION explicit OrbitalPlane(PrecessionCycle<Real> const& precession)
      : OrbitalPlane(precession, detail::in_plane_of(precession.cycle)) {}

  /// The angle theta_L between L and J, Eq. (50).
  KOKKOS_INLINE_FUNCTION Real tilt_at(Fraction<Real> const& x) const {
    return atan2(unit_ * sqrt(spin_.squared_at(x)), interpolate(minus_.jz, plus_.jz, x));
  }

  /// The rate Omega_L at which L turns about J, in 1/M, Eq. (51).
  KOKKOS_INLINE_FUNCTION Real frequency_at(Fraction<Real> const& x) const {
    Real const ratio = interpolate(minus_.product, plus_.product, x) / spin_.squared_at(x);
    return azimuthal(detail::frequency_scale(p_.v) * j_ * (0.5 + torque_ * ratio));
  }

  /// The angle Phi_L that L turns from deltachi- up to `x`, Eq. (55). `phase` is `phase_at` that
  /// place.
  KOKKOS_INLINE_FUNCTION Real azimuth_at(Fraction<Real> const& x, Real const& phase) const {
    Real const k = p_.complete.rf, argument = 2 * phase * k;
    Real const kc2 = square(p_.cycle.kc), dn2 = x.complement + kc2 * x.value;
    // J + Jz rises, so its term is integrated back from deltachi+, where sn is replaced by cd.
    detail::LinearRatio<Real> const backwards{plus_.product, kc2 * minus_.product, plus_.sum,
                                              kc2 * minus_.sum};
    Real const to_come =
        backwards.integral_to(k - argument, {x.complement / dn2, kc2 * x.value / dn2}, kc2 / dn2);
    Real const terms = over_difference().integral_to(argument, x, dn2) +
                       square(unit_) * (half_cycle_[1].a - to_come);
    return select(phase == 0, azimuthal(0), turned(argument, terms));
  }

  /// Phi_L at any phase, counted on through the cycles from phase 0.
  KOKKOS_INLINE_FUNCTION Real azimuth_at(Real const& phase) const {
    Real const cycles = floor(phase + 0.5), rest = phase - cycles;
    Real const part = azimuth_at(deltachi_tilde_at(p_.cycle, rest), abs(rest));
    Real const whole = select(cycles == 0, Real(0), cycles * alpha());
    return select(abs(whole) == infinity, whole, whole + select(rest < 0, -part, part));
  }

  /// The growth of Phi_L in one period, Eq. (57).
  KOKKOS_INLINE_FUNCTION Real alpha() const { return 2 * turned(p_.complete.rf, whole_terms()); }

  /// The average of theta_L.
  KOKKOS_INLINE_FUNCTION Real precession_amplitude() const {
    auto const tilt = [this](Fraction<Real> const& x) { return tilt_at(x); };
    Real const constant =
        select(scaled_total_momentum(p_.holes, p_.now, p_.v).along < 0, Real(pi), Real(0));
    return select(aligned_, constant, detail::average_at_once(p_, tilt));
  }

  /// The average of Omega_L, which is alpha/tau.
  KOKKOS_INLINE_FUNCTION Real precession_frequency() const {
    return azimuthal(0.5 * detail::frequency_scale(p_.v) *
                     (j_ + torque_ * whole_terms() / p_.complete.rf));
  }

  /// [theta_L(deltachi-) - theta_L(deltachi+)]/2, whose tangent is the change of Jz over the sum
  /// of the in-plane parts of J.
  KOKKOS_INLINE_FUNCTION Real nutation_amplitude() const {
    return detail::if_nutating(p_, atan2(p_.holes.asymmetry * p_.cycle.space.width * p_.cycle.span,
                                         abs(spin_.minus) + abs(spin_.plus)));
  }

  /// Half the change of Omega_L in 1/M: [Omega_L(deltachi-) - Omega_L(deltachi+)]/2.
  KOKKOS_INLINE_FUNCTION Real precession_frequency_variation() const {
    Real const change = detail::if_nutating(p_, minus_.excess - plus_.excess);
    return azimuthal(0.5 * detail::frequency_scale(p_.v) * j_ * torque_ * change);
  }

 private:
  /// A turning point. Spins are over a1 + a2, and the parts of J are times v.
  struct End {
    Real jz;
    Real excess;           ///< E/S - 1/m1, which vanishes for q = 1
    Real product;          ///< E·S
    Real difference, sum;  ///< (J - Jz)/unit² and J + Jz, whose product is S²
  };

  KOKKOS_INLINE_FUNCTION OrbitalPlane(PrecessionCycle<Real> const& p,
                                      detail::InPlane<Real> const& parts)
      : p_(p),
        aligned_(is_aligned(p.holes, p.now)),
        unit_(p.v * (p.holes.a1 + p.holes.a2)),
        torque_(detail::torque_factor(chieff(p.holes, p.now), p.v)),
        spin_(parts, p.holes.m1, p.holes.m2) {
    spin_.minus = off_axis(spin_.minus, parts.minus);
    spin_.plus = off_axis(spin_.plus, parts.plus);
    minus_ = end_at(p.cycle.minus, spin_.minus, parts.minus);
    plus_ = end_at(p.cycle.plus, spin_.plus, parts.plus);
    j_ = 0.5 * (square(unit_) * minus_.difference + minus_.sum);
    detail::LinearRatio<Real> const over_sum{minus_.product, plus_.product, minus_.sum, plus_.sum};
    half_cycle_[0] = over_difference().integrand(p.cycle.kc);
    half_cycle_[1] = over_sum.integrand(p.cycle.kc);
    third_kind_integrals(p.cycle.kc, half_cycle_);
  }

  /// L is taken to miss J by a distance below rounding, where it would run through it.
  KOKKOS_INLINE_FUNCTION Real off_axis(Real const& spin,
                                       detail::Collinear<Real> const& parts) const {
    Real const least = 1e-20 * (p_.holes.m1 * parts.first + p_.holes.m2 * abs(parts.second));
    return select(abs(spin) < least, least, spin);
  }

  KOKKOS_INLINE_FUNCTION End end_at(Fraction<Real> const& s, Real const& spin,
                                    detail::Collinear<Real> const& parts) const {
    Holes<Real> const& holes = p_.holes;
    Real const shift = 0.5 * (deltachi_at_height(p_, s) - deltachi(holes, p_.now));
    Real const jz =
        scaled_total_momentum(holes, p_.now, p_.v).along + p_.v * holes.asymmetry * shift;
    Real const larger = sqrt(square(jz) + square(unit_ * spin)) + abs(jz);
    Real const difference = select(jz > 0, square(spin) / larger, larger / square(unit_));
    Real const excess = holes.asymmetry * parts.second / (holes.m1 * spin);
    return {jz, excess, square(spin) * (1 + holes.q + excess), difference,
            square(spin) / difference};
  }

  KOKKOS_INLINE_FUNCTION detail::LinearRatio<Real> over_difference() const {
    return {minus_.product, plus_.product, minus_.difference, plus_.difference};
  }

  /// The integral of 2 J E·S/S² over half a cycle, in partial fractions.
  KOKKOS_INLINE_FUNCTION Real whole_terms() const {
    return half_cycle_[0].a + square(unit_) * half_cycle_[1].a;
  }

  /// Phi_L from the argument of sn and the integral of the partial fractions.
  KOKKOS_INLINE_FUNCTION Real turned(Real const& argument, Real const& terms) const {
    return azimuthal(0.5 * (j_ * argument + torque_ * terms) / detail::argument_rate(p_));
  }

  KOKKOS_INLINE_FUNCTION Real azimuthal(Real const& value) const {
    return select(aligned_, Real(not_a_number), value);
  }

  PrecessionCycle<Real> p_;
  Mask<Real> aligned_;
  Real unit_;  ///< v (a1 + a2)
  Real torque_;
  detail::InPlaneSum<Real> spin_;
  End minus_, plus_;
  Real j_;  ///< v J
  ThirdKind<Real> half_cycle_[2];
};

}  // namespace precessa
