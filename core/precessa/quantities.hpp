// Every quantity that can be asked of a binary, declared once. The output columns, `precessa
// columns`, the Python interface and the manual's table all come from this list.
#pragma once

#include <precessa/aligned.hpp>
#include <precessa/chip.hpp>
#include <precessa/description.hpp>

// X(name, unit, scaling, group, mass, papers, meaning, value), where `d` is the binary's
// Description. The unit "1" is none. The `Scaling` says what eccentricity does to the value, and
// `QuantityTraits` has the next three.
// clang-format off
#define PRECESSA_DETAIL_QUANTITIES(X) \
  X(chieff, "1", none, main, none, 0, "effective spin, constant along the inspiral", \
    chieff(d.holes, d.directions)) \
  X(kappa, "M^2", none, main, none, 0, "asymptotic angular momentum (J^2 - L^2)/(2L)", \
    kappa(d.holes, d.directions, d.binary.r)) \
  X(deltachi, "1", none, main, none, 0, "weighted spin difference", \
    deltachi(d.holes, d.directions)) \
  X(theta12, "rad", none, main, none, 0, "angle between the spins", \
    theta12(d.directions)) \
  X(total_spin, "M^2", none, main, none, 0, "length of S = S1 + S2", \
    sqrt(total_spin_squared(d.holes, d.directions))) \
  X(total_angular_momentum, "M^2", none, main, none, 0, "length of J = L + S", \
    total_momentum(d.holes, d.directions, d.binary.r)) \
  X(invariant, "1", none, main, none, 0, "share of the phase space below kappa, constant along the inspiral; NaN for a zero spin, up-up and down-down, which have no phase space", \
    d.invariant()) \
  X(chieff_max, "1", none, main, none, 0, "largest size of chieff, and of deltachi, for these masses and spins", \
    chieff_range(d.holes).high) \
  X(kappa_min, "M^2", none, main, none, 0, "smallest kappa at this r, for any chieff", \
    kappa_range(d.holes, d.binary.r).low) \
  X(kappa_max, "M^2", none, main, none, 0, "largest kappa at this r, for any chieff", \
    kappa_range(d.holes, d.binary.r).high) \
  X(deltachi_min, "1", none, main, none, 0, "smallest deltachi at this chieff, for any kappa", \
    deltachi_range(d.holes, chieff(d.holes, d.directions)).low) \
  X(deltachi_max, "1", none, main, none, 0, "largest deltachi at this chieff, for any kappa", \
    deltachi_range(d.holes, chieff(d.holes, d.directions)).high) \
  X(kappa_minus, "M^2", none, main, none, 0, "smallest kappa at this r and chieff: the resonance with deltaphi = pi", \
    d.resonances().kappas().low) \
  X(kappa_plus, "M^2", none, main, none, 0, "largest kappa at this r and chieff: the resonance with deltaphi = 0", \
    d.resonances().kappas().high) \
  X(kappa_tilde, "1", none, main, none, 0, "kappa, from 0 at kappa_minus to 1 at kappa_plus; NaN for a zero spin, up-up and down-down, which have no phase space", \
    d.given_phase_space(d.resonances().kappa_tilde())) \
  X(theta1_kappa_minus, "rad", none, main, none, 0, "tilt of hole 1 at the resonance kappa_minus", \
    d.resonant_angles().minus.theta1) \
  X(theta2_kappa_minus, "rad", none, main, none, 0, "tilt of hole 2 at the resonance kappa_minus", \
    d.resonant_angles().minus.theta2) \
  X(theta1_kappa_plus, "rad", none, main, none, 0, "tilt of hole 1 at the resonance kappa_plus", \
    d.resonant_angles().plus.theta1) \
  X(theta2_kappa_plus, "rad", none, main, none, 0, "tilt of hole 2 at the resonance kappa_plus", \
    d.resonant_angles().plus.theta2) \
  X(deltachi_minus, "1", none, main, none, 0, "smallest deltachi of the precession cycle", \
    turning_points(d.precession()).low) \
  X(deltachi_plus, "1", none, main, none, 0, "largest deltachi of the precession cycle", \
    turning_points(d.precession()).high) \
  X(deltachi_3, "1", none, main, none, 0, "(1 - q) times the spurious root of the cubic in deltachi", \
    deltachi_3(d.precession())) \
  X(deltachi_tilde, "1", none, main, none, 0, "deltachi, from 0 at deltachi_minus to 1 at deltachi_plus; NaN for a zero spin, aligned spins and r = inf, where it is constant", \
    d.given_nutation(d.here().place().value)) \
  X(deltachi_averaged, "1", none, main, none, 0, "time average of deltachi over the cycle", \
    deltachi_averaged(d.precession())) \
  X(deltachi_deviation, "1", none, main, none, 0, "standard deviation of deltachi over the cycle", \
    deltachi_deviation(d.precession())) \
  X(theta1_min, "rad", none, main, none, 0, "smallest tilt of hole 1 over the cycle", \
    d.tilt_bounds().smallest.theta1) \
  X(theta1_max, "rad", none, main, none, 0, "largest tilt of hole 1 over the cycle", \
    d.tilt_bounds().largest.theta1) \
  X(theta2_min, "rad", none, main, none, 0, "smallest tilt of hole 2 over the cycle", \
    d.tilt_bounds().smallest.theta2) \
  X(theta2_max, "rad", none, main, none, 0, "largest tilt of hole 2 over the cycle", \
    d.tilt_bounds().largest.theta2) \
  X(elliptic_m, "1", none, main, none, 0, "parameter m of the Jacobi function that deltachi follows", \
    elliptic_parameter(d.cycle())) \
  X(tau, "M", time, main, none, 0, "period of the precession cycle; inf at r = inf and for unstable up-down", \
    period(d.timed().precession())) \
  X(cycle_phase, "1", none, main, none, 0, "time since deltachi_minus over tau, from -1/2 to 1/2; NaN for aligned spins", \
    d.given_precession(d.here().phase())) \
  X(cycle_time, "M", time, main, none, 0, "time since deltachi_minus, negative while deltachi falls; NaN for aligned spins", \
    d.given_precession(time_at(d.timed().precession(), d.timed().phase()))) \
  X(morphology, "1", none, main, none, 0, "how deltaphi moves: L0, Lpi, C+ or C-; undefined for a zero spin and aligned spins", \
    morphology(d.precession())) \
  X(theta_L, "rad", none, main, none, 0, "angle between L and J", \
    theta_l(d.holes, d.directions, d.binary.r)) \
  X(omega_L, "rad/M", rate, main, none, 0, "rate at which L turns about J; NaN for aligned spins", \
    d.timed().plane().frequency_at(d.timed().place())) \
  X(phi_L, "rad", none, main, none, 0, "angle that L has turned about J in cycle_time; NaN for aligned spins", \
    d.phi_l()) \
  X(alpha, "rad", none, main, none, 0, "angle that L turns about J in one period; NaN for aligned spins", \
    d.plane().alpha()) \
  X(precession_amplitude, "rad", none, main, none, 0, "time average of theta_L", \
    d.plane().precession_amplitude()) \
  X(precession_frequency, "rad/M", rate, main, none, 0, "time average of omega_L, which is alpha/tau; NaN for aligned spins", \
    d.timed().plane().precession_frequency()) \
  X(nutation_amplitude, "rad", none, main, none, 0, "half the swing of theta_L: its value at deltachi_minus minus that at deltachi_plus, over 2", \
    d.plane().nutation_amplitude()) \
  X(nutation_frequency, "rad/M", rate, main, none, 0, "angular frequency of the nutation, 2 pi/tau", \
    nutation_frequency(d.timed().precession())) \
  X(precession_frequency_variation, "rad/M", rate, main, none, 0, "half the swing of omega_L: its value at deltachi_minus minus that at deltachi_plus, over 2; NaN for aligned spins", \
    d.timed().plane().precession_frequency_variation()) \
  X(chip_heuristic, "1", none, main, none, 0, "chi_p from the larger of the two weighted spins in the orbital plane", \
    chip_heuristic(d.holes, d.directions)) \
  X(chip_generalized, "1", none, main, none, 0, "chi_p from the vector sum of the two weighted spins in the orbital plane", \
    chip_generalized(d.holes, d.directions)) \
  X(chip_averaged, "1", none, main, none, 0, "time average of chip_generalized", \
    chip_averaged(d.precession())) \
  X(chip_rms, "1", none, main, none, 0, "root mean square of chip_generalized over the cycle", \
    chip_rms(d.precession())) \
  X(r_updown_plus, "M", none, main, none, 0, "separation below which up-down (the heavier hole up) is unstable", \
    updown_instability(d.holes).high) \
  X(r_updown_minus, "M", none, main, none, 0, "separation below which up-down is stable again", \
    updown_instability(d.holes).low) \
  X(updown_omega_squared, "rad^2/M^2", rate_squared, main, none, 0, "squared frequency of small oscillations about up-down at this r; negative if unstable", \
    omega_squared(d.holes, keplerian(d.orbit).p, Alignment::up, Alignment::down)) \
  X(updown_endpoint, "rad", none, main, none, 0, "tilt that both spins of an up-down binary approach as r -> 0; NaN if both are zero", \
    updown_endpoint(d.holes).theta1) \
  X(r_wide, "M", none, main, none, 0, "separation below which a spin can swing from aligned to anti-aligned", \
    wide_nutation_separation(d.holes)) \
  X(chieff_wide, "1", none, main, none, 0, "chieff at which wide nutation occurs; NaN above r_wide and at r = inf", \
    wide_nutation(d.holes, d.binary.r).chieff) \
  X(kappa_wide, "M^2", none, main, none, 0, "kappa at which wide nutation occurs; NaN above r_wide and at r = inf", \
    wide_nutation(d.holes, d.binary.r).kappa) \
  X(remnant_mass, "M", none, main, none, barausse_2012, "mass of the remnant", \
    d.of_remnant(remnant_mass(d.holes, d.directions))) \
  X(remnant_spin, "1", none, main, none, hofmann_2016, "dimensionless spin of the remnant", \
    d.of_remnant(remnant_spin(d.holes, d.directions, d.spin_fit()))) \
  X(remnant_theta, "rad", none, main, none, 0, "tilt of the remnant's spin from L, taking it along J", \
    d.of_remnant(theta_l(d.holes, d.directions, d.binary.r))) \
  X(remnant_kick, "km/s", none, main, none, gerosa_2016, "speed of the remnant's recoil", \
    d.of_remnant(d.kick().speed())) \
  X(remnant_kick_x, "km/s", none, main, none, gerosa_2016, "component of the recoil along the kick that unequal masses alone would give", \
    d.of_remnant(d.kick().x)) \
  X(remnant_kick_y, "km/s", none, main, none, gerosa_2016, "component of the recoil in the orbital plane, at right angles to remnant_kick_x", \
    d.of_remnant(d.kick().y)) \
  X(remnant_kick_z, "km/s", none, main, none, gerosa_2016, "component of the recoil along L", \
    d.of_remnant(d.kick().z))

