// Every quantity that can be asked of a binary, declared once. The output columns, `precessa
// columns`, the Python interface and the manual's table all come from this list.
#pragma once

#include <precessa/aligned.hpp>
#include <precessa/chip.hpp>
#include <precessa/description.hpp>

// X(name, unit, scaling, meaning, value), where `d` is the binary's Description. The unit "1" is
// none. The `Scaling` says what eccentricity does to the value.
// clang-format off
#define PRECESSA_DETAIL_QUANTITIES(X) \
  X(chieff, "1", none, "effective spin, constant along the inspiral", \
    chieff(d.holes, d.directions)) \
  X(kappa, "M^2", none, "asymptotic angular momentum (J^2 - L^2)/(2L)", \
    kappa(d.holes, d.directions, d.binary.r)) \
  X(deltachi, "1", none, "weighted spin difference", \
    deltachi(d.holes, d.directions)) \
  X(theta12, "rad", none, "angle between the spins", \
    theta12(d.directions)) \
  X(total_spin, "M^2", none, "length of S = S1 + S2", \
    sqrt(total_spin_squared(d.holes, d.directions))) \
  X(total_angular_momentum, "M^2", none, "length of J = L + S", \
    total_momentum(d.holes, d.directions, d.binary.r)) \
  X(invariant, "1", none, "share of the phase space below kappa, constant along the inspiral; NaN for a zero spin, up-up and down-down, which have no phase space", \
    d.invariant()) \
  X(chieff_max, "1", none, "largest size of chieff, and of deltachi, for these masses and spins", \
    chieff_range(d.holes).high) \
  X(kappa_min, "M^2", none, "smallest kappa at this r, for any chieff", \
    kappa_range(d.holes, d.binary.r).low) \
  X(kappa_max, "M^2", none, "largest kappa at this r, for any chieff", \
    kappa_range(d.holes, d.binary.r).high) \
  X(deltachi_min, "1", none, "smallest deltachi at this chieff, for any kappa", \
    deltachi_range(d.holes, chieff(d.holes, d.directions)).low) \
  X(deltachi_max, "1", none, "largest deltachi at this chieff, for any kappa", \
    deltachi_range(d.holes, chieff(d.holes, d.directions)).high) \
  X(kappa_minus, "M^2", none, "smallest kappa at this r and chieff: the resonance with deltaphi = pi", \
    d.resonances().kappas().low) \
  X(kappa_plus, "M^2", none, "largest kappa at this r and chieff: the resonance with deltaphi = 0", \
    d.resonances().kappas().high) \
  X(kappa_tilde, "1", none, "kappa, from 0 at kappa_minus to 1 at kappa_plus; NaN for a zero spin, up-up and down-down, which have no phase space", \
    d.given_phase_space(d.resonances().kappa_tilde())) \
  X(theta1_kappa_minus, "rad", none, "tilt of hole 1 at the resonance kappa_minus", \
    d.resonant_angles().minus.theta1) \
  X(theta2_kappa_minus, "rad", none, "tilt of hole 2 at the resonance kappa_minus", \
    d.resonant_angles().minus.theta2) \
  X(theta1_kappa_plus, "rad", none, "tilt of hole 1 at the resonance kappa_plus", \
    d.resonant_angles().plus.theta1) \
  X(theta2_kappa_plus, "rad", none, "tilt of hole 2 at the resonance kappa_plus", \
    d.resonant_angles().plus.theta2) \
  X(deltachi_minus, "1", none, "smallest deltachi of the precession cycle", \
    turning_points(d.precession()).low) \
  X(deltachi_plus, "1", none, "largest deltachi of the precession cycle", \
    turning_points(d.precession()).high) \
  X(deltachi_3, "1", none, "(1 - q) times the spurious root of the cubic in deltachi", \
    deltachi_3(d.precession())) \
  X(deltachi_tilde, "1", none, "deltachi, from 0 at deltachi_minus to 1 at deltachi_plus; NaN for a zero spin, aligned spins and r = inf, where it is constant", \
    d.given_nutation(d.here().place().value)) \
  X(deltachi_averaged, "1", none, "time average of deltachi over the cycle", \
    deltachi_averaged(d.precession())) \
  X(deltachi_deviation, "1", none, "standard deviation of deltachi over the cycle", \
    deltachi_deviation(d.precession())) \
  X(theta1_min, "rad", none, "smallest tilt of hole 1 over the cycle", \
    d.tilt_bounds().smallest.theta1) \
  X(theta1_max, "rad", none, "largest tilt of hole 1 over the cycle", \
    d.tilt_bounds().largest.theta1) \
  X(theta2_min, "rad", none, "smallest tilt of hole 2 over the cycle", \
    d.tilt_bounds().smallest.theta2) \
  X(theta2_max, "rad", none, "largest tilt of hole 2 over the cycle", \
    d.tilt_bounds().largest.theta2) \
  X(elliptic_m, "1", none, "parameter m of the Jacobi function that deltachi follows", \
    elliptic_parameter(d.cycle())) \
  X(tau, "M", time, "period of the precession cycle; inf at r = inf and for unstable up-down", \
    period(d.timed().precession())) \
  X(cycle_phase, "1", none, "time since deltachi_minus over tau, from -1/2 to 1/2; NaN for aligned spins", \
    d.given_precession(d.here().phase())) \
  X(cycle_time, "M", time, "time since deltachi_minus, negative while deltachi falls; NaN for aligned spins", \
    d.given_precession(time_at(d.timed().precession(), d.timed().phase()))) \
  X(morphology, "1", none, "how deltaphi moves: L0, Lpi, C+ or C-; undefined for a zero spin and aligned spins", \
    morphology(d.precession())) \
  X(theta_L, "rad", none, "angle between L and J", \
    theta_l(d.holes, d.directions, d.binary.r)) \
  X(omega_L, "rad/M", rate, "rate at which L turns about J; NaN for aligned spins", \
    d.timed().plane().frequency_at(d.timed().place())) \
  X(phi_L, "rad", none, "angle that L has turned about J in cycle_time; NaN for aligned spins", \
    d.phi_l()) \
  X(alpha, "rad", none, "angle that L turns about J in one period; NaN for aligned spins", \
    d.plane().alpha()) \
  X(precession_amplitude, "rad", none, "time average of theta_L", \
    d.plane().precession_amplitude()) \
  X(precession_frequency, "rad/M", rate, "time average of omega_L, which is alpha/tau; NaN for aligned spins", \
    d.timed().plane().precession_frequency()) \
  X(nutation_amplitude, "rad", none, "half the swing of theta_L: its value at deltachi_minus minus that at deltachi_plus, over 2", \
    d.plane().nutation_amplitude()) \
  X(nutation_frequency, "rad/M", rate, "angular frequency of the nutation, 2 pi/tau", \
    nutation_frequency(d.timed().precession())) \
  X(precession_frequency_variation, "rad/M", rate, "half the swing of omega_L: its value at deltachi_minus minus that at deltachi_plus, over 2; NaN for aligned spins", \
    d.timed().plane().precession_frequency_variation()) \
  X(chip_heuristic, "1", none, "chi_p from the larger of the two weighted spins in the orbital plane", \
    chip_heuristic(d.holes, d.directions)) \
  X(chip_generalized, "1", none, "chi_p from the vector sum of the two weighted spins in the orbital plane", \
    chip_generalized(d.holes, d.directions)) \
  X(chip_averaged, "1", none, "time average of chip_generalized", \
    chip_averaged(d.precession())) \
  X(chip_rms, "1", none, "root mean square of chip_generalized over the cycle", \
    chip_rms(d.precession())) \
  X(r_updown_plus, "M", none, "separation below which up-down (the heavier hole up) is unstable", \
    updown_instability(d.holes).high) \
  X(r_updown_minus, "M", none, "separation below which up-down is stable again", \
    updown_instability(d.holes).low) \
  X(updown_omega_squared, "rad^2/M^2", rate_squared, "squared frequency of small oscillations about up-down at this r; negative if unstable", \
    omega_squared(d.holes, keplerian(d.orbit).p, Alignment::up, Alignment::down)) \
  X(updown_endpoint, "rad", none, "tilt that both spins of an up-down binary approach as r -> 0; NaN if both are zero", \
    updown_endpoint(d.holes).theta1) \
  X(r_wide, "M", none, "separation below which a spin can swing from aligned to anti-aligned", \
    wide_nutation_separation(d.holes)) \
  X(chieff_wide, "1", none, "chieff at which wide nutation occurs; NaN above r_wide and at r = inf", \
    wide_nutation(d.holes, d.binary.r).chieff) \
  X(kappa_wide, "M^2", none, "kappa at which wide nutation occurs; NaN above r_wide and at r = inf", \
    wide_nutation(d.holes, d.binary.r).kappa) \
  X(remnant_mass, "M", none, "mass of the remnant", \
    d.of_remnant(remnant_mass(d.holes, d.directions))) \
  X(remnant_spin, "1", none, "dimensionless spin of the remnant", \
    d.of_remnant(remnant_spin(d.holes, d.directions, d.spin_fit()))) \
  X(remnant_theta, "rad", none, "tilt of the remnant's spin from L, taking it along J", \
    d.of_remnant(theta_l(d.holes, d.directions, d.binary.r))) \
  X(remnant_kick, "km/s", none, "speed of the remnant's recoil", \
    d.of_remnant(d.kick().speed())) \
  X(remnant_kick_x, "km/s", none, "component of the recoil along the kick that unequal masses alone would give", \
    d.of_remnant(d.kick().x)) \
  X(remnant_kick_y, "km/s", none, "component of the recoil in the orbital plane, at right angles to remnant_kick_x", \
    d.of_remnant(d.kick().y)) \
  X(remnant_kick_z, "km/s", none, "component of the recoil along L", \
    d.of_remnant(d.kick().z))

