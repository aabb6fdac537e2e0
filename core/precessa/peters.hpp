// Eccentric orbits under the leading radiation reaction (Peters 1964, Phys. Rev. 136, B1224).
#pragma once

#include <precessa/status.hpp>

namespace precessa {

/// An eccentric orbit, with lengths in M. The spins of an eccentric binary precess like those of a
/// circular one at r = p, only more slowly (Fumagalli & Gerosa 2023, arXiv:2310.16893). Any two
/// members give the third, but p keeps the digits of 1 - e, and stays finite where a is infinite.
template <class T>
struct Ellipse {
  T a;  ///< semi-major axis
  T e;  ///< eccentricity
  T p;  ///< semi-latus rectum, a (1 - e²)
};

/// The orbit with this semi-major axis and eccentricity.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Ellipse<Real> ellipse_of(Real const& a, Real const& e) {
  return {a, e, a * ((1 - e) * (1 + e))};
}

/// `ok`, or what is wrong with the orbit. e = 1 is the limit in which only a is infinite.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Statuses<Real> validate(Ellipse<Real> const& orbit) {
  Statuses<Real> statuses;
  statuses.flag(!(orbit.e >= 0 && (orbit.e < 1 || (orbit.e == 1 && orbit.p > 0))), Status::bad_e);
  statuses.flag(!(orbit.p > 1 && (orbit.p < infinity || orbit.e == 0)), Status::bad_a);
  return statuses;
}

/// sqrt(1 - e²), the ratio of the axes.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real axis_ratio(Ellipse<Real> const& orbit) {
  return select(orbit.e == 0, Real(1), sqrt(orbit.p / orbit.a));
}

/// The rates of precession over those of the circular orbit at r = p.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real precession_slowing(Ellipse<Real> const& orbit) {
  Real const w = axis_ratio(orbit);
  return square(w) * w;
}

namespace detail {

/// The orbits that a binary with e > 0 passes through. Their parameter z = ln(e²/(1 - e²)) keeps
/// the digits of both e and 1 - e.
template <class Real>
class PetersTrack {
 public:
  /// Beyond this z, e is 1 to rounding and p has reached its limit.
  static constexpr double parabolic = 45;

  KOKKOS_INLINE_FUNCTION explicit PetersTrack(Ellipse<Real> const& start)
      : start_(start), start_factor_(factor(start.e)) {}

  /// p is proportional to e^(12/19) (1 + 121/304 e²)^(870/2299).
  KOKKOS_INLINE_FUNCTION Ellipse<Real> at(Real const& z) const {
    Real const ratio = exp(0.5 * z);
    Real const a_over_p = 1 + square(ratio);
    Real const e = ratio / sqrt(a_over_p);
    Real const p = start_.p * exp(12.0 / 19 * log(e / start_.e) +
                                  870.0 / 2299 * log(factor(e) / start_factor_));
    return {p * a_over_p, e, p};
  }

  /// d ln(a)/dz rises from 6/19 to 1, so Newton's method converges from anywhere.
  KOKKOS_INLINE_FUNCTION Real parameter_at(Real const& a) const {
    constexpr int most_steps = 12;
    Real z = min(2 * log(start_.e) + log(start_.a / start_.p), Real(parabolic));
    Mask<Real> active = a < infinity;
    for (int step = 0; step < most_steps && any(active); ++step) {
      Ellipse<Real> const here = at(z);
      Real const e2 = square(here.e);
      Real const slope =
          e2 + (1 - e2) * (6.0 / 19 + 870.0 / 2299 * 121 / 304 * e2 / factor(here.e));
      Real const change = log(a / here.a) / slope;
      z = select(active, min(z + change, Real(700)), z);
      active = active && abs(change) > 1e-8;
    }
    return select(a < infinity, z, Real(parabolic));
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION static Real factor(Real const& e) {
    return 1 + 121.0 / 304 * square(e);
  }

  Ellipse<Real> start_;
  Real start_factor_;
};

}  // namespace detail

/// The orbit of the same binary when its semi-major axis is `a`. If that is infinite and the orbit
/// is eccentric, e is 1 and p is finite.
template <class Real>
KOKKOS_INLINE_FUNCTION Ellipse<Real> peters_ellipse(Ellipse<Real> const& start, Real const& a) {
  detail::PetersTrack<Real> const track(start);
  Ellipse<Real> const end = track.at(track.parameter_at(a));
  auto const stays = a == start.a, circular = start.e == 0;
  return {a, select(stays || circular, start.e, min(Real(1), end.e)),
          select(stays, start.p, select(circular, a, min(a, end.p)))};
}

/// The eccentricity from a and the semi-latus rectum p; NaN if p is above a by more than rounding.
KOKKOS_INLINE_FUNCTION double eccentricity_of(double a, double p) {
  return p <= a * (1 + 64 * machine_epsilon) ? sqrt(max(0.0, 1 - p / a)) : not_a_number;
}

/// What stays constant along Peters' track, in u = 1/(2L) and its value `uc` for a circular orbit
/// of the same a (Fumagalli & Gerosa 2023).
KOKKOS_INLINE_FUNCTION double peters_constant(double u, double uc) {
  double const ratio = square(u / uc);
  return uc * std::pow(u, 37.0 / 84) * std::pow(ratio - 1, 121.0 / 532) *
         std::pow(ratio - 121.0 / 425, 145.0 / 532);
}

/// Peters' time until the separation is 0, in units of the total mass.
template <class Real>
KOKKOS_INLINE_FUNCTION Real time_to_merger(Ellipse<Real> const& orbit, Real const& q) {
  // His integral, over its circular value and w^7, runs from 768/425 at w = 0 to 1 at w = 1. It is
  // analytic in w, and this is its Chebyshev interpolant, good to rounding.
  Real const w = axis_ratio(orbit);
  Real const integral = polynomial(
      2 * w - 1, 1.0932345005035307, -0.32657188780933377, 0.2616974172540952, -0.06618324394732711,
      0.04191589130871793, -0.0094535635658214, 0.005814551827667284, -0.0011708981291642542,
      0.0007575174521391664, -0.0001338154026629008, 9.585835315226282e-05, -1.4397913802909772e-05,
      1.197917138140713e-05, -1.4571644319037637e-06, 1.47819980046943e-06, -1.3666254468699954e-07,
      1.970110857828464e-07, -1.0249511469706292e-08, 1.4693505904155666e-08,
      -1.1164867495000956e-09, 5.98962938232151e-09, 1.963812615549353e-10);
  return 5.0 / 256 * square(1 + q) / q * square(square(orbit.p)) / w * integral;
}

}  // namespace precessa
