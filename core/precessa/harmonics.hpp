// From the frequency of a harmonic of the gravitational wave to an eccentric orbit (Fumagalli &
// Gerosa 2023, arXiv:2310.16893).
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/frequency.hpp>
#include <precessa/peters.hpp>

namespace precessa {

/// A multiple of the orbit's mean azimuthal frequency.
struct Harmonic {
  /// Whether the multiple is fixed, or follows the eccentricity.
  enum class Kind {
    fixed,   ///< `number`
    wen,     ///< the one with most power, by the fit of Wen 2003 (astro-ph/0211492)
    hamers,  ///< the same, by the fit of Hamers 2021 (arXiv:2111.08033)
  };
  Kind kind = Kind::fixed;
  double number = 2;

  /// The multiple on this orbit.
  template <class Real>
  KOKKOS_INLINE_FUNCTION Real of(Ellipse<Real> const& orbit) const {
    if (kind == Kind::fixed) return number;
    Real const w = axis_ratio(orbit);
    Real const fit = kind == Kind::wen
                         ? exp(1.1954 * log(1 + orbit.e))
                         : polynomial(orbit.e, 1.0, -1.01678, 5.57372, -4.9271, 1.68506);
    return 2 * fit / (square(w) * w);
  }
};

namespace detail {

/// a v² to 2PN in harmonic coordinates, where v³ is the mean azimuthal frequency.
template <class Real>
KOKKOS_INLINE_FUNCTION FrequencySeries<Real> axis_series(Holes<Real> const& h,
                                                         Directions<Real> const& d,
                                                         Ellipse<Real> const& orbit) {
  Real const eta = h.m1 * h.m2, e2 = square(orbit.e), w = axis_ratio(orbit), w3 = square(w) * w;
  auto const spin_orbit = [&](Real const& m, Real const& other_m) {
    return 2 * m + 3 * other_m + 3 * e2 * (2 * m + other_m);
  };
  Real const spin_spin =
      3 * square(chieff(h, d)) - (square(h.a1) + square(h.a2) + 2 * h.a1 * h.a2 * cos_theta12(d));
  // The terms of the frequency as a series in 1/a, which is then inverted.
  Real const b2 = (eta - 3 + (9 - eta) * e2) / (2 * square(w));
  Real const b3 = -(spin_orbit(h.m1, h.m2) * h.a1 * d.theta1.cos +
                    spin_orbit(h.m2, h.m1) * h.a2 * d.theta2.cos) /
                  (2 * w3);
  Real const b4 =
      (polynomial(e2, polynomial(eta, 75.0, 23.0, 3.0), polynomial(eta, 36.0, -106.0, -6.0),
                  polynomial(eta, 147.0, -25.0, 3.0)) -
       12 * (5 - 2 * eta) * w3 + 3 * (1 + e2) * spin_spin) /
      (8 * w3 * w);
  return {2 * b2 / 3, 2 * b3 / 3, 2 * b4 / 3 - 5 * square(b2) / 9};
}

}  // namespace detail

/// The semi-major axis at the mean azimuthal frequency `omega`, with these corrections.
template <class Real>
KOKKOS_INLINE_FUNCTION Real axis_at_orbital_frequency(Holes<Real> const& holes,
                                                      Directions<Real> const& d, Real const& e,
                                                      Real const& omega,
                                                      FrequencyModel::Orders const& orders = {}) {
  Real const v = cbrt(omega);
  return detail::axis_series(holes, d, ellipse_of(Real(1), e)).at(v, orders) / square(v);
}

/// The mean azimuthal frequency in 1/M, by the series in 1/a that `axis_at_orbital_frequency`
/// inverts to 2PN.
template <class Real>
KOKKOS_INLINE_FUNCTION Real orbital_frequency_at_axis(Holes<Real> const& holes,
                                                      Directions<Real> const& d, Real const& e,
                                                      Real const& a,
                                                      FrequencyModel::Orders const& orders = {}) {
  auto const [one, one_and_a_half, two] = detail::axis_series(holes, d, ellipse_of(Real(1), e));
  detail::FrequencySeries<Real> const series{1.5 * one, 1.5 * one_and_a_half,
                                             1.5 * two + 1.875 * square(one)};
  Real const v = speed_at(a);
  return v * v * v * series.at(v, orders);
}

/// The semi-major axis at which a binary with e > 0, on Peters' track through `start`, radiates
/// `harmonic` at the frequency for which `speed_at_frequency` gives `v`. It is NaN if there is
/// none. The spin terms take the spins as they are in `binary`.
template <class Real>
KOKKOS_INLINE_FUNCTION Real semi_major_axis_at_speed(Real const& v, Harmonic const& harmonic,
                                                     Binary<Real> const& binary,
                                                     Ellipse<Real> const& start) {
  Holes<Real> const holes = holes_of(binary);
  Directions<Real> const directions = directions_of(binary.angles);
  auto const excess = [&](Ellipse<Real> const& orbit) {
    Real const speed = v * cbrt(2 / harmonic.of(orbit));
    Real const newtonian = orbit.a * square(speed);
    // Far from the solution the series is meaningless, and would give false roots.
    return newtonian - min(Real(2), detail::axis_series(holes, directions, orbit).at(speed));
  };
  constexpr int halvings = 58;
  constexpr double widest = 100;
  detail::PetersTrack<Real> const track(start);
  Real low = track.parameter_at(Real(1)), high = widest;
  for (int i = 0; i < halvings; ++i) {
    Real const middle = 0.5 * (low + high);
    auto const beyond = excess(track.at(middle)) > 0;
    low = select(beyond, low, middle);
    high = select(beyond, middle, high);
  }
  Ellipse<Real> const found = track.at(low);
  auto const is_root =
      abs(excess(found)) < 1e-9 && found.a * square(v * cbrt(2 / harmonic.of(found))) < 1.999;
  return select(is_root, found.a, Real(not_a_number));
}

}  // namespace precessa
