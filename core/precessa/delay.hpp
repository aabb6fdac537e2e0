// How long an inspiral takes in years, by Peters' equations. Masses are those of the source frame,
// in solar masses.
#pragma once

#include <precessa/orbit.hpp>

namespace precessa {

/// The age of the universe in years, by Planck 2018.
inline constexpr double age_of_the_universe = 13.8e9;

/// Julian years, from a time in units of the total mass.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real in_years(Real const& time, Real const& total_mass) {
  return time * total_mass * (solar_mass_in_seconds / julian_year_in_seconds);
}

/// The years until the merger; NaN if the orbit or the mass is bad.
KOKKOS_INLINE_FUNCTION double delay_time(Orbit<double> const& orbit, double q, double total_mass) {
  if (!is_mass(total_mass) || !(q > 0 && orbit.p > 1)) return not_a_number;
  return in_years(time_to_merger(keplerian(orbit), q), total_mass);
}

/// Whether the inspiral from `start` to `end` takes longer than the age of the universe. A start at
/// infinity is a limit, and never does.
KOKKOS_INLINE_FUNCTION bool outlasts_the_universe(Orbit<double> const& start,
                                                  Orbit<double> const& end, double q,
                                                  double total_mass) {
  double const circular = in_years(time_to_merger(circular_orbit(start.a), q), total_mass);
  if (!(circular > age_of_the_universe && start.a < infinity)) return false;
  return delay_time(start, q, total_mass) - delay_time(end, q, total_mass) > age_of_the_universe;
}

/// Whether a binary must go back in time to reach `end`, by its separation or by its frequency.
KOKKOS_INLINE_FUNCTION bool is_past(Orbit<double> const& start, Orbit<double> const& end) {
  return start.a < end.a || (start.v == 0 && start.a < keplerian(end).a);
}

/// The note on the timing of an inspiral: `past_target`, `longer_than_universe` or `ok`. Who gives
/// the start and the target alike, both in M or both in Hz, sees that one goes outwards, and is not
/// told. A `total_mass` that is not known is 0.
KOKKOS_INLINE_FUNCTION Status timing_note(Orbit<double> const& start, Orbit<double> const& end,
                                          bool is_target_in_m, double q, double total_mass) {
  bool const are_alike = is_target_in_m || (start.v > 0 && end.v > 0);
  if (!are_alike && end.a < infinity && is_past(start, end)) return Status::past_target;
  return outlasts_the_universe(start, end, q, total_mass) ? Status::longer_than_universe
                                                          : Status::ok;
}

}  // namespace precessa
