// Where a binary is on its inspiral.
#pragma once

#include <precessa/frequency.hpp>
#include <precessa/peters.hpp>

namespace precessa {

/// An orbit's shape and speed. A circular one has e = 0, and both a and p are its separation r.
template <class T>
struct Orbit : Ellipse<T> {
  /// (pi M f)^(1/3), where the frequency f of the (2, 2) mode is known, and otherwise 0. Unlike the
  /// separation it can be observed, and so depends on no convention.
  T v;
};

/// A binary on an orbit of any shape. `T` is a number, or a View for a whole population.
template <class T>
struct BinaryState {
  T q;           ///< m2/m1; either hole may be the heavier
  T chi1, chi2;  ///< dimensionless spins, in [0, 1]
  Angles<T> angles;
  Orbit<T> orbit;
};

/// The circular orbit at the separation `r`, with the speed `v` if its frequency is known.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Orbit<Real> circular_orbit(Real const& r, Real const& v = Real(0)) {
  return {{r, 0, r}, v};
}

/// The orbit with this semi-major axis and eccentricity. `p` only supplies the digits that e has
/// lost near 1, and counts if it fits a and e.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Orbit<Real> eccentric_orbit(Real const& a, Real const& e,
                                                        Real const& p = Real(not_a_number)) {
  auto const fits = e > 0 && abs(p / a + square(e) - 1) < 4 * machine_epsilon;
  return {{a, e, select(fits, p, ellipse_of(a, e).p)}, 0};
}

/// `yes` where the mask holds, and `no` elsewhere.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Orbit<Real> select(Mask<Real> const& mask, Orbit<Real> const& yes,
                                               Orbit<Real> const& no) {
  return {{select(mask, yes.a, no.a), select(mask, yes.e, no.e), select(mask, yes.p, no.p)},
          select(mask, yes.v, no.v)};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> select(Mask<Real> const& mask,
                                                     BinaryState<Real> const& yes,
                                                     BinaryState<Real> const& no) {
  return {select(mask, yes.q, no.q), select(mask, yes.chi1, no.chi1),
          select(mask, yes.chi2, no.chi2), select(mask, yes.angles, no.angles),
          select(mask, yes.orbit, no.orbit)};
}

/// The orbit that times and rates are taken from. Where the frequency is known that is Kepler's,
/// with a = 1/v², so that they depend on no frequency model.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Ellipse<Real> keplerian(Orbit<Real> const& orbit) {
  auto const is_known = orbit.v > 0;
  if (!any(is_known)) return orbit;
  Real const a = 1 / square(orbit.v);
  return {select(is_known, a, orbit.a), orbit.e,
          select(is_known, a * (orbit.p / orbit.a), orbit.p)};
}

/// The holes and spins of `binary` on `orbit`; its own r is not read.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> state_of(Binary<Real> const& binary,
                                                       Orbit<Real> const& orbit) {
  return {binary.q, binary.chi1, binary.chi2, binary.angles, orbit};
}

/// The binary on the circular orbit at its own r.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> state_of(Binary<Real> const& binary) {
  return state_of(binary, circular_orbit(binary.r));
}

/// The circular binary with the same angular momentum, whose spins precess along the same cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Binary<Real> circular_twin(BinaryState<Real> const& state) {
  return {state.q, state.chi1, state.chi2, state.angles, state.orbit.p};
}

/// `ok`, or the first member that is NaN or out of range.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Statuses<Real> validate(BinaryState<Real> const& state) {
  Statuses<Real> const of_twin = validate(circular_twin(state));
  auto const is_eccentric = state.orbit.e != 0;
  if (!any(is_eccentric)) return of_twin;
  Statuses<Real> const of_orbit = validate(state.orbit);
  return {select(is_eccentric && !of_orbit.is(Status::ok), of_orbit.code, of_twin.code)};
}

/// Whether the number is positive and finite.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is_mass(Real const& mass) {
  return mass > 0 && mass < infinity;
}

namespace detail {
inline constexpr double fastest_reliable_speed = 0.45;  ///< towards the minimum of the 2PN L
}  // namespace detail

/// Whether the speed `v` of a frequency gives a separation, and one that can be trusted.
KOKKOS_INLINE_FUNCTION Status validate_speed(double v, double total_mass) {
  if (!is_mass(total_mass)) return Status::bad_total_mass;
  if (!(v > 0 && v < 1)) return Status::bad_frequency;
  if (v > detail::fastest_reliable_speed) return Status::high_frequency;
  return v > isco_speed * (1 + 1e-12) ? Status::past_isco : Status::ok;
}

/// `Orbit::v` at a frequency in Hz, for a total mass in solar masses; NaN if either is bad.
KOKKOS_INLINE_FUNCTION double orbital_speed(double frequency, double total_mass) {
  double const v = speed_at_frequency(frequency, total_mass);
  return is_failure(validate_speed(v, total_mass)) ? not_a_number : v;
}

/// A circular binary whose wave has this frequency; its own r is not read. The angles are given
/// about the normal of the orbit. If what the model reads is bad, the separation is NaN.
KOKKOS_INLINE_FUNCTION BinaryState<double> state_at_frequency(Binary<double> binary,
                                                              double frequency, double total_mass,
                                                              FrequencyModel const& model = {}) {
  double const v = orbital_speed(frequency, total_mass);
  binary.r = infinity;
  Binary<double> const read =
      model.uses_spins() ? binary : Binary<double>{binary.q, 0, 0, {}, infinity};
  if (!(v > 0) || !validate(read).is(Status::ok)) {
    return state_of(binary, circular_orbit(double{not_a_number}, v));
  }
  binary = binary_at_speed(v, binary, model);
  return state_of(binary, circular_orbit(binary.r, v));
}

namespace detail {

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> or_stand_in(Mask<Real> const& valid,
                                                          BinaryState<Real> const& state) {
  Binary<Real> const twin = or_stand_in(valid, circular_twin(state));
  return state_of(twin, select(valid, state.orbit, circular_orbit(twin.r)));
}

/// Whether the orbit is the limit of an eccentric one as a grows.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is_parabolic(Ellipse<Real> const& orbit) {
  return orbit.a == infinity && orbit.e > 0;
}

}  // namespace detail
}  // namespace precessa
