// The formulas that lead from one way to describe a binary to another, as values that a kernel can
// be given. Masses are in solar masses, distances in Mpc, periods in seconds and angles in radians.
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/cosmology.hpp>
#include <precessa/masses.hpp>
#include <precessa/spin_directions.hpp>

// X(name, value), where `x` holds the arguments in the order of the comment.
// clang-format off
#define PRECESSA_DETAIL_CONVERSIONS(X) \
  X(identity, x[0]) \
  X(zero, 0) \
  X(absolute_value, std::abs(x[0])) \
  X(inverse, 1 / x[0]) \
  X(exponential, exp(x[0])) \
  X(power_of_ten, std::pow(10.0, x[0])) \
  X(arc_cosine, std::acos(x[0])) \
  X(plus_one, 1 + x[0]) \
  X(sum, x[0] + x[1]) \
  X(quotient, x[0] / x[1]) \
  X(q_from_masses, x[1] / x[0]) /* m1, m2 */ \
  X(q_from_m1_and_total, (x[1] - x[0]) / x[0]) \
  X(q_from_m2_and_total, x[0] / (x[1] - x[0])) \
  X(q_from_eta, ratio_from_eta(x[0])) \
  X(q_from_chirp_and_m1, ratio_from_chirp_mass(x[0], x[1])) \
  X(q_from_chirp_and_m2, 1 / ratio_from_chirp_mass(x[0], x[1])) \
  X(eta_from_chirp_and_total, eta_from_chirp_mass(x[0], x[1])) \
  X(total_from_chirp_and_q, total_from_chirp_mass(x[0], x[1])) \
  X(total_from_m1_and_q, (1 + x[1]) * x[0]) \
  X(total_from_m2_and_q, (1 + x[1]) / x[1] * x[0]) \
  X(mass_in_detector_frame, (1 + x[1]) * x[0]) /* mass, redshift */ \
  X(mass_in_source_frame, x[0] / (1 + x[1])) \
  X(redshift_from_luminosity_distance, redshift_at_luminosity_distance(x[0], cosmology)) \
  X(redshift_from_comoving_distance, redshift_at_comoving_distance(x[0], cosmology)) \
  X(redshift_from_comoving_volume, redshift_at_comoving_distance(comoving_distance_of_volume(x[0]), cosmology)) \
  X(spin_from_components, std::hypot(std::hypot(x[0], x[1]), x[2])) \
  X(spin_from_in_plane_and_z, std::hypot(x[0], x[1])) \
  X(spin_from_z_and_tilt, size_from_component(x[0], x[1])) \
  X(tilt_from_components, atan2(std::hypot(x[0], x[1]), x[2])) \
  X(tilt_from_components_and_normal, angles_about(vector(3), vector(0), {}).theta1) \
  X(tilt_from_in_plane_and_z, atan2(x[0], x[1])) \
  X(tilt_from_z_and_spin, tilt_from_component(x[0], x[1])) \
  X(tilt_of_aligned_spin, atan2(0.0, x[0])) \
  X(tilt_from_disc_and_sense, x[1] < 0 ? pi - x[0] : x[0]) /* a negative sense is retrograde */ \
  X(azimuth_from_components, atan2(x[1], x[0])) \
  X(deltaphi_from_azimuths, std::remainder(x[1] - x[0], 2 * pi)) \
  X(deltaphi_from_components_and_normal, angles_about(vector(6), vector(0), vector(3)).deltaphi) \
  X(deltaphi_from_cosine_and_tilts, deltaphi_from_cos_theta12(x[0], x[1], x[2])) \
  X(deltaphi_from_angle_and_tilts, deltaphi_from_cos_theta12(std::cos(x[0]), x[1], x[2])) \
  /* deltaphi and two signed tilts: a negative tilt is the positive one, half a turn further */ \
  X(deltaphi_for_positive_tilts, (x[1] < 0) == (x[2] < 0) ? x[0] : x[0] - std::copysign(pi, x[0])) \
  /* An angle and the two spins that it needs: some codes write NaN for the direction of no spin */ \
  X(angle_or_zero_without_spin, x[0] != x[0] && (x[1] == 0 || x[2] == 0) ? 0 : x[0]) \
  X(smaller_spin_in_plane, min(x[0] * std::sin(x[2]), x[1] * std::sin(x[3]))) /* chi1, chi2, theta1, theta2 */ \
  X(effective_spin, effective_spin()) /* q, chi1, chi2, theta1, theta2 */ \
  X(sense_from_effective_spin, effective_spin() * x[5]) /* the same about a disc's axis, then chieff */ \
  X(axis_from_period_and_mass, axis_from_period(x[0], x[1])) \
  X(omega_from_mass_times_frequency, pi * x[0]) \
  X(omega_from_components, length(vector(0))) \
  X(omega_from_components_and_masses, length(vector(0)) * (x[3] + x[4])) \
  X(frequency_for_one_solar_mass, frequency_at_speed(cbrt(x[0]), 1.0)) /* omega, in 1/M */
// clang-format on

namespace precessa {

/// A formula that `convert` knows. Its name gives its arguments in their order.
enum class Conversion : int {
#define PRECESSA_DETAIL_X(name, ...) name,
  PRECESSA_DETAIL_CONVERSIONS(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

/// The most arguments that a `Conversion` takes.
inline constexpr int most_conversion_arguments = 9;

/// The value of a formula for the arguments `x`, whose ranges it does not check.
KOKKOS_INLINE_FUNCTION double convert(Conversion conversion, double const* x,
                                      Cosmology const& cosmology) {
  auto const vector = [x](int first) {
    return Vector<double>{x[first], x[first + 1], x[first + 2]};
  };
  auto const effective_spin = [x] {
    return chieff(holes_of(x[0], abs(x[1]), abs(x[2])),
                  directions_of(Angles<double>{x[3], x[4], 0}));
  };
  switch (conversion) {
#define PRECESSA_DETAIL_X(name, ...) \
  case Conversion::name:             \
    return __VA_ARGS__;
    PRECESSA_DETAIL_CONVERSIONS(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
  }
  return not_a_number;
}

}  // namespace precessa
