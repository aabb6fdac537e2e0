// The mass ratio and the total mass, from the other ways in which masses are given.
#pragma once

#include <precessa/frequency.hpp>

namespace precessa {

/// The other mass over `mass`. It solves (chirp mass/mass)⁵ = q³/(1 + q) by Newton's method in ln
/// q.
KOKKOS_INLINE_FUNCTION double ratio_from_chirp_mass(double chirp_mass, double mass) {
  double const wanted = 5 * log(chirp_mass / mass);
  double log_q = wanted / 3;
  for (int i = 0; i < 8; ++i) {
    double const q = exp(log_q);
    log_q += (wanted - 3 * log_q + std::log1p(q)) / (3 - q / (1 + q));
  }
  return exp(log_q);
}

/// The mass ratio q <= 1 from the symmetric one. Equal masses may give an eta that rounding has put
/// above 1/4.
KOKKOS_INLINE_FUNCTION double ratio_from_eta(double eta) {
  if (eta >= 0.25 && eta <= 0.25 * (1 + 8 * machine_epsilon)) return 1;
  return 2 * eta / (1 - 2 * eta + sqrt(1 - 4 * eta));
}

/// The symmetric mass ratio, from two masses in the same unit.
KOKKOS_INLINE_FUNCTION double eta_from_chirp_mass(double chirp_mass, double total_mass) {
  return std::pow(chirp_mass / total_mass, 5.0 / 3);
}

/// The total mass, in the unit of the chirp mass.
KOKKOS_INLINE_FUNCTION double total_from_chirp_mass(double chirp_mass, double q) {
  return std::pow(square(1 + q) / q, 0.6) * chirp_mass;
}

/// The semi-major axis in M, by Kepler's third law, for a period in seconds and solar masses.
KOKKOS_INLINE_FUNCTION double axis_from_period(double period, double total_mass) {
  return 1 / square(speed_at_frequency(2 / period, total_mass));
}

}  // namespace precessa
