// One binary at any time of its precession, with no radiation reaction.
#pragma once

#include <precessa/frames.hpp>
#include <precessa/orbit.hpp>
#include <precessa/orbital_plane.hpp>

namespace precessa {

/// A binary at one time of its precession.
template <class Real>
struct Instant {
  Real phase, time;  ///< since deltachi-, in periods and in M
  Angles<Real> angles;
  Real phi_l;             ///< NaN for aligned spins
  Momenta<Real> momenta;  ///< in the J frame of phase 0
};

/// The precession of one binary as a function of time, Eqs. (36) and (55) of the paper. Either hole
/// may be the heavier. A binary that `validate` rejects gives NaN.
template <class Real>
class CycleSeries {
 public:
  KOKKOS_INLINE_FUNCTION explicit CycleSeries(Binary<Real> const& given)
      : CycleSeries(state_of(given)) {}

  KOKKOS_INLINE_FUNCTION explicit CycleSeries(BinaryState<Real> const& given)
      : valid_(validate(given).is(Status::ok)),
        given_(circular_twin(given)),
        slowing_(precession_slowing(given.orbit)),
        precession_(precession_of(heavier_first(detail::or_stand_in(valid_, given_)))),
        plane_(precession_),
        period_(period(precession_)) {
    Mask<Real> const has_frequency = valid_ && given.orbit.v > 0;
    if (!any(has_frequency)) return;
    Binary<Real> timed = given_;
    timed.r = keplerian(given.orbit).p;
    timed = heavier_first(detail::or_stand_in(has_frequency, timed));
    period_ = select(has_frequency, period(precession_of(timed)), period_);
  }

  /// The binary at `phase` periods after deltachi-.
  KOKKOS_INLINE_FUNCTION Instant<Real> at(Real const& phase) const {
    Real const none = not_a_number;
    Angles<Real> angles = angles_at(precession_, deltachi_tilde_at(precession_.cycle, phase));
    angles.deltaphi = select(phase - floor(phase) > 0.5, -angles.deltaphi, angles.deltaphi);
    Binary<Real> binary = given_;
    binary.angles = select(valid_, exchanged(given_.q > 1, angles), Angles<Real>{none, none, none});
    Real const phi_l = select(valid_, plane_.azimuth_at(phase), none);
    auto const aligned = valid_ && is_aligned(precession_.holes, precession_.now);
    return {phase, select(valid_, time_at(period_, phase) / slowing_, none), binary.angles, phi_l,
            in_j_frame(binary, select(aligned, Real(0), phi_l))};
  }

 private:
  Mask<Real> valid_;
  Binary<Real> given_;
  Real slowing_;
  PrecessionCycle<Real> precession_;
  OrbitalPlane<Real> plane_;
  Real period_;  ///< on the `keplerian` orbit
};

}  // namespace precessa