// Those that `--columns all` leaves out. Some need the total mass.
#define PRECESSA_DETAIL_FURTHER_QUANTITIES(X) \
  X(time_to_merger, "M", none, "time until the separation is 0, by Peters' equations", \
    time_to_merger(keplerian(d.orbit), d.binary.q)) \
  X(time_to_merger_years, "yr", none, "time_to_merger in Julian years, in the frame of total_mass: a redshifted mass makes it longer", \
    in_years(time_to_merger(keplerian(d.orbit), d.binary.q), d.total_mass())) \
  X(f_gw, "Hz", none, "frequency of the wave of a circular orbit, by the frequency model", \
    d.frequency()) \
  X(cos_theta1, "1", none, "cosine of the tilt of hole 1", \
    d.cos_tilt(1)) \
  X(cos_theta2, "1", none, "cosine of the tilt of hole 2", \
    d.cos_tilt(2)) \
  X(chi1z, "1", none, "spin of hole 1 along the orbital angular momentum", \
    d.of_hole(1, d.binary.chi1, d.binary.chi2) * d.cos_tilt(1)) \
  X(chi2z, "1", none, "spin of hole 2 along the orbital angular momentum", \
    d.of_hole(2, d.binary.chi1, d.binary.chi2) * d.cos_tilt(2)) \
  X(chi_p_2spin, "1", none, "PESummary's chi_p of both spins, which is not chip_generalized", \
    chip_two_spin(d.holes, d.directions)) \
  X(final_mass, "Msun", none, "PESummary's mass of the remnant, in the frame of total_mass: the mean of remnant_mass_uib and remnant_mass_hl, or the fit for a neutron star and a black hole", \
    d.of_any_remnant(d.final_state().mass) * d.total_mass()) \
  X(final_mass_source, "Msun", none, "final_mass in the source frame", \
    d.of_any_remnant(d.final_state().mass) * d.source_mass()) \
  X(radiated_energy, "Msun", none, "mass that is radiated as gravitational waves, in the source frame", \
    (1 - d.of_any_remnant(d.final_state().mass)) * d.source_mass()) \
  X(final_spin, "1", none, "PESummary's spin of the remnant: the mean of remnant_spin_uib, remnant_spin_hl and HBR16_33corr, or the signed fit for a neutron star and a black hole", \
    d.of_any_remnant(d.final_state().spin)) \
  X(peak_luminosity, "1e56 erg/s", none, "PESummary's peak luminosity: the mean of peak_luminosity_uib and peak_luminosity_hl", \
    d.of_any_remnant(d.final_state().peak_luminosity)) \
  X(remnant_mass_uib, "M", none, "mass of the remnant by Jimenez-Forteza et al. 2017", \
    d.of_remnant(d.uib().mass)) \
  X(remnant_spin_uib, "1", none, "spin of the remnant by Jimenez-Forteza et al. 2017, with the in-plane spins added", \
    d.of_remnant(augmented_spin(d.uib().spin, d.holes, d.directions))) \
  X(peak_luminosity_uib, "1e56 erg/s", none, "peak luminosity by Keitel et al. 2017", \
    d.of_remnant(d.uib().peak_luminosity)) \
  X(remnant_mass_hl, "M", none, "mass of the remnant by Healy & Lousto 2017", \
    d.of_remnant(d.healy_lousto().mass)) \
  X(remnant_spin_hl, "1", none, "spin of the remnant by Healy & Lousto 2017, with the in-plane spins added", \
    d.of_remnant(augmented_spin(d.healy_lousto().spin, d.holes, d.directions))) \
  X(peak_luminosity_hl, "1e56 erg/s", none, "peak luminosity by Healy & Lousto 2017", \
    d.of_remnant(d.healy_lousto().peak_luminosity))
