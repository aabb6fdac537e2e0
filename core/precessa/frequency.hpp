// Between the frequency of the gravitational wave and the separation of a circular orbit. Either
// hole may be the heavier.
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// G M_sun / c³ in seconds, as in LALSuite.
inline constexpr double solar_mass_in_seconds = 4.925490947641267e-6;
/// The Julian year of 365.25 days, in seconds.
inline constexpr double julian_year_in_seconds = 365.25 * 86400;

/// v at the innermost stable circular orbit of Schwarzschild, 1/sqrt(6).
inline constexpr double isco_speed = 0.408248290463863;

/// How a frequency is turned into a separation. The separation is no observable, so codes differ on
/// that.
struct FrequencyModel {
  /// The relation between the speed v and the separation r.
  enum class Formula {
    lvk,        ///< r = (L/eta)², with the non-spinning 2PN L (arXiv:2107.11902)
    lalsuite,   ///< the same, with the spin-orbit term, which also makes L lean
    paper,      ///< the harmonic separation of Gerosa et al. 2023, after Kidder 1995
    newtonian,  ///< r = 1/v²
  };
  /// The post-Newtonian corrections that are kept.
  struct Orders {
    bool one = true, one_and_a_half = true, two = true;
  };

  Formula formula = Formula::lvk;
  Orders orders{};

  /// Whether L leans away from the normal of the orbit, which changes the angles.
  KOKKOS_INLINE_FUNCTION bool turns_angles() const {
    return formula == Formula::lalsuite && orders.one_and_a_half;
  }
  /// Whether the separation depends on the spins.
  KOKKOS_INLINE_FUNCTION bool uses_spins() const {
    return turns_angles() || (formula == Formula::paper && (orders.one_and_a_half || orders.two));
  }
};

/// The speed v = (pi M f)^(1/3), for the frequency of the (2, 2) mode in Hz and the total mass in
/// solar masses.
template <class Real>
KOKKOS_INLINE_FUNCTION Real speed_at_frequency(Real const& frequency, Real const& total_mass) {
  return cbrt(pi * solar_mass_in_seconds * total_mass * frequency);
}

/// The angular frequency of the orbit, v³, in 1/M.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real orbital_frequency_at_speed(Real const& v) {
  return v * v * v;
}

/// The frequency of the (2, 2) mode in Hz at the speed v, for a total mass in solar masses.
template <class Real>
KOKKOS_INLINE_FUNCTION Real frequency_at_speed(Real const& v, Real const& total_mass) {
  return orbital_frequency_at_speed(v) / (pi * solar_mass_in_seconds * total_mass);
}

namespace detail {

/// 1 + one v² + one_and_a_half v³ + two v⁴.
template <class Real>
struct FrequencySeries {
  Real one = 0, one_and_a_half = 0, two = 0;

  KOKKOS_INLINE_FUNCTION Real at(Real const& v, FrequencyModel::Orders const& kept = {}) const {
    return 1 + square(v) * polynomial(v, kept.one ? one : Real(0),
                                      kept.one_and_a_half ? one_and_a_half : Real(0),
                                      kept.two ? two : Real(0));
  }
};

/// Of v L/eta, without spins.
template <class Real>
KOKKOS_INLINE_FUNCTION FrequencySeries<Real> orbital_momentum_series(Real const& q) {
  Real const eta = q / square(1 + q);
  return {1.5 + eta / 6, 0, polynomial(eta, 27.0 / 8, -19.0 / 8, 1.0 / 24)};
}

/// z is the normal of the orbit, and spin 1 lies in the xz plane.
template <class Real>
struct OrbitalMomentum {
  Real x, y, z;
};

/// v L/eta, with the orbit average of the spin-orbit term (arXiv:2107.11902).
template <class Real>
KOKKOS_INLINE_FUNCTION OrbitalMomentum<Real> orbital_momentum_at_speed(
    Real const& v, Binary<Real> const& b, FrequencyModel::Orders const& orders) {
  Holes<Real> const h = holes_of(b);
  auto const half = half_angles(b.angles);
  SineCosine<Real> const tilt1 = doubled(half.theta1), tilt2 = doubled(half.theta2);
  SineCosine<Real> const azimuth = doubled(half.deltaphi);
  FrequencySeries<Real> along = orbital_momentum_series(b.q);
  along.one_and_a_half = -((h.m1 / 3 + 3) * h.a1 * tilt1.cos + (h.m2 / 3 + 3) * h.a2 * tilt2.cos);
  Real const scale = orders.one_and_a_half ? -v * v * v / 4 : Real(0);
  Real const across1 = scale * (h.m1 + 3) * h.a1 * tilt1.sin;
  Real const across2 = scale * (h.m2 + 3) * h.a2 * tilt2.sin;
  return {across1 + across2 * azimuth.cos, across2 * azimuth.sin, along.at(v, orders)};
}

/// The spins' terms in the paper's two conversions.
template <class Real>
struct HarmonicTerms {
  Real eta, spin_orbit, spin_spin;
};

/// `spin_spin` includes the holes' quadrupole moments, which the paper leaves out.
template <class Real>
KOKKOS_INLINE_FUNCTION HarmonicTerms<Real> harmonic_terms(Binary<Real> const& b) {
  Holes<Real> const h = holes_of(b);
  SineCosine<Real> const tilt1 = sin_cos(b.angles.theta1), tilt2 = sin_cos(b.angles.theta2);
  Real const along1 = h.a1 * tilt1.cos, along2 = h.a2 * tilt2.cos;
  Real const across = h.a1 * tilt1.sin * h.a2 * tilt2.sin * sin_cos(b.angles.deltaphi).cos;
  Real const quadrupoles = 3 * (square(along1) + square(along2)) - square(h.a1) - square(h.a2);
  return {h.m1 * h.m2, (2 + h.m2) * along1 + (2 + h.m1) * along2,
          2 * along1 * along2 - across + quadrupoles / 2};
}

/// v sqrt(r), which is 1 at v = 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Real separation_stretch(Real const& v, Binary<Real> const& b,
                                               FrequencyModel const& model) {
  using Formula = FrequencyModel::Formula;
  if (model.formula == Formula::newtonian) return 1;
  if (model.formula == Formula::paper) {
    auto const [eta, spin_orbit, spin_spin] = harmonic_terms(b);
    FrequencySeries<Real> const series{eta / 3 - 1, -spin_orbit / 3,
                                       eta * (19.0 / 4 + eta / 9) + spin_spin / 2};
    return sqrt(series.at(v, model.orders));
  }
  if (!model.uses_spins()) return orbital_momentum_series(b.q).at(v, model.orders);
  auto const [x, y, z] = orbital_momentum_at_speed(v, b, model.orders);
  return sqrt(square(x) + square(y) + square(z));
}

}  // namespace detail

