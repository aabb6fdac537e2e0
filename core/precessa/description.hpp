// One binary, with the intermediate results that its quantities share computed on first use.
#pragma once

#include <precessa/detail/invariant.hpp>
#include <precessa/limits.hpp>
#include <precessa/orbit.hpp>
#include <precessa/orbital_plane.hpp>
#include <precessa/remnant.hpp>

namespace precessa {
namespace detail {

/// A value that is computed when it is first asked for. All lanes of a pack ask together.
template <class T>
class Lazy {
 public:
  template <class Compute>
  KOKKOS_FORCEINLINE_FUNCTION T const& get(Compute const& compute) {
    if (!known_) value_ = compute();
    known_ = true;
    return value_;
  }

  KOKKOS_FORCEINLINE_FUNCTION bool is_known() const { return known_; }

 private:
  T value_;
  bool known_ = false;
};

}  // namespace detail

/// How a quantity of an eccentric binary follows from that of its circular twin. The orbit average
/// of every torque has the factor (1 - e²)^(3/2), so eccentricity only slows the clock.
enum class Scaling { none, rate, rate_squared, time };

/// What quantities need beyond the binary's state.
template <class Real>
struct Circumstances {
  RemnantFits fits{};
  Real kick_phase = 0;             ///< of the orbit at merger, in radians
  Real total_mass = not_a_number;  ///< in solar masses
  FrequencyModel frequency_model{};
};

/// Either hole may be the heavier. Quantities of the pair follow the paper, where 1 is the heavier;
/// quantities of one hole keep the caller's labels. Its interface is the constructors and
/// `add_notes`: the other members serve `evaluate`, and may change at any time.
template <class Real>
class Description {
 public:
  KOKKOS_INLINE_FUNCTION explicit Description(BinaryState<Real> const& given,
                                              Circumstances<Real> const& circumstances = {})
      : binary(heavier_first(circular_twin(given))),
        orbit(given.orbit),
        exchange(given.q > 1),
        holes(holes_of(binary)),
        halves(half_angles(binary.angles)),
        directions(directions_of(halves)),
        circumstances_(circumstances) {}

  KOKKOS_INLINE_FUNCTION explicit Description(Binary<Real> const& given,
                                              RemnantFits const& fits = {},
                                              Real const& kick_phase = Real(0))
      : Description(state_of(given), Circumstances<Real>{fits, kick_phase}) {}

  Binary<Real> const binary;  ///< the circular twin, heavier first
  Orbit<Real> const orbit;
  Mask<Real> const exchange;  ///< whether that exchanged the caller's labels
  Holes<Real> const holes;
  Angles<SineCosine<Real>> const halves;
  Directions<Real> const directions;

  KOKKOS_INLINE_FUNCTION PrecessionCycle<Real> const& precession() {
    return precession_.get([&] { return precession_of(holes, halves, binary.r); });
  }

  KOKKOS_INLINE_FUNCTION Cycle<Real> const& cycle() { return precession().cycle; }

  KOKKOS_INLINE_FUNCTION ResonantPair<Real> const& resonances() {
    return resonances_.get([&] { return ResonantPair<Real>(holes, halves, binary.r); });
  }

  KOKKOS_INLINE_FUNCTION OrbitalPlane<Real> const& plane() {
    return plane_.get([&] { return OrbitalPlane<Real>(precession()); });
  }

  /// deltachi-tilde
  KOKKOS_INLINE_FUNCTION Fraction<Real> const& place() {
    return place_.get([&] { return deltachi_tilde(cycle()); });
  }

  /// In [-1/2, 1/2], and negative while deltachi falls.
  KOKKOS_INLINE_FUNCTION Real const& phase() {
    return phase_.get([&] { return cycle_sign(directions) * phase_at(precession(), place()); });
  }

  KOKKOS_INLINE_FUNCTION Real phi_l() {
    return cycle_sign(directions) * plane().azimuth_at(place(), abs(phase()));
  }

  struct TiltBounds {
    Tilts<Real> smallest, largest;
  };

  /// Over the precession cycle, in the caller's labels.
  KOKKOS_INLINE_FUNCTION TiltBounds const& tilt_bounds() {
    return tilt_bounds_.get([&] {
      Tilts<Real> const minus = tilts_at(cycle().space, cycle().minus);
      Tilts<Real> const plus = tilts_at(cycle().space, cycle().plus);
      Angles<Real> const& now = binary.angles;
      auto const constant = has_zero_spin(binary) || binary.r == infinity;
      auto const labelled = [&](Real const& theta1, Real const& theta2) {
        auto const a = labelled_unless(constant, {theta1, theta2, 0});
        return Tilts<Real>{a.theta1, a.theta2};
      };
      // The present tilts lie on the cycle, and rounding must not put them outside its bounds.
      return TiltBounds{labelled(min(plus.theta1, now.theta1), min(minus.theta2, now.theta2)),
                        labelled(max(minus.theta1, now.theta1), max(plus.theta2, now.theta2))};
    });
  }

