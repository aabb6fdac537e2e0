// One binary, with the intermediate results that its quantities share computed on first use.
#pragma once

#include <precessa/delay.hpp>
#include <precessa/detail/invariant.hpp>
#include <precessa/detail/precessing.hpp>
#include <precessa/final_state.hpp>
#include <precessa/limits.hpp>
#include <precessa/matter.hpp>

namespace precessa {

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
  Real source_mass = not_a_number;  ///< `total_mass` over 1 + z
  Matter<Real> matter{0, 0, 0, 0};
};

/// One binary, ready for `evaluate`, which keeps here the results that its quantities share. Either
/// hole may be the heavier. Quantities of the pair follow the paper, where 1 is the heavier;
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
        circumstances_(circumstances),
        has_star_(has_star(circumstances.matter)),
        has_spinning_star_(has_spinning_star(circumstances.matter, given.chi1, given.chi2)),
        here_(holes, halves, binary.r),
        timed_(holes, halves, keplerian(orbit).p) {}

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

  /// The cycle that the spins are on.
  KOKKOS_FORCEINLINE_FUNCTION detail::Precessing<Real>& here() {
    uses_average_ = true;
    return here_;
  }

  /// That of the `keplerian` orbit, for times and rates.
  KOKKOS_FORCEINLINE_FUNCTION detail::Precessing<Real>& timed() {
    uses_average_ = true;
    return any(orbit.v > 0) ? timed_ : here_;
  }

  KOKKOS_FORCEINLINE_FUNCTION PrecessionCycle<Real> const& precession() {
    return here().precession();
  }
  KOKKOS_FORCEINLINE_FUNCTION Cycle<Real> const& cycle() { return precession().cycle; }
  KOKKOS_FORCEINLINE_FUNCTION OrbitalPlane<Real> const& plane() { return here().plane(); }

  KOKKOS_INLINE_FUNCTION ResonantPair<Real> const& resonances() {
    uses_average_ = true;
    return resonances_.get([&] { return ResonantPair<Real>(holes, halves, binary.r); });
  }

  KOKKOS_INLINE_FUNCTION Real phi_l() {
    return cycle_sign(directions) * plane().azimuth_at(here().place(), abs(here().phase()));
  }

  struct TiltBounds {
    Tilts<Real> smallest, largest;
  };

  /// Over the precession cycle, in the caller's labels.
  KOKKOS_INLINE_FUNCTION TiltBounds const& tilt_bounds() {
    uses_average_ = true;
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
    uses_average_ = true;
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

  /// `value`, which belongs to the remnant of two black holes.
  KOKKOS_INLINE_FUNCTION Real of_remnant(Real const& value) {
    return of_any_remnant(select(has_star_, Real(not_a_number), value));
  }

  /// `value`, which is NaN where it has no fit.
  KOKKOS_INLINE_FUNCTION Real of_any_remnant(Real const& value) {
    has_remnant_ = true;
    notes_.flag(has_star_ && !(abs(value) >= 0), Status::no_fit_for_star);
    return value;
  }

  KOKKOS_INLINE_FUNCTION AlignedFit<Real> const& uib() {
    return uib_.get([&] { return uib_fit(holes, directions); });
  }
  KOKKOS_INLINE_FUNCTION AlignedFit<Real> const& healy_lousto() {
    return healy_lousto_.get([&] { return healy_lousto_fit(holes, directions); });
  }

  /// The catalogues' remnant, of two black holes or of one and a lighter star.
  KOKKOS_INLINE_FUNCTION FinalState<Real> const& final_state() {
    return final_state_.get([&] {
      FinalState<Real> const of_holes = mean_of_fits(uib(), healy_lousto(), holes, directions);
      if (!any(has_star_)) return of_holes;
      Matter<Real> const& matter = circumstances_.matter;
      Real const lambda = select(exchange, matter.lambda1, matter.lambda2);
      Mask<Real> const has_fit =
          lambda >= least_lambda_of_star &&
          ((exchange && !is_star(matter, 2)) || (!exchange && !is_star(matter, 1)));
      FinalState<Real> const of_star = nsbh_final_state(holes, directions, lambda);
      auto const chosen = [&](Real const& without, Real const& with) {
        return select(has_star_, select(has_fit, with, Real(not_a_number)), without);
      };
      return FinalState<Real>{chosen(of_holes.mass, of_star.mass),
                              chosen(of_holes.spin, of_star.spin),
                              chosen(of_holes.peak_luminosity, of_star.peak_luminosity)};
    });
  }

  KOKKOS_INLINE_FUNCTION SpinFit const& spin_fit() const { return circumstances_.fits.spin; }

  KOKKOS_INLINE_FUNCTION Kick<Real> const& kick() {
    return kick_.get([&] {
      return remnant_kick(holes, directions, circumstances_.kick_phase, circumstances_.fits.kick);
    });
  }

  /// `value`, which was just evaluated for black holes on the circular twin, for the binary itself.
  KOKKOS_FORCEINLINE_FUNCTION Real finished(Scaling scaling, Real value) {
    if (uses_average_) value = select(has_spinning_star_, Real(not_a_number), value);
    has_average_ = has_average_ || uses_average_;
    uses_average_ = false;
    if (scaling == Scaling::none || !any(orbit.e != 0)) return value;
    Real const slowing = precession_slowing(orbit);
    if (scaling == Scaling::time) return value * (1 / slowing);
    return value * (scaling == Scaling::rate ? slowing : square(slowing));
  }

  /// In solar masses; NaN unless they are masses.
  KOKKOS_INLINE_FUNCTION Real total_mass() { return checked(circumstances_.total_mass); }
  KOKKOS_INLINE_FUNCTION Real source_mass() { return checked(circumstances_.source_mass); }

  /// Of the wave of a circular orbit; NaN where it is not known and the model has none.
  KOKKOS_INLINE_FUNCTION Real frequency() {
    Real const of_model = speed_at_separation(binary, circumstances_.frequency_model);
    Real const v = select(orbit.e == 0, select(orbit.v > 0, orbit.v, of_model), Real(not_a_number));
    notes_.flag(!(v >= 0), Status::frequency_undefined);
    return frequency_at_speed(v, total_mass());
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
    status.flag(lacks_mass_, Status::bad_total_mass);
    if (has_average_) status.flag(has_spinning_star_, Status::spinning_star);
    status = graver(status, notes_);
    if (has_remnant_) status.flag(binary.r > largest_remnant_r, Status::far_from_merger);
    if (has_average_) {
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

  KOKKOS_INLINE_FUNCTION Real checked(Real const& mass) {
    lacks_mass_ = lacks_mass_ || !is_mass(mass);
    return select(is_mass(mass), mass, Real(not_a_number));
  }

  Circumstances<Real> circumstances_;
  Mask<Real> has_star_, has_spinning_star_, lacks_mass_ = detail::no_lanes<Real>();
  Statuses<Real> notes_;
  bool has_remnant_ = false, has_average_ = false;
  bool uses_average_ = false;  ///< for the quantity that is being evaluated
  detail::Precessing<Real> here_, timed_;
  detail::Lazy<ResonantPair<Real>> resonances_;
  detail::Lazy<AlignedFit<Real>> uib_, healy_lousto_;
  detail::Lazy<FinalState<Real>> final_state_;
  detail::Lazy<TiltBounds> tilt_bounds_;
  detail::Lazy<ResonantAngles<Real>> resonant_angles_;
  detail::Lazy<Kick<Real>> kick_;
};

}  // namespace precessa
