// Where an inspiral should end, and what it gives there.
#pragma once

#include <precessa/frames.hpp>
#include <precessa/harmonics.hpp>
#include <precessa/orbit.hpp>

namespace precessa {

/// Where an inspiral ends: at a frequency, or else at a separation. Each type is a number, or a
/// View with one for each binary.
template <class Separation = double, class Frequency = double, class Mass = double>
struct Target {
  Separation separation{};  ///< r, or a for an eccentric orbit; may be infinite
  Frequency frequency{};    ///< of the wave, in Hz; 0 where the target is a separation
  Mass total_mass{};        ///< in solar masses, in the frame of the frequency
  FrequencyModel model{};   ///< of a circular start or target; eccentric ones have the paper's
  Harmonic harmonic{};      ///< that the frequency is of
};

/// The target at a separation r, or a semi-major axis a, in M.
template <class Separation>
KOKKOS_FORCEINLINE_FUNCTION Target<Separation> to_separation(Separation const& separation) {
  return {separation};
}

/// The target at infinite separation.
KOKKOS_FORCEINLINE_FUNCTION Target<> to_infinity() { return {infinity}; }

/// The target at a frequency of the wave in Hz, for a total mass in solar masses.
template <class Frequency, class Mass>
KOKKOS_FORCEINLINE_FUNCTION Target<double, Frequency, Mass> to_frequency(
    Frequency const& frequency, Mass const& total_mass, FrequencyModel const& model = {},
    Harmonic const& harmonic = {}) {
  return {0, frequency, total_mass, model, harmonic};
}

/// The target at the frequency of the Schwarzschild ISCO, which needs no mass.
KOKKOS_FORCEINLINE_FUNCTION Target<> to_isco(FrequencyModel const& model = {}) {
  return to_frequency(frequency_at_speed(double{isco_speed}, 1.0), 1.0, model);
}

/// A binary at its target. The angles and the time are NaN if the status is a failure other than
/// `tolerance_missed`.
template <class T, class StatusType = Status>
struct Arrival {
  Angles<T> angles;
  Orbit<T> orbit;
  /// Since the start, in M; negative outwards. It is Peters' where cycles are not followed, and
  /// comes from v where the start or the target is a frequency.
  T t;
  StatusType status;
  /// The unit vector along L and the dimensionless spins, in the J frame of the start. Only
  /// `OrbitAveraged::follows_vectors` gives them.
  Momenta<T> vectors;
};

/// The binary that was at `start`, now that it has arrived.
template <class T, class StatusType>
KOKKOS_FORCEINLINE_FUNCTION BinaryState<T> state_after(BinaryState<T> const& start,
                                                       Arrival<T, StatusType> const& end) {
  return {start.q, start.chi1, start.chi2, end.angles, end.orbit};
}

namespace detail {

/// The members of the final `Orbit` that the target fixes.
template <class Real>
struct Goal {
  Real a, v;
};

/// The frequency of the second harmonic of a circular orbit at the target.
KOKKOS_INLINE_FUNCTION double circular_frequency(Target<> const& target) {
  return target.frequency * (2 / target.harmonic.of(ellipse_of(1.0, 0.0)));
}

/// NaN if the binary never has the frequency. Spin terms take the spins as they are at the start.
KOKKOS_INLINE_FUNCTION Goal<double> goal_of(BinaryState<double> const& start,
                                            Target<> const& target) {
  if (target.frequency == 0) return {target.separation, 0};
  Binary<double> const twin = circular_twin(start);
  double const frequency = circular_frequency(target), mass = target.total_mass;
  if (start.orbit.e == 0) {
    Orbit<double> const orbit = state_at_frequency(twin, frequency, mass, target.model).orbit;
    return {orbit.a, orbit.v};
  }
  if (!(orbital_speed(frequency, mass) > 0)) return {not_a_number, not_a_number};
  double const v = speed_at_frequency(target.frequency, mass);
  double const a = semi_major_axis_at_speed(v, target.harmonic, twin, start.orbit);
  return {a, v * cbrt(2 / target.harmonic.of(peters_ellipse(start.orbit, a)))};
}

/// A method knows only the goal. This adds what the frequency behind it says.
KOKKOS_INLINE_FUNCTION Status with_target_status(Status of_method, Target<> const& target,
                                                 bool is_eccentric, double a) {
  if (target.frequency == 0) return of_method;
  double const mass = target.total_mass;
  Status const of_target =
      validate_speed(speed_at_frequency(circular_frequency(target), mass), mass);
  if (is_failure(of_target)) return of_target;
  if (of_method == Status::bad_target && is_eccentric && a != a) return Status::frequency_missed;
  return graver(of_method, of_target);
}

}  // namespace detail
}  // namespace precessa