// clang-format on

namespace precessa {

/// A quantity that `evaluate` can give. Each has the name of its column.
enum class Quantity : int {
#define PRECESSA_DETAIL_X(name, ...) name,
  PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
      PRECESSA_DETAIL_FURTHER_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

/// A quantity's name, unit and meaning, as `precessa columns` lists them.
struct QuantityInfo {
  Quantity id;
  char const* name;
  char const* unit;
  char const* meaning;
};

#define PRECESSA_DETAIL_X(name, unit, scaling, meaning, ...) {Quantity::name, #name, unit, meaning},
/// The quantities of `--columns all`, in the order of `Quantity`; for the host.
inline constexpr QuantityInfo quantity_table[] = {PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)};
/// The other quantities, in the order of `Quantity`; for the host.
inline constexpr QuantityInfo further_quantity_table[] = {
    PRECESSA_DETAIL_FURTHER_QUANTITIES(PRECESSA_DETAIL_X)};
#undef PRECESSA_DETAIL_X

/// The length of `quantity_table`.
inline constexpr int quantity_count = sizeof(quantity_table) / sizeof(QuantityInfo);
/// The length of `further_quantity_table`.
inline constexpr int further_quantity_count = sizeof(further_quantity_table) / sizeof(QuantityInfo);

/// The name, unit and meaning of a quantity; for the host.
constexpr QuantityInfo const& info(Quantity quantity) {
  int const index = static_cast<int>(quantity);
  return index < quantity_count ? quantity_table[index]
                                : further_quantity_table[index - quantity_count];
}

/// Whether a quantity depends on the phase of the orbit at merger.
constexpr bool needs_kick_phase(Quantity quantity) {
  return quantity == Quantity::remnant_kick || quantity == Quantity::remnant_kick_z;
}

/// Whether a quantity needs the total mass, in either frame.
constexpr bool needs_mass(Quantity quantity) {
  return quantity == Quantity::time_to_merger_years || quantity == Quantity::f_gw ||
         (quantity >= Quantity::final_mass && quantity <= Quantity::radiated_energy);
}

/// The value of a quantity, in the unit that `info` gives. That of `morphology` is a `Morphology`.
template <class Real>
KOKKOS_INLINE_FUNCTION Real evaluate(Quantity quantity, Description<Real>& d) {
  switch (quantity) {
#define PRECESSA_DETAIL_X(name, unit, scaling, meaning, ...) \
  case Quantity::name:                                       \
    return d.finished(Scaling::scaling, __VA_ARGS__);
    PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
    PRECESSA_DETAIL_FURTHER_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
  }
  return not_a_number;
}

}  // namespace precessa
