// An eccentric start at a frequency, and whether a separation and a frequency describe one orbit.
#pragma once

#include <precessa/harmonics.hpp>
#include <precessa/orbit.hpp>

namespace precessa {

/// The semi-major axis of an orbit of eccentricity `e` at the speed `v`, by the inverse of what a
/// target in Hz does. `binary.r` is not read. NaN if `e` is not in [0, 1).
KOKKOS_INLINE_FUNCTION double axis_at_speed(double v, double e, Binary<double> const& binary) {
  if (!(e >= 0 && e < 1)) return not_a_number;
  return axis_at_orbital_frequency(holes_of(binary), directions_of(binary.angles), e, v * v * v);
}

/// A binary of eccentricity `e` whose second harmonic has this frequency in Hz, by the paper's
/// frequency model, which alone has a series in e. The total mass is in solar masses.
KOKKOS_INLINE_FUNCTION BinaryState<double> eccentric_state_at_frequency(
    Binary<double> const& binary, double e, double frequency, double total_mass) {
  double const v = orbital_speed(frequency, total_mass);
  Orbit<double> orbit = eccentric_orbit(axis_at_speed(v, e, binary), e);
  orbit.v = v;
  return state_of(binary, orbit);
}

/// The relative difference within which a separation agrees with a frequency.
inline constexpr double frequency_agreement = 0.01;

/// Whether `binary.r` is what some frequency model, or one between them, makes of the speed `v`.
KOKKOS_INLINE_FUNCTION bool is_at_speed(Binary<double> const& binary, double v) {
  using Formula = FrequencyModel::Formula;
  constexpr Formula formulas[] = {Formula::lvk, Formula::paper, Formula::lalsuite,
                                  Formula::newtonian};
  bool is_below = false, is_above = false;
  for (Formula const formula : formulas) {
    double const ratio = binary.r / separation_at_speed(v, binary, {formula});
    is_below = is_below || ratio < 1 + frequency_agreement;
    is_above = is_above || ratio > 1 - frequency_agreement;
    if (is_below && is_above) return true;
  }
  return false;
}

/// The same for an eccentric orbit, whose semi-major axis is `binary.r`. The margin is wide, as the
/// spin terms of an axis that was a target are those of an earlier time.
KOKKOS_INLINE_FUNCTION bool is_at_speed(Binary<double> const& binary, double e, double v) {
  constexpr double margin = 0.25;
  return abs(axis_at_speed(v, e, binary) / binary.r - 1) < margin;
}

}  // namespace precessa
