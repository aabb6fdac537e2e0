// The fits behind the final mass, final spin and peak luminosity of the LVK's catalogues, with the
// coefficients that LALSuite uses. They take the spins at the ISCO, with q <= 1. Masses are in
// units of the binary's, and luminosities in 1e56 erg/s.
#pragma once

#include <precessa/remnant.hpp>

namespace precessa {

/// What one family of fits gives for the spins' parts along the orbital angular momentum.
template <class Real>
struct AlignedFit {
  Real mass;
  Real spin;  ///< negative against the orbit
  Real peak_luminosity;
};

namespace detail {

inline constexpr double planck_luminosity = 3628.2549044112803;  // c⁵/G

template <class Real>
struct AlignedSpins {
  Real eta, asymmetry;
  Real difference;  ///< chi1z - chi2z
  Real total;       ///< (S1 + S2)·l
  Real delta;       ///< (S2/m2 - S1/m1)·l
  Real mean;        ///< `total` over m1² + m2²
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION AlignedSpins<Real> aligned_spins(Holes<Real> const& h,
                                                             Directions<Real> const& d) {
  Real const along1 = h.a1 * d.theta1.cos, along2 = h.a2 * d.theta2.cos;
  Real const total = h.m1 * along1 + h.m2 * along2;
  return {eta_of(h), h.asymmetry,     along1 / h.m1 - along2 / h.m2,
          total,     along2 - along1, total / (square(h.m1) + square(h.m2))};
}

/// 16 eta² times the fourth-order series that the three fits of Healy & Lousto share.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real healy_lousto_series(AlignedSpins<Real> const& x,
                                                     double const (&c)[19]) {
  Real const &s = x.total, &delta = x.delta;
  Real const d2 = square(x.asymmetry), mixed = delta * x.asymmetry, delta2 = square(delta);
  return 16 * square(x.eta) *
         (polynomial(s, c[0], c[1], c[3], c[8], c[13]) + mixed * polynomial(s, c[2], c[6], c[10]) +
          delta2 * (polynomial(s, c[4], c[7], c[14]) + c[11] * mixed + c[12] * delta2) +
          d2 * (polynomial(s, c[5], c[9], c[18]) + c[15] * d2 + c[16] * mixed + c[17] * delta2));
}

}  // namespace detail

/// The remnant by the fits of Jiménez-Forteza et al. 2017 (arXiv:1611.00332v2), and of Keitel et
/// al. 2017 (arXiv:1612.09566v1) for the luminosity.
template <class Real>
KOKKOS_INLINE_FUNCTION AlignedFit<Real> uib_fit(Holes<Real> const& holes,
                                                Directions<Real> const& directions) {
  detail::AlignedSpins<Real> const x = detail::aligned_spins(holes, directions);
  Real const &eta = x.eta, &s = x.mean, &dx = x.difference;
  Real const eta2 = square(eta), eta3 = eta2 * eta, unequal = x.asymmetry * dx;
  // These factors are 1, 1 and 0 at equal masses.
  auto const quadratic = [&](double f0, double f1) {
    return polynomial(eta, f0, f1, 16 - 16 * f0 - 4 * f1);
  };
  auto const cubic = [&](double f0, double f1, double f2) {
    return polynomial(eta, f0, f1, f2, 64 - 64 * f0 - 16 * f1 - 4 * f2);
  };
  auto const vanishing = [&](double f0, double f1) { return quadratic(f0, f1) - 16 * eta2; };

  Real const radiated =
      eta *
      polynomial(eta, 1 - 2 * sqrt(2.0) / 3, 0.5609904135313374, -0.84667563764404,
                 3.145145224278187) *
      polynomial(s, 1.0,
                 -0.346 * 0.2091189048177395 * quadratic(1.8083565298668276, 15.738082204419655),
                 -0.211 * 0.19709136361080587 * quadratic(4.271313308472851, 0),
                 -0.128 * 0.1588185739358418 * quadratic(31.08987570280556, -243.6299258830685)) /
      (1 - 0.212 * 2.9852925538232014 * s * quadratic(1.5673498395263061, -0.5808669012986468));
  Real const mass = 1 - radiated +
                    unequal * (0.09803730445895877 * eta2 * (1 - 3.2283713377939134 * eta) +
                               0.01978238971523653 * s * eta * (1 - 4.91667749015812 * eta)) -
                    0.01118530335431078 * eta3 * square(dx);

  Real const spinless =
      eta * polynomial(eta, 2 * sqrt(3.0), 5.24 * 3.8326341618708577, -1.3 * 9.487364155598392) /
      (1 + 2.88 * 2.5134875145648374 * eta);
  Real const of_mean =
      polynomial(s, 0.0,
                 -0.194 * 1.0009563702914628 * cubic(0, 4.409160174224525, 0.5118334706832706),
                 0.0851 * 0.7877509372255369 * cubic(0, 8.77367320110712, -32.060648277652994),
                 0.00954 * 0.6540138407185817 * cubic(0, 22.830033250479833, -153.83722669033995)) /
      (1 - 0.579 * 0.8396665722805308 * s * cubic(1.8804718791591157, -4.770246856212403, 0));
  Real const spin = x.total + spinless + of_mean +
                    unequal * (0.3223660562764661 * eta2 * (1 + 9.332575956437443 * eta) +
                               2.3170397514509933 * s * eta3 * (1 - 3.2624649875884852 * eta)) -
                    0.059808322561702126 * eta3 * square(dx);

  Real const luminosity =
      polynomial(eta, 0.8742169580717333, -2.111792574893241, 35.214103272783646,
                 -244.94930678226913, 877.1061892200927, -1172.549896493467) +
      polynomial(s, 0.0,
                 0.465 * 0.9800204548606681 * quadratic(1.6281049269810424, -3.6322940180721037),
                 -0.107 * 0.1779843936224084 * quadratic(31.710537408279116, -273.84758785648336),
                 vanishing(-0.23470852321351202, 6.961626779884965),
                 vanishing(0.21139341988062182, 1.5255885529750841)) /
          polynomial(
              s, 1.0,
              -0.328 * 1.7859209418791981 * quadratic(3.0901740789623453, -16.66465705511997),
              vanishing(0.8362061463375388, 0)) +
      eta3 * (unequal * (3.789116271213293 + 4.273116678713487 * s) +
              0.40214125006660567 * square(dx));
  return {mass, spin, detail::planck_luminosity * 0.016379197203103536 * eta2 * luminosity};
}

/// The remnant by the fits of Healy & Lousto 2017 (arXiv:1610.09713).
template <class Real>
KOKKOS_INLINE_FUNCTION AlignedFit<Real> healy_lousto_fit(Holes<Real> const& holes,
                                                         Directions<Real> const& directions) {
  constexpr double of_spin[] = {0.686732132,    0.613284976,    -0.148530075,   -0.113826318,
                                -0.00323995784, 0.798011319,    -0.0687823713,  0.00129103641,
                                -0.0780143929,  1.55728564,     -0.00571010557, 0.005919799,
                                -0.00170575554, -0.0588819084,  -0.0101866693,  0.964444768,
                                -0.11088507,    -0.00682082169, -0.0816482139};
  constexpr double of_mass[] = {0.951659087,    -0.0511301363,  -0.00569897591, -0.0580644933,
                                -0.00186732281, 1.99570464,     0.00499137602,  -0.00923776244,
                                -0.120577082,   0.0164168385,   -0.0607207285,  -0.00179828653,
                                0.000654388173, -0.156625642,   0.0103033606,   2.97872857,
                                0.00790433045,  0.000631241195, 0.0844776942};
  constexpr double of_luminosity[] = {1.02101737e-3, 8.97428902e-4,  -9.77467189e-5, 9.20883841e-4,
                                      1.86982704e-5, -3.91316975e-4, -1.20214144e-4, 1.48102239e-4,
                                      1.37901473e-3, -4.93730555e-4, 8.84792724e-4,  3.29254224e-7,
                                      1.70170729e-5, 1.51484008e-3,  -1.48456828e-4, 1.36659593e-4,
                                      1.60343115e-4, -6.18530577e-5, -1.03602521e-3};
  detail::AlignedSpins<Real> const x = detail::aligned_spins(holes, directions);
  Real const d4 = square(square(x.asymmetry)), d6 = d4 * square(x.asymmetry);

  // The spin is a fixed point, since it sets the ISCO. Each step gains a digit or more.
  constexpr int most_steps = 60;
  Real const fixed = x.total * (1 + 8 * x.eta) * d4 + detail::healy_lousto_series(x, of_spin);
  Real spin = fixed, energy = 0;
  Mask<Real> active = x.eta > 0;
  for (int step = 0; step < most_steps && any(active); ++step) {
    Isco<Real> const orbit = isco(min(spin, Real(1)));
    Real const next = fixed + x.eta * d6 * orbit.momentum;
    energy = select(active, orbit.energy, energy);
    Mask<Real> const moves = abs(next - spin) > 1e-13;
    spin = select(active, next, spin);
    active = active && moves;
  }
  return {(1 + x.eta * (energy + 11)) * d6 + detail::healy_lousto_series(x, of_mass), spin,
          detail::planck_luminosity * detail::healy_lousto_series(x, of_luminosity)};
}

/// The size of an aligned fit's spin, with the holes' spins in the orbital plane added to it.
template <class Real>
KOKKOS_INLINE_FUNCTION Real augmented_spin(Real const& aligned, Holes<Real> const& holes,
                                           Directions<Real> const& d) {
  return min(Real(1), sqrt(square(aligned) + total_spin(holes, d).across_squared));
}

/// The remnant's mass in M, its dimensionless spin, and the peak luminosity in 1e56 erg/s.
template <class Real>
struct FinalState {
  Real mass, spin, peak_luminosity;
};

/// PESummary's means of the two fits above and, for the spin, of `HBR16_33corr` too.
template <class Real>
KOKKOS_INLINE_FUNCTION FinalState<Real> mean_of_fits(AlignedFit<Real> const& uib,
                                                     AlignedFit<Real> const& healy_lousto,
                                                     Holes<Real> const& holes,
                                                     Directions<Real> const& d) {
  Real const spins = augmented_spin(uib.spin, holes, d) +
                     augmented_spin(healy_lousto.spin, holes, d) +
                     remnant_spin(holes, d, {SpinFit::Orders::three_three, true});
  return {0.5 * (uib.mass + healy_lousto.mass), spins / 3,
          0.5 * (uib.peak_luminosity + healy_lousto.peak_luminosity)};
}

/// The catalogues' remnant of two black holes.
template <class Real>
KOKKOS_INLINE_FUNCTION FinalState<Real> final_state(Holes<Real> const& holes,
                                                    Directions<Real> const& d) {
  return mean_of_fits(uib_fit(holes, d), healy_lousto_fit(holes, d), holes, d);
}

/// The remnant of a black hole and a lighter neutron star of deformability `lambda` (Zappa et al.
/// 2019, arXiv:1903.11622). Only the hole's spin along the orbital angular momentum counts. The
/// final spin can be negative, and the luminosity is NaN.
template <class Real>
KOKKOS_INLINE_FUNCTION FinalState<Real> nsbh_final_state(Holes<Real> holes,
                                                         Directions<Real> const& d,
                                                         Real const& lambda) {
  holes.a2 = 0;
  AlignedFit<Real> const of_holes = uib_fit(holes, d);
  Real const eta = eta_of(holes), x = holes.a1 / holes.m1 * d.theta1.cos;
  auto const is_swallowed_whole = x < -0.5 || (x < 0 && eta < 0.188);
  auto const term = [&](double c, double of_x, double of_eta, double of_both) {
    return eta * (c + of_x * x + eta * (of_eta + of_both * x));
  };
  auto const factor = [&](Real const& p1, Real const& p2, Real const& p3) {
    Real const share = polynomial(lambda, 1.0, p1, p2) / square(1 + square(p3) * lambda);
    return select(is_swallowed_whole, Real(1), min(Real(1), share));
  };
  return {of_holes.mass * factor(term(2.39226041e-3, -1.83417425e-3, 9.79775571e-3, 4.29407902e-3),
                                 term(-8.28090025e-7, 2.33868869e-7, 8.08340931e-6, -1.64315549e-6),
                                 term(0.131986011, -0.0200726981, -0.142749961, 0.0650754064)),
          of_holes.spin * factor(term(7.91165608e-3, -5.44187381e-3, 0.0247764497, 0.0233362046),
                                 term(-2.81727682e-6, -8.56844797e-7, 4.28979016e-5, 6.61290966e-6),
                                 term(0.25488905, -0.0304174272, -0.427905832, 0.14754935)),
          not_a_number};
}

/// Whether both spins are so small that PESummary takes them to the ISCO with their angles
/// unchanged.
KOKKOS_INLINE_FUNCTION bool are_too_small_to_evolve(double chi1, double chi2) {
  return max(chi1, chi2) <= 1e-3;
}

}  // namespace precessa
