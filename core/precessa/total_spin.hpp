// Precession in terms of the lengths J and S = |S1 + S2|, as Gerosa et al. 2015 (arXiv:1506.03492)
// describe it, for q <= 1.
#pragma once

#include <precessa/paper_variables.hpp>

namespace precessa {

/// The range of S in M², for given masses and spin sizes.
KOKKOS_INLINE_FUNCTION Range<double> total_spin_range(Holes<double> const& h) {
  return {abs(h.m1 * h.a1 - h.m2 * h.a2), h.m1 * h.a1 + h.m2 * h.a2};
}

/// The range of J in M² at a given separation, whatever chieff is.
KOKKOS_INLINE_FUNCTION Range<double> total_momentum_range(Holes<double> const& h, double r) {
  Range<double> const spin = total_spin_range(h);
  double const l = orbital_momentum(h, r);
  return {max(0.0, max(l - spin.high, spin.low - l)), l + spin.high};
}

/// The range of S for a J within `total_momentum_range`, whatever chieff is.
KOKKOS_INLINE_FUNCTION Range<double> total_spin_range(Holes<double> const& h, double j, double r) {
  Range<double> const spin = total_spin_range(h);
  double const l = orbital_momentum(h, r), high = min(spin.high, j + l);
  return {min(high, max(spin.low, abs(j - l))), high};
}

/// The range of S over a cycle. S² falls linearly as deltachi rises, and is constant for q = 1.
KOKKOS_INLINE_FUNCTION Range<double> total_spin_range(PrecessionCycle<double> const& p) {
  auto const at = [&](Fraction<double> const& along) {
    return sqrt(total_spin_squared(p.holes, directions_of(angles_at(p, along))));
  };
  double const high = at({0, 1});
  return {p.holes.q == 1 ? high : min(high, at({1, 0})), high};
}

/// The rate dS/dt, in M.
KOKKOS_INLINE_FUNCTION double total_spin_rate(Holes<double> const& h, Directions<double> const& d,
                                              double r) {
  return -orbital_momentum(h, r) * h.asymmetry * deltachi_rate(h, d, r) /
         (2 * sqrt(total_spin_squared(h, d)));
}

/// The size of the angle about S from L to S1.
KOKKOS_INLINE_FUNCTION double varphi(Holes<double> const& h, Directions<double> const& d) {
  double const s1 = h.m1 * h.a1, s2 = h.m2 * h.a2;
  Projections<double> const s = total_spin(h, d);
  return atan2(sqrt(s.length_squared()) * s2 * abs(d.theta1.sin * d.theta2.sin * d.deltaphi.sin),
               s.length_squared() * d.theta1.cos - s.along * (s1 + s2 * cos_theta12(d)));
}

/// The range of chieff at given J and S, from varphi = 0 to pi.
KOKKOS_INLINE_FUNCTION Range<double> effective_potentials(Holes<double> const& h, double j,
                                                          double s, double r) {
  double const s1 = h.m1 * h.a1, s2 = h.m2 * h.a2;
  double const along = kappa_from_total_momentum(h, j, r) - u_at(h, r) * square(s);
  double const from_l = detail::whole_angle(detail::half_tilt(along, s));
  auto const angle_to = [&](double own, double other) {
    return detail::whole_angle(
        detail::half_tilt(square(s) + (own - other) * (own + other), 2 * s * own));
  };
  double const to_s1 = angle_to(s1, s2), to_s2 = angle_to(s2, s1);
  return {chieff(h, directions_of(Angles<double>{from_l - to_s1, from_l + to_s2, 0})),
          chieff(h, directions_of(Angles<double>{from_l + to_s1, from_l - to_s2, 0}))};
}

/// The range of chieff for a J within `total_momentum_range`. Its ends are resonances, which
/// bisection finds.
KOKKOS_INLINE_FUNCTION Range<double> chieff_range(Holes<double> const& h, double j, double r) {
  double const level = kappa_from_total_momentum(h, j, r);
  Range<double> const whole = chieff_range(h);
  double const some = effective_potentials(h, j, total_spin_range(h, j, r).at(0.5), r).at(0.5);
  auto const end_towards = [&](double outside) {
    double inside = min(whole.high, max(whole.low, some));
    for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
      double const middle = 0.5 * (inside + outside);
      (detail::within(level, resonances_at(h, middle, r).kappas(), 0.0) ? inside : outside) =
          middle;
    }
    return inside;
  };
  return {end_towards(whole.low), end_towards(whole.high)};
}

/// Among the binaries of one kappa, the morphology changes where a spin passes through +-L.
struct Transitions {
  int morphologies;      ///< how many kinds occur along chieff, with C+ and C- as one
  Range<double> chieff;  ///< of the two changes, if there are any; at infinity, the whole range
};

/// The changes of morphology at kappa = `level`. While one spin stays along +-L, kappa and chieff
/// are linear in the cosine of the other's tilt.
KOKKOS_INLINE_FUNCTION Transitions transitions_at(Holes<double> const& h, double level, double r) {
  double const slack = detail::range_slack * kappa_range(h, r).high;
  Directions<double> const up_up = directions_of(Angles<double>{0, 0, 0});
  Directions<double> const down_down = directions_of(Angles<double>{pi, pi, 0});
  Transitions found{1, {infinity, -infinity}};
  // The edges that meet at up-down are reached at deltachi+, and the other two at deltachi-.
  for (int side = 0; side < 2; ++side) {
    auto const mixed = directions_of(Angles<double>{side * pi, (1 - side) * pi, 0});
    int crossings = 0;
    for (int end = 0; end < 2; ++end) {
      Directions<double> const& alike = end == 0 ? up_up : down_down;
      double const from = kappa(h, mixed, r), to = kappa(h, alike, r);
      if (!detail::within(level, {min(from, to), max(from, to)}, slack)) continue;
      double const here = interpolate(chieff(h, mixed), chieff(h, alike),
                                      detail::shares(abs(level - from), abs(to - level)));
      found.chieff = {min(found.chieff.low, here), max(found.chieff.high, here)};
      ++crossings;
    }
    if (crossings > 0) ++found.morphologies;
  }
  return found;
}

}  // namespace precessa
