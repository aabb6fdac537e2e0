// What became of a row.
#pragma once

#include <precessa/binary.hpp>

#include <cstdint>

// X(name, is a failure, meaning). The order gives the codes stored in files: only append.
#define PRECESSA_DETAIL_STATUSES(X)                                                                \
  X(ok, false, "done")                                                                             \
  X(equal_mass_limit, false,                                                                       \
    "q = 1 at infinity, where the tilts never settle: the result is the limit q -> 1")             \
  X(below_r10, false, "r is below 10, where the post-Newtonian equations are unreliable")          \
  X(bad_q, true, "q must be a number between 1e-100 and 1e100")                                    \
  X(bad_chi1, true, "chi1 must be a number from 0 to 1")                                           \
  X(bad_chi2, true, "chi2 must be a number from 0 to 1")                                           \
  X(bad_theta1, true, "theta1 must be a number from 0 to pi, in radians")                          \
  X(bad_theta2, true, "theta2 must be a number from 0 to pi, in radians")                          \
  X(bad_deltaphi, true, "deltaphi must be a number from -2 pi to 2 pi, in radians")                \
  X(bad_r, true, "r must be a number above 1, in units of the total mass, or inf")                 \
  X(bad_target, true,                                                                              \
    "the target separation must be above 1, in units of the total mass, or inf; so must a "        \
    "(1 - e^2) be when the orbit is there")                                                        \
  X(not_converged, true, "the solution did not converge")                                          \
  X(tolerance_missed, true,                                                                        \
    "the error estimate is above the tolerance; the values are the best that were found")          \
  X(bad_chieff, true, "chieff is outside the range that these masses and spins allow")             \
  X(bad_kappa, true,                                                                               \
    "kappa is outside the range between the two resonances; for q = 1 at infinity that is one "    \
    "point, so give kappa_tilde or deltachi")                                                      \
  X(bad_kappa_tilde, true, "kappa_tilde must be a number from 0 to 1")                             \
  X(bad_deltachi, true, "deltachi is outside the range of the precession cycle")                   \
  X(far_from_merger, false, "the remnant's fits expect spins near r = 10: evolve there first")     \
  X(bad_a, true, "a must be a number, with a (1 - e^2) above GM/c^2 of the total mass")            \
  X(bad_e, true, "e must be a number from 0 up to, but not including, 1")                          \
  X(too_many_cycles, true, "too far out to follow every precession cycle")                         \
  X(flux_reversed, true, "the post-Newtonian flux changes sign before the target")                 \
  X(parabolic_limit, false,                                                                        \
    "an eccentric orbit at a = inf has e = 1 and a finite angular momentum, so its spins still "   \
    "precess")                                                                                     \
  X(held_circular, false, "going outwards, the spin-spin terms took e to 0, where it was held")    \
  X(no_frequency, true,                                                                            \
    "the LVK's equations have no frequency below the speed of light for the start or the target; " \
    "separations below about 10 have none")                                                        \
  X(frequency_missed, true,                                                                        \
    "this eccentric orbit never has the target frequency in that harmonic")                        \
  X(bad_total_mass, true, "total_mass must be a positive number, in solar masses")                 \
  X(bad_frequency, true, "a frequency must be positive, with pi M f below 1")                      \
  X(high_frequency, false, "the frequency is too high for a reliable conversion to a separation")  \
  X(needs_circular, true, "this method or model is for circular orbits, but e is not 0")           \
  X(past_isco, false, "the start or the target is above the frequency of the Schwarzschild ISCO")  \
  X(past_target, false, "the binary starts past its target, so it was taken back in time to it")   \
  X(longer_than_universe, false, "the inspiral to the target takes over 13.8e9 years")             \
  X(frequency_undefined, false, "f_gw is NaN, since the frequency model has none at this r")       \
  X(stopped_early, false,                                                                          \
    "the equations broke down (dt/dv = 0) before the target: the results are from that point")     \
  X(spinning_star, true,                                                                           \
    "a spinning neutron star has no precession average, and so no tilts at infinity")              \
  X(no_fit_for_star, false, "no fit gives this for a neutron star, so it is NaN")                  \
  X(bad_lambda_1, true, "lambda_1 must be a number that is not negative")                          \
  X(bad_lambda_2, true, "lambda_2 must be a number that is not negative")                          \
  X(bad_quadrupole_1, true, "quadrupole_1 must be a number that is not negative")                  \
  X(bad_quadrupole_2, true, "quadrupole_2 must be a number that is not negative")                  \
  X(unbound, true, "the two holes are not bound to each other")                                    \
  X(bad_mass, true, "both masses must be positive numbers")                                        \
  X(bad_orbit_direction, true, "the orbit needs a finite angular momentum that is not zero")       \
  X(transitional_precession, false, "J nearly vanishes on the way and so loses its direction")     \
  X(slow_precession, false,                                                                        \
    "near unstable up-down, or with spins that cancel, the precession is too slow to average")

