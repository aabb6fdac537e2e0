// The hole that a merger leaves, from fits to numerical relativity. They take the spins near r =
// 10, with q <= 1. The remnant's spin is along J, so its tilt is `theta_l`.
#pragma once

#include <precessa/conserved.hpp>

namespace precessa {

/// The innermost stable circular orbit of Kerr, per unit mass.
template <class Real>
struct Isco {
  Real radius, energy, momentum;
};

/// The ISCO about a hole with `spin` in [-1, 1], which is negative for a retrograde orbit (Bardeen,
/// Press & Teukolsky 1972).
template <class Real>
KOKKOS_INLINE_FUNCTION Isco<Real> isco(Real const& spin) {
  // The packs' own cbrt needs more than AVX-512F.
  auto const cube_root = [](Real const& x) { return exp(log(max(Real(detail::tiny), x)) / 3); };
  Real const a = cube_root(1 + spin), b = cube_root(1 - spin);
  Real const z1 = 1 + a * b * (a + b), z2 = sqrt(3 * square(spin) + square(z1));
  // 3 - z1 = (a + b)(a - b)², which does not cancel for a small spin.
  Real const a_minus_b = 2 * spin / (square(a) + a * b + square(b));
  Real const radius = 3 + z2 - a_minus_b * sqrt((a + b) * (3 + z1 + 2 * z2));
  return {radius, sqrt(1 - 2 / (3 * radius)), 2 / sqrt(27.0) * (1 + 2 * sqrt(3 * radius - 2))};
}

/// The remnant's mass in units of the binary's (Barausse, Morozova & Rezzolla 2012, ApJ 758, 63).
template <class Real>
KOKKOS_INLINE_FUNCTION Real remnant_mass(Holes<Real> const& holes, Directions<Real> const& d) {
  constexpr double p0 = 0.04827, p1 = 0.01707;
  Real const eta = eta_of(holes), spin = total_spin(holes, d).along;
  Real const binding = 1 - isco(spin).energy;
  return 1 - eta * binding - 4 * square(eta) * (4 * p0 + 16 * p1 * spin * (spin + 1) - binding);
}

/// A fit of Hofmann, Barausse & Rezzolla 2016 (ApJL 825, L19).
struct SpinFit {
  /// The highest powers of eta and of the spin.
  enum class Orders { one_two, three_three, three_four };

  Orders orders = Orders::three_four;
  bool corrects_tilts = true;
};

namespace detail {

/// xi, and the sum of k_ij eta^i spin^j without k_00.
template <class Real>
struct SpinSeries {
  SpinFit::Orders orders;

  KOKKOS_INLINE_FUNCTION double xi() const {
    if (orders == SpinFit::Orders::one_two) return 0.41616;
    return orders == SpinFit::Orders::three_three ? 0.463926 : 0.474046;
  }