/// The separation at the speed v by the default model, from which the LVK's precession-averaged
/// tilts at infinity start.
template <class Real>
KOKKOS_INLINE_FUNCTION Real separation_at_speed(Real const& v, Real const& q) {
  return square(detail::orbital_momentum_series(q).at(v) / v);
}

/// The separation at the speed v by any model; `binary.r` is not read. `Formula::paper` is the
/// paper's Eq. (117), with the holes' quadrupole moments added.
template <class Real>
KOKKOS_INLINE_FUNCTION Real separation_at_speed(Real const& v, Binary<Real> const& binary,
                                                FrequencyModel const& model) {
  return square(detail::separation_stretch(v, binary, model) / v);
}

/// The exact inverse of `separation_at_speed`. The 2PN L has a minimum, at r from 9.7 to 10.1
/// without spins, so the result is NaN below that.
template <class Real>
KOKKOS_INLINE_FUNCTION Real speed_at_separation(Binary<Real> const& binary,
                                                FrequencyModel const& model) {
  constexpr int most_steps = 60;
  constexpr double enough = 1e-12;  // the secant method's next error is then below rounding
  Real const newtonian = speed_at(binary.r);
  Real v = newtonian, step = newtonian, last_excess = newtonian;
  Mask<Real> active = newtonian > 0;
  for (int i = 0; i < most_steps && any(active); ++i) {
    Real const excess = newtonian * detail::separation_stretch(v, binary, model) - v;
    Real const slope = (excess - last_excess) / step;
    step = select(slope < 0, -excess / slope, Real(not_a_number));
    last_excess = excess;
    v = select(active, v + step, v);
    active = active && abs(step) > enough * v;
  }
  return select(active || !(binary.r > 0), Real(not_a_number), v);
}

/// The speed at which the LVK's hybrid changes method (Eq. 31 of arXiv:2107.11902).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real lvk_transition_speed(Real const& q) {
  return 0.06 - 0.05 * square(min(q, 1 / q));
}

/// The orbital frequency v³ by the paper's Eq. (118), with the holes' quadrupole moments added. It
/// inverts `Formula::paper` only to 2PN.
template <class Real>
KOKKOS_INLINE_FUNCTION Real harmonic_orbital_frequency(Binary<Real> const& binary,
                                                       FrequencyModel::Orders const& orders = {}) {
  auto const [eta, spin_orbit, spin_spin] = detail::harmonic_terms(binary);
  detail::FrequencySeries<Real> const series{eta - 3, -spin_orbit,
                                             polynomial(eta, 6.0, 41.0 / 4, 1.0) + 1.5 * spin_spin};
  Real const v = speed_at(binary.r);
  return v * v * v * sqrt(series.at(v, orders));
}

/// The binary at the speed `v`, given its angles about the normal of the orbit. Where the model's L
/// leans away from that, the angles are taken again about L; as in LALSuite, unless a spin is zero.
template <class Real>
KOKKOS_INLINE_FUNCTION Binary<Real> binary_at_speed(Real const& v, Binary<Real> binary,
                                                    FrequencyModel const& model) {
  binary.r = separation_at_speed(v, binary, model);
  if (!model.turns_angles()) return binary;

  auto const momentum = detail::orbital_momentum_at_speed(v, binary, model.orders);
  Real const across = sqrt(square(momentum.x) + square(momentum.y));
  SineCosine<Real> const lean = sin_cos(atan2(across, momentum.z));
  Real const towards = atan2(momentum.y, momentum.x);
  struct Direction {
    Real tilt, azimuth;
  };
  auto const turned = [&](Real const& tilt, Real const& azimuth) {
    SineCosine<Real> const polar = sin_cos(tilt), around = sin_cos(azimuth - towards);
    Real const x = polar.sin * around.cos * lean.cos - polar.cos * lean.sin;
    Real const y = polar.sin * around.sin;
    Real const z = polar.sin * around.cos * lean.sin + polar.cos * lean.cos;
    return Direction{atan2(sqrt(square(x) + square(y)), z), atan2(y, x)};
  };
  Angles<Real> const& given = binary.angles;
  Direction const spin1 = turned(given.theta1, Real(0));
  Direction const spin2 = turned(given.theta2, given.deltaphi);
  Angles<Real> const about_l{spin1.tilt, spin2.tilt, spin2.azimuth - spin1.azimuth};
  binary.angles = select(across > 0 && binary.chi1 > 0 && binary.chi2 > 0, about_l, given);
  return binary;
}

}  // namespace precessa