namespace precessa {

/// What became of a binary: `ok`, a note on a good result, or a failure.
enum class Status : std::uint8_t {
#define PRECESSA_DETAIL_X(name, failure, meaning) name,
  PRECESSA_DETAIL_STATUSES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

/// A status's name and meaning, as `precessa columns` lists them.
struct StatusInfo {
  char const* name;
  bool is_failure;  ///< otherwise a note on a good row
  char const* meaning;
};

/// Every status, indexed by `Status`; for the host.
inline constexpr StatusInfo status_table[] = {
#define PRECESSA_DETAIL_X(name, failure, meaning) {#name, failure, meaning},
    PRECESSA_DETAIL_STATUSES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

/// The name and meaning of a status; for the host.
constexpr StatusInfo const& info(Status status) { return status_table[static_cast<int>(status)]; }

/// Whether a status is more than a note on a good row.
KOKKOS_INLINE_FUNCTION constexpr bool is_failure(Status status) {
#define PRECESSA_DETAIL_X(name, failure, meaning) failure,
  constexpr bool failures[] = {PRECESSA_DETAIL_STATUSES(PRECESSA_DETAIL_X)};
#undef PRECESSA_DETAIL_X
  return failures[static_cast<int>(status)];
}

/// One `Status` a lane, held in a `Real` so that `select` works on it.
template <class Real>
struct Statuses {
  Real code = 0;

  /// The lanes that have this status.
  KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is(Status status) const {
    return code == static_cast<double>(status);
  }
  /// Gives `status` to the lanes in `where` that have none yet.
  KOKKOS_FORCEINLINE_FUNCTION void flag(Mask<Real> const& where, Status status) {
    code = select(where && is(Status::ok), Real(static_cast<double>(status)), code);
  }
};

/// The status of a single binary.
KOKKOS_FORCEINLINE_FUNCTION Status status_of(Statuses<double> const& one) {
  return static_cast<Status>(static_cast<int>(one.code));
}

namespace detail {

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real gravity_of(Statuses<Real> const& status) {
  auto is_note = status.is(Status::ok);
#define PRECESSA_DETAIL_X(name, failure, meaning) \
  if constexpr (!(failure)) is_note = is_note || status.is(Status::name);
  PRECESSA_DETAIL_STATUSES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
  Real const of_note = select(status.is(Status::below_r10), Real(1), Real(2));
  Real const of_failure = select(status.is(Status::tolerance_missed), Real(3), Real(4));
  return select(status.is(Status::ok), Real(0), select(is_note, of_note, of_failure));
}

}  // namespace detail

/// The status that says more, or `first` if they rank alike. From least to most: ok, below_r10,
/// other notes, tolerance_missed, and the failures that leave no values.
template <class Real>
KOKKOS_INLINE_FUNCTION Statuses<Real> graver(Statuses<Real> const& first,
                                             Statuses<Real> const& second) {
  return {select(detail::gravity_of(first) >= detail::gravity_of(second), first.code, second.code)};
}

KOKKOS_INLINE_FUNCTION Status graver(Status first, Status second) {
  if (first == second) return first;
  return status_of(graver<double>({static_cast<double>(first)}, {static_cast<double>(second)}));
}

/// The post-Newtonian equations need r > M, and are trusted from this separation up.
inline constexpr double smallest_reliable_r = 10;

/// `ok`, or the first member that is NaN or out of range. Either hole may be the heavier.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Statuses<Real> validate(Binary<Real> const& b) {
  auto const outside = [](Real const& x, double low, double high) {
    return !(x >= low && x <= high);
  };
  Statuses<Real> statuses;
  statuses.flag(outside(b.q, 1e-100, 1e100), Status::bad_q);
  statuses.flag(outside(b.chi1, 0, 1), Status::bad_chi1);
  statuses.flag(outside(b.chi2, 0, 1), Status::bad_chi2);
  statuses.flag(outside(b.angles.theta1, 0, pi), Status::bad_theta1);
  statuses.flag(outside(b.angles.theta2, 0, pi), Status::bad_theta2);
  statuses.flag(outside(b.angles.deltaphi, -2 * pi, 2 * pi), Status::bad_deltaphi);
  statuses.flag(!(b.r > 1), Status::bad_r);
  return statuses;
}

namespace detail {

/// With a margin, so that a trace of eccentricity at a = 10 does not count.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> is_too_close(Real const& r) {
  return r < 0.999 * smallest_reliable_r;
}

/// Bad lanes compute on an ordinary binary, so that they cannot hold up the loops of their pack.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Binary<Real> or_stand_in(Mask<Real> const& valid,
                                                     Binary<Real> const& binary) {
  return select(valid, binary, Binary<Real>{0.5, 0.5, 0.5, {1, 1, 1}, 100});
}

}  // namespace detail
}  // namespace precessa