  KOKKOS_INLINE_FUNCTION Real operator()(Real const& eta, Real const& spin) const {
    if (orders == SpinFit::Orders::one_two) {
      return polynomial(eta, polynomial(spin, 0.0, -1.2019, -1.20764),
                        polynomial(spin, 3.79245, 1.18385, 4.90494));
    }
    if (orders == SpinFit::Orders::three_three) {
      return polynomial(eta, polynomial(spin, 0.0, 2.87025, -1.53315, -3.78893),
                        polynomial(spin, 32.9127, -62.9901, 10.0068, 56.1926),
                        polynomial(spin, -136.832, 329.32, -13.2034, -252.27),
                        polynomial(spin, 210.075, -545.35, -3.97509, 368.405));
    }
    return polynomial(eta, polynomial(spin, 0.0, 3.39221, 4.48865, -5.77101, -13.0459),
                      polynomial(spin, 35.1278, -72.9336, -86.0036, 93.7371, 200.975),
                      polynomial(spin, -146.822, 387.184, 447.009, -467.383, -884.339),
                      polynomial(spin, 223.911, -648.502, -697.177, 753.738, 1166.89));
  }
};

}  // namespace detail

/// The remnant's dimensionless spin (Hofmann, Barausse & Rezzolla 2016, ApJL 825, L19).
template <class Real>
KOKKOS_INLINE_FUNCTION Real remnant_spin(Holes<Real> const& holes, Directions<Real> const& d,
                                         SpinFit const& fit = {}) {
  constexpr double tilt_correction = 0.024, without_spins = 0.68646;  // the latter at q = 1
  auto const cosine = [&](SineCosine<Real> const& tilt) {
    if (!fit.corrects_tilts) return tilt.cos;
    SineCosine<Real> const shift = sin_cos(tilt_correction * tilt.sin);
    return tilt.cos * shift.cos - tilt.sin * shift.sin;
  };
  Real const along1 = holes.a1 * cosine(d.theta1), along2 = holes.a2 * cosine(d.theta2);
  Real const eta = eta_of(holes), total = holes.m1 * along1 + holes.m2 * along2;
  detail::SpinSeries<Real> const series{fit.orders};
  Real const effective = total + series.xi() * (holes.m2 * along1 + holes.m1 * along2);
  double const k00 =
      16 * (without_spins - sqrt(0.75)) - detail::SpinSeries<double>{fit.orders}(0.25, 0);
  Isco<Real> const orbit = isco(effective);
  Real const orbital = eta * abs(orbit.momentum - 2 * total * (orbit.energy - 1) +
                                 eta * (k00 + series(eta, effective)));
  Real const squared = total_spin_squared(holes, d) + orbital * (2 * total + orbital);
  return min(Real(1), sqrt(max(Real(0), squared)));
}

/// The terms of the kick out of the orbital plane.
struct KickTerms {
  bool superkick = true, hangup = true, cross = true;
};

/// The remnant's recoil in km/s. z is along L, and x along the kick that unequal masses alone would
/// give.
template <class Real>
struct Kick {
  Real x, y, z;

  /// The size of the recoil, in km/s.
  KOKKOS_INLINE_FUNCTION Real speed() const { return sqrt(square(x) + square(y) + square(z)); }
};

/// The speed of light, in km/s.
inline constexpr double speed_of_light_in_km_per_s = 299792.458;

/// The recoil, by the fits collected by Gerosa & Kesden 2016 (PRD 93, 124066). `phase` is that of
/// the orbit at merger, in radians; 0 gives the largest kick.
template <class Real>
KOKKOS_INLINE_FUNCTION Kick<Real> remnant_kick(Holes<Real> const& holes, Directions<Real> const& d,
                                               Real const& phase, KickTerms const& terms = {}) {
  constexpr double zeta = 145 * pi / 180;
  Projections<Real> const spin = total_spin(holes, d), delta = spin_sum(holes.a1, -holes.a2, d);
  Real const eta = eta_of(holes), lift = 2 * spin.along;
  Real const from_masses = 12000 * holes.asymmetry * (1 - 0.93 * eta);
  Real const from_spins = 6900 * delta.along;
  Real const delta_across = sqrt(delta.across_squared);
  Real out = 0;
  if (terms.superkick) out = out + 3677.76 * delta_across;
  if (terms.hangup) out = out + delta_across * polynomial(lift, 0.0, 2481.21, 1792.45, 1506.52);
  if (terms.cross) out = out + 2 * sqrt(spin.across_squared) * delta.along * (1140 + 2481 * lift);
  SineCosine<double> const turn = precessa::sin_cos(zeta);
  return {square(eta) * (from_masses + from_spins * turn.cos), square(eta) * from_spins * turn.sin,
          16 * square(eta) * out * sin_cos(phase).cos};
}

/// The choice of fits for the remnant's spin and kick.
struct RemnantFits {
  SpinFit spin{};
  KickTerms kick{};
};

/// Above this separation the spins still change much before the merger.
inline constexpr double largest_remnant_r = 20;

}  // namespace precessa