  /// In the caller's labels.
  KOKKOS_INLINE_FUNCTION ResonantAngles<Real> const& resonant_angles() {
    return resonant_angles_.get([&] {
      ResonantAngles<Real> const found = resonances().angles();
      return ResonantAngles<Real>{labelled_unless(has_zero_spin(binary), found.minus),
                                  labelled_unless(has_zero_spin(binary), found.plus)};
    });
  }

  KOKKOS_INLINE_FUNCTION Real invariant() {
    return given_phase_space(min(Real(1), invariant_of(cycle()).area.value));
  }

  /// `value`, or NaN if the phase space is a single point.
  KOKKOS_INLINE_FUNCTION Real given_phase_space(Real const& value) const {
    return select(has_no_invariant(binary), Real(not_a_number), value);
  }

  /// `value`, or NaN if deltachi is constant whatever deltaphi is.
  KOKKOS_INLINE_FUNCTION Real given_nutation(Real const& value) const {
    return select(has_constant_tilts(holes, directions) || binary.r == infinity, Real(not_a_number),
                  value);
  }

  /// `value`, or NaN if nothing precesses.
  KOKKOS_INLINE_FUNCTION Real given_precession(Real const& value) const {
    return select(is_aligned(holes, directions), Real(not_a_number), value);
  }

  /// `value`, which belongs to the remnant.
  KOKKOS_INLINE_FUNCTION Real of_remnant(Real const& value) {
    has_remnant_ = true;
    return value;
  }

  KOKKOS_INLINE_FUNCTION SpinFit const& spin_fit() const { return circumstances_.fits.spin; }

  KOKKOS_INLINE_FUNCTION Kick<Real> const& kick() {
    has_remnant_ = true;
    return kick_.get([&] {
      return remnant_kick(holes, directions, circumstances_.kick_phase, circumstances_.fits.kick);
    });
  }

  /// `value` of the circular twin, for the orbit itself.
  KOKKOS_FORCEINLINE_FUNCTION Real scaled(Scaling scaling, Real const& value) const {
    if (scaling == Scaling::none || !any(orbit.e != 0)) return value;
    Real const slowing = precession_slowing(orbit);
    if (scaling == Scaling::time) return value * (1 / slowing);
    return value * (scaling == Scaling::rate ? slowing : square(slowing));
  }

  KOKKOS_INLINE_FUNCTION Real in_years(Real const& time) {
    return time * total_mass() * (solar_mass_in_seconds / julian_year_in_seconds);
  }

  /// Of the wave of a circular orbit at this separation; NaN where the model has none.
  KOKKOS_INLINE_FUNCTION Real frequency() {
    Real const v = speed_at_separation(binary, circumstances_.frequency_model);
    return frequency_at_speed(select(orbit.e == 0, v, Real(not_a_number)), total_mass());
  }

  /// Of the caller's hole 1 or 2.
  KOKKOS_INLINE_FUNCTION Real of_hole(int hole, Real const& of_heavier,
                                      Real const& of_lighter) const {
    return select(hole == 1 ? exchange : !exchange, of_lighter, of_heavier);
  }
  KOKKOS_INLINE_FUNCTION Real cos_tilt(int hole) const {
    return of_hole(hole, directions.theta1.cos, directions.theta2.cos);
  }

  /// Adds what should be said of the quantities that have been asked for.
  KOKKOS_INLINE_FUNCTION void add_notes(Statuses<Real>& status) const {
    if (needs_mass_) status.flag(!is_mass(circumstances_.total_mass), Status::bad_total_mass);
    if (has_remnant_) status.flag(binary.r > largest_remnant_r, Status::far_from_merger);
    if (precession_.is_known() || resonances_.is_known()) {
      status.flag(binary.q == 1 && binary.r == infinity && !has_zero_spin(binary),
                  Status::equal_mass_limit);
    }
    status.flag(detail::is_parabolic(orbit), Status::parabolic_limit);
    status.flag(detail::is_too_close(binary.r), Status::below_r10);
  }

 private:
  /// `angles` in the caller's labels, but the binary's own where `constant` holds.
  KOKKOS_INLINE_FUNCTION Angles<Real> labelled_unless(Mask<Real> const& constant,
                                                      Angles<Real> const& angles) const {
    return exchanged(exchange, select(constant, binary.angles, angles));
  }

  /// NaN unless it is a mass.
  KOKKOS_INLINE_FUNCTION Real total_mass() {
    needs_mass_ = true;
    return select(is_mass(circumstances_.total_mass), circumstances_.total_mass,
                  Real(not_a_number));
  }

  Circumstances<Real> circumstances_;
  bool has_remnant_ = false, needs_mass_ = false;
  detail::Lazy<PrecessionCycle<Real>> precession_;
  detail::Lazy<ResonantPair<Real>> resonances_;
  detail::Lazy<OrbitalPlane<Real>> plane_;
  detail::Lazy<Fraction<Real>> place_;
  detail::Lazy<Real> phase_;
  detail::Lazy<TiltBounds> tilt_bounds_;
  detail::Lazy<ResonantAngles<Real>> resonant_angles_;
  detail::Lazy<Kick<Real>> kick_;
};

}  // namespace precessa