// Those of the other groups.
#define PRECESSA_DETAIL_FURTHER_QUANTITIES(X) \
  X(time_to_merger, "M", none, time, none, peters_1964, "time until the separation is 0, by Peters' equations", \
    time_to_merger(keplerian(d.orbit), d.binary.q)) \
  X(time_to_merger_years, "yr", none, time, total, peters_1964, "time_to_merger in Julian years, in the frame of total_mass: a redshifted mass makes it longer", \
    in_years(time_to_merger(keplerian(d.orbit), d.binary.q), d.total_mass())) \
  X(f_gw, "Hz", none, state, total, 0, "frequency of the wave of a circular orbit, by the frequency model", \
    d.frequency()) \
  X(cos_theta1, "1", none, state, none, 0, "cosine of the tilt of hole 1", \
    d.cos_tilt(1)) \
  X(cos_theta2, "1", none, state, none, 0, "cosine of the tilt of hole 2", \
    d.cos_tilt(2)) \
  X(chi1z, "1", none, state, none, 0, "spin of hole 1 along the orbital angular momentum", \
    d.of_hole(1, d.binary.chi1, d.binary.chi2) * d.cos_tilt(1)) \
  X(chi2z, "1", none, state, none, 0, "spin of hole 2 along the orbital angular momentum", \
    d.of_hole(2, d.binary.chi1, d.binary.chi2) * d.cos_tilt(2)) \
  X(chi_p_2spin, "1", none, catalogue, none, thomas_2021, "PESummary's chi_p of both spins, which is not chip_generalized", \
    chip_two_spin(d.holes, d.directions)) \
  X(final_mass, "Msun", none, catalogue, total, jimenez_forteza_2017 | healy_2017 | zappa_2019, "PESummary's mass of the remnant, in the frame of total_mass: the mean of remnant_mass_uib and remnant_mass_hl, or the fit for a neutron star and a black hole", \
    d.of_any_remnant(d.final_state().mass) * d.total_mass()) \
  X(final_mass_source, "Msun", none, catalogue, source, jimenez_forteza_2017 | healy_2017 | zappa_2019, "final_mass in the source frame", \
    d.of_any_remnant(d.final_state().mass) * d.source_mass()) \
  X(radiated_energy, "Msun", none, catalogue, source, jimenez_forteza_2017 | healy_2017 | zappa_2019, "mass that is radiated as gravitational waves, in the source frame", \
    (1 - d.of_any_remnant(d.final_state().mass)) * d.source_mass()) \
  X(final_spin, "1", none, catalogue, none, hofmann_2016 | jimenez_forteza_2017 | healy_2017 | zappa_2019, "PESummary's spin of the remnant: the mean of remnant_spin_uib, remnant_spin_hl and HBR16_33corr, or the signed fit for a neutron star and a black hole", \
    d.of_any_remnant(d.final_state().spin)) \
  X(peak_luminosity, "1e56 erg/s", none, catalogue, none, keitel_2017 | healy_2017, "PESummary's peak luminosity: the mean of peak_luminosity_uib and peak_luminosity_hl", \
    d.of_any_remnant(d.final_state().peak_luminosity)) \
  X(remnant_mass_uib, "M", none, catalogue, none, jimenez_forteza_2017, "mass of the remnant by Jimenez-Forteza et al. 2017", \
    d.of_remnant(d.uib().mass)) \
  X(remnant_spin_uib, "1", none, catalogue, none, jimenez_forteza_2017, "spin of the remnant by Jimenez-Forteza et al. 2017, with the in-plane spins added", \
    d.of_remnant(augmented_spin(d.uib().spin, d.holes, d.directions))) \
  X(peak_luminosity_uib, "1e56 erg/s", none, catalogue, none, keitel_2017, "peak luminosity by Keitel et al. 2017", \
    d.of_remnant(d.uib().peak_luminosity)) \
  X(remnant_mass_hl, "M", none, catalogue, none, healy_2017, "mass of the remnant by Healy & Lousto 2017", \
    d.of_remnant(d.healy_lousto().mass)) \
  X(remnant_spin_hl, "1", none, catalogue, none, healy_2017, "spin of the remnant by Healy & Lousto 2017, with the in-plane spins added", \
    d.of_remnant(augmented_spin(d.healy_lousto().spin, d.holes, d.directions))) \
  X(peak_luminosity_hl, "1e56 erg/s", none, catalogue, none, healy_2017, "peak luminosity by Healy & Lousto 2017", \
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

#define PRECESSA_DETAIL_X(name, unit, scaling, group, mass, papers, meaning, ...) \
  {Quantity::name, #name, unit, meaning},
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

/// The number of quantities. Each number below it is a `Quantity`.
inline constexpr int all_quantity_count = quantity_count + further_quantity_count;

/// The papers beside Gerosa et al. 2023 that a quantity may rest on, as the bits of a set.
namespace sources {
/// One paper. `source_table` has them in this order.
enum Paper : unsigned {
  peters_1964 = 1U << 0,
  thomas_2021 = 1U << 1,
  barausse_2012 = 1U << 2,
  hofmann_2016 = 1U << 3,
  gerosa_2016 = 1U << 4,
  jimenez_forteza_2017 = 1U << 5,
  keitel_2017 = 1U << 6,
  healy_2017 = 1U << 7,
  zappa_2019 = 1U << 8,  ///< only where a body is a neutron star
};
}  // namespace sources

/// A paper, and what is taken from it.
struct Citation {
  char const *paper, *use;
};

/// Entry n is for bit n of `sources::Paper`; for the host.
inline constexpr Citation source_table[] = {
    {"Peters 1964, Phys. Rev. 136, B1224", "the decay of the orbit at leading order"},
    {"Thomas, Schmidt & Pratten 2021, arXiv:2012.02209", "chi_p_2spin"},
    {"Barausse, Morozova & Rezzolla 2012, ApJ 758, 63", "the remnant's mass"},
    {"Hofmann, Barausse & Rezzolla 2016, arXiv:1605.01938", "the remnant's spin"},
    {"Gerosa & Kesden 2016, Phys. Rev. D 93, 124066", "the fits for the kick, which it collects"},
    {"Jimenez-Forteza et al. 2017, arXiv:1611.00332", "the final mass and spin"},
    {"Keitel et al. 2017, arXiv:1612.09566", "the peak luminosity"},
    {"Healy & Lousto 2017, arXiv:1610.09713", "the final mass, final spin and peak luminosity"},
    {"Zappa et al. 2019, arXiv:1903.11622",
     "the remnant of any binary of a black hole and a neutron star"}};

/// Where a quantity is listed, and what it needs and rests on.
struct QuantityTraits {
  /// The lists of `precessa columns`.
  enum class Group {
    main,       ///< those of `--columns all`
    time,       ///< until the merger
    state,      ///< another form of the state, which an input may have too
    catalogue,  ///< the fits of the LVK's catalogues
  };
  /// The total mass that it needs: none, that of the frequencies' frame, or the source's too.
  enum class Mass { none, total, source };

  Group group;
  Mass mass;
  unsigned papers;  ///< a set of `sources::Paper`
};

/// Those of a quantity.
constexpr QuantityTraits traits_of(Quantity quantity) {
  using namespace sources;
#define PRECESSA_DETAIL_X(name, unit, scaling, group, mass, papers, ...) \
  {QuantityTraits::Group::group, QuantityTraits::Mass::mass, papers},
  constexpr QuantityTraits all[] = {PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
                                        PRECESSA_DETAIL_FURTHER_QUANTITIES(PRECESSA_DETAIL_X)};
#undef PRECESSA_DETAIL_X
  return all[static_cast<int>(quantity)];
}

/// Whether a quantity depends on the phase of the orbit at merger.
constexpr bool needs_kick_phase(Quantity quantity) {
  return quantity == Quantity::remnant_kick || quantity == Quantity::remnant_kick_z;
}

/// Whether a quantity needs the total mass, in either frame.
constexpr bool needs_mass(Quantity quantity) {
  return traits_of(quantity).mass != QuantityTraits::Mass::none;
}

/// The value of a quantity, in the unit that `info` gives. That of `morphology` is a `Morphology`.
template <class Real>
KOKKOS_INLINE_FUNCTION Real evaluate(Quantity quantity, Description<Real>& d) {
  switch (quantity) {
#define PRECESSA_DETAIL_X(name, unit, scaling, group, mass, papers, meaning, ...) \
  case Quantity::name:                                                            \
    return d.finished(Scaling::scaling, __VA_ARGS__);
    PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
    PRECESSA_DETAIL_FURTHER_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
  }
  return not_a_number;
}

}  // namespace precessa
