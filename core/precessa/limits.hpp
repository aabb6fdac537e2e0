// The ranges of chieff, kappa and deltachi, and the spin-orbit resonances that bound kappa (Gerosa
// et al. 2023, arXiv:2304.04801, section II C), for q <= 1. The paper's limits for q = 1 and at
// infinity need no formulas of their own.
#pragma once

#include <precessa/detail/resonance.hpp>
#include <precessa/precession.hpp>

namespace precessa {

/// The range of chieff for given masses and spin sizes, Eq. (38). deltachi has the same, Eq. (44).
template <class Real>
KOKKOS_INLINE_FUNCTION Range<Real> chieff_range(Holes<Real> const& holes) {
  return {-(holes.a1 + holes.a2), holes.a1 + holes.a2};
}

/// The range of deltachi for a given chieff, whatever kappa is, Eq. (45).
template <class Real>
KOKKOS_INLINE_FUNCTION Range<Real> deltachi_range(Holes<Real> const& holes, Real const& chieff) {
  return {max(-chieff - 2 * holes.a1, chieff - 2 * holes.a2),
          min(2 * holes.a1 - chieff, chieff + 2 * holes.a2)};
}

/// The range of kappa at a given separation, whatever chieff is, Eq. (39). J is extreme when S is
/// along L.
template <class Real>
KOKKOS_INLINE_FUNCTION Range<Real> kappa_range(Holes<Real> const& holes, Real const& r) {
  Real const s1 = holes.m1 * holes.a1, s2 = holes.m2 * holes.a2, u = u_at(holes, r);
  auto const kappa_at = [&](Real const& spin) { return spin * (1 + u * spin); };
  Real const nearest_to_l = min(s1 + s2, max(abs(s1 - s2), orbital_momentum(holes, r)));
  return {kappa_at(-nearest_to_l), kappa_at(s1 + s2)};
}

/// The spins at kappa- and at kappa+.
template <class Real>
struct ResonantAngles {
  Angles<Real> minus, plus;
};

/// A binary with q <= 1 and the two resonances that share its chieff.
template <class Real>
class ResonantPair {
 public:
  ResonantPair() = default;

  KOKKOS_INLINE_FUNCTION ResonantPair(Holes<Real> const& holes,
                                      Angles<SineCosine<Real>> const& halves, Real const& r) {
    auto const [space, point] = locate(holes, halves);
    space_ = space;
    stage_ = stage_at(space, coupling_at(holes, r));
    ends_ = resonances_of(space, stage_);
    below_ = level_range(stage_, {ends_.lower, point});
    above_ = level_range(stage_, {point, ends_.upper});
    Real const unit =
        detail::total_coupling(holes, speed_at(r)) * (holes.a1 + holes.a2) * space.width;
    Real const now = kappa(holes, directions_of(halves), r);
    kappas_ = {now - unit * max(Real(0), below_), now + unit * max(Real(0), above_)};
  }

  /// The resonances kappa- and kappa+ of Eq. (42), in M².
  KOKKOS_INLINE_FUNCTION Range<Real> const& kappas() const { return kappas_; }

  /// The binary's own kappa-tilde, Eq. (43), which keeps its digits where kappa+ - kappa- is lost
  /// in rounding.
  KOKKOS_INLINE_FUNCTION Real kappa_tilde() const { return detail::shares(below_, above_).value; }

  /// The spins at the two resonances.
  KOKKOS_INLINE_FUNCTION ResonantAngles<Real> angles() const { return angles_of(ends_); }

  /// The limit of `angles` for r -> 0, where kappa/u tends to S², Eqs. (95) to (98).
  KOKKOS_INLINE_FUNCTION ResonantAngles<Real> endpoints() const {
    return angles_of(resonances_of(space_, stage_at(space_, {1, 0})));
  }

  /// The cycle with another kappa-tilde.
  KOKKOS_INLINE_FUNCTION Cycle<Real> cycle_at(Fraction<Real> const& kappa_tilde) const {
    return cycle_through(space_, stage_, point_between(ends_, kappa_tilde));
  }

 private:
  KOKKOS_INLINE_FUNCTION ResonantAngles<Real> angles_of(Resonances<Real> const& ends) const {
    Tilts<Real> const lower = tilts_at(space_, ends.lower.s),
                      upper = tilts_at(space_, ends.upper.s);
    return {{lower.theta1, lower.theta2, pi}, {upper.theta1, upper.theta2, 0}};
  }

  PhaseSpace<Real> space_;
  Stage<Real> stage_;
  Resonances<Real> ends_;
  Real below_, above_;  ///< from the binary to each resonance, in h
  Range<Real> kappas_;
};

namespace detail {

/// `half_angles` of the tilt whose cosine is along/length; pi/2 if both are 0.
template <class Real>
KOKKOS_INLINE_FUNCTION SineCosine<Real> half_tilt(Real const& along, Real const& length) {
  Fraction<Real> const squares = shares(length - along, length + along);
  return {sqrt(squares.value), sqrt(squares.complement)};
}

/// The angle in [0, pi] whose half that is.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real whole_angle(SineCosine<Real> const& half) {
  return 2 * atan2(half.sin, half.cos);
}

}  // namespace detail

/// The resonances for a chieff, which must be within `chieff_range`.
template <class Real>
KOKKOS_INLINE_FUNCTION ResonantPair<Real> resonances_at(Holes<Real> const& holes,
                                                        Real const& chieff, Real const& r) {
  SineCosine<Real> const half = detail::half_tilt(chieff, holes.a1 + holes.a2);
  return {holes, {half, half, {0, 1}}, r};
}

}  // namespace precessa
