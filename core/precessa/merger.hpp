// A merger in the caller's frame and units: the spins are carried to the plunge, and the fits of
// <precessa/remnant.hpp> give the remnant there. docs/mergers.md says which directions are drawn.
#pragma once

#include <precessa/evolve.hpp>
#include <precessa/plunge.hpp>

namespace precessa {

/// Newton's constant and the speed of light, in the caller's units of mass, length and time.
struct Units {
  double gravitational_constant, speed_of_light;

  /// The length G M/c² of a mass.
  KOKKOS_INLINE_FUNCTION double length_of(double mass) const {
    return gravitational_constant * mass / square(speed_of_light);
  }
};

/// Two holes in the caller's frame and units. Either may be the heavier.
struct Pair {
  double m1, m2;
  Vector<double> chi1, chi2;  ///< dimensionless spins
};

/// The relative orbit of a `Pair`, in its frame and units.
struct OrientedOrbit {
  Vector<double> l;  ///< along the orbital angular momentum, of any length
  Ellipse<double> ellipse;
};

/// The orbit with its angular momentum along `l`, the semi-major axis `a` and the eccentricity `e`.
KOKKOS_INLINE_FUNCTION OrientedOrbit oriented_orbit(Vector<double> const& l, double a,
                                                    double e = 0) {
  return {l, ellipse_of(a, e)};
}

/// The Newtonian orbit of one hole's position and velocity relative to the other.
KOKKOS_INLINE_FUNCTION OrientedOrbit osculating_orbit(Pair const& pair,
                                                      Vector<double> const& position,
                                                      Vector<double> const& velocity,
                                                      Units const& units) {
  double const gm = units.gravitational_constant * (pair.m1 + pair.m2), r = length(position);
  Vector<double> const h = cross(position, velocity);
  double const a = 1 / (2 / r - dot(velocity, velocity) / gm);
  // Laplace's vector keeps the digits of a small e, and p those of 1 - e.
  double const e = length(1 / gm * cross(velocity, h) + -1 / r * position);
  if (!(a > 0 && a < infinity)) return {h, {a, max(1.0, e), not_a_number}};
  if (e < 16 * machine_epsilon) return oriented_orbit(h, a);
  return {h, {a, min(1.0, e), min(a, dot(h, h) / gm)}};
}

namespace detail {

/// The size of a dimensionless spin. Turning a unit vector can round its length above 1.
KOKKOS_INLINE_FUNCTION double spin_of(Vector<double> const& chi) {
  double const size = length(chi);
  return size > 1 && size < 1 + 8 * machine_epsilon ? 1 : size;
}

/// The angles of the dimensionless spins about `vectors.l`, which may have any length.
KOKKOS_INLINE_FUNCTION Angles<double> angles_about_l(Momenta<double> vectors) {
  vectors.l = 1 / length(vectors.l) * vectors.l;
  return angles_of(vectors);
}

/// What only these forms of a binary can have wrong.
KOKKOS_INLINE_FUNCTION Status status_of_pair(Pair const& pair, OrientedOrbit const& orbit) {
  auto const [a, e, p] = orbit.ellipse;
  if (!is_mass(pair.m1) || !is_mass(pair.m2)) return Status::bad_mass;
  if (!is_direction(orbit.l)) return Status::bad_orbit_direction;
  return e > 1 || (e == 1 && !(a > 0 && p > 0)) ? Status::unbound : Status::ok;
}

}  // namespace detail

/// The remnant, in the frame and units of the arguments. What is drawn depends on `key` alone, so
/// give each merger its own row. A GPU's kernel can call it.
///
///     merge(pair, oriented_orbit(l, a, e), Units{G, c}, RandomKey{seed, merger_number})
template <class Method = Exact>
KOKKOS_INLINE_FUNCTION Remnant<double> merge(Pair const& pair, OrientedOrbit const& orbit,
                                             Units const& units, RandomKey const& key,
                                             Method const& method = {},
                                             MergerOptions const& options = {}) {
  if (Status const status = detail::status_of_pair(pair, orbit); status != Status::ok) {
    return no_remnant(status);
  }
  double const mass = pair.m1 + pair.m2, unit = units.length_of(mass), c = units.speed_of_light;
  Momenta<double> const given{orbit.l, pair.chi1, pair.chi2};
  auto const [a, e, p] = orbit.ellipse;
  BinaryState<double> const start{pair.m2 / pair.m1,
                                  detail::spin_of(pair.chi1),
                                  detail::spin_of(pair.chi2),
                                  detail::angles_about_l(given),
                                  {{a / unit, e, p / unit}, 0}};
  Arrival<double> const end = evolve(start, to_separation(plunge_of(start.orbit.a, options)),
                                     with_vectors(method), uniform(key, Purpose::precession_phase));
  Remnant<double> remnant = remnant_after(start, given, end, key, options);
  remnant.mass *= mass;
  remnant.velocity = c * remnant.velocity;
  remnant.delay *= unit / c;
  return remnant;
}

}  // namespace precessa
