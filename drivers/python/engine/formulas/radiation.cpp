// Formulas of frequencies and of radiation reaction.
#include "python/engine/formula.hpp"

#include <precessa/harmonics.hpp>
#include <precessa/rates.hpp>

namespace precessa::python {
namespace {

using H = Holes<double> const&;
using D = Directions<double> const&;
using M = Momenta<double> const&;

/// Whether each of the post-Newtonian orders 0, 1, 1.5 and 2 is kept.
struct Orders {
  double zero, one, one_and_a_half, two;

  /// `series(corrections)`, less its leading term unless that is kept.
  template <class Series>
  double sum(Series const& series) const {
    return series({one != 0, one_and_a_half != 0, two != 0}) -
           (zero != 0 ? 0 : series({false, false, false}));
  }
};

struct Terms {
  double flux_bits, spin_spin;

  OrbitTerms of_orbit() const { return {static_cast<unsigned>(flux_bits), spin_spin != 0}; }
};

void define_frequencies() {
  using Kept = FrequencyModel::Orders const&;
  define("hertz", [](double mass) { return frequency_at_speed(1.0, mass); });
  define("axis_at_frequency", [](D d, double omega, double e, H h, Orders const& orders) {
    return orders.sum([&](Kept kept) { return axis_at_orbital_frequency(h, d, e, omega, kept); });
  });
  define("orbital_frequency", [](D d, double a, double e, H h, Orders const& orders) {
    return orders.sum([&](Kept kept) { return orbital_frequency_at_axis(h, d, e, a, kept); });
  });
  define("peak_harmonics", [](double e) {
    Ellipse<double> const orbit = ellipse_of(1.0, e);
    return std::array{Harmonic{Harmonic::Kind::wen}.of(orbit),
                      Harmonic{Harmonic::Kind::hamers}.of(orbit)};
  });
  define("lvk_transition", [](double q, double mass) {
    double const v = lvk_transition_speed(q);
    return std::array{frequency_at_speed(v, mass), separation_at_speed(v, q)};
  });
}

void define_ellipses() {
  // p, and the factor by which the precession is slower than that of a circular orbit at r = p.
  define("ellipse", [](double a, double e) {
    if (!(e >= 0 && e < 1)) return std::array{not_a_number, not_a_number};
    return std::array{ellipse_of(a, e).p, 1 / precession_slowing(ellipse_of(1.0, e))};
  });
  define("eccentricity", [](double a, double p) { return eccentricity_of(a, p); });
  define("peters_constant", [](double u, double uc) { return peters_constant(u, uc); });
}

void define_rates() {
  define("circular_slopes", [](M vectors, double v, H h, Terms const& terms) {
    return circular_rates(h, vectors, v, terms.of_orbit());
  });
  define("eccentric_slopes", [](M vectors, double a, double e2, H h, Terms const& terms) {
    return eccentric_rates(h, vectors, ellipse_of(a, sqrt(e2)), terms.of_orbit());
  });
  define("periastron_advance", [](Binary<double> b, double e, double a, Terms const& terms) {
    return periastron_advance(state_of(b, eccentric_orbit(b.r, e)), a, terms.of_orbit());
  });
}

}  // namespace

void define_radiation() {
  define_frequencies();
  define_ellipses();
  define_rates();
}

}  // namespace precessa::python
