// Formulas of frequencies and of radiation reaction.
#include "python/engine/formula.hpp"

#include <precessa/detail/orbit/circular.hpp>
#include <precessa/detail/orbit/eccentric.hpp>
#include <precessa/detail/orbit/lvk.hpp>
#include <precessa/detail/orbit/trajectory.hpp>
#include <precessa/harmonics.hpp>

namespace precessa::python {
namespace {

namespace core = precessa::detail;
using H = Holes<double> const&;
using D = Directions<double> const&;
using Eccentric = core::EccentricModel<double>;

/// Whether each of the post-Newtonian orders 0, 1, 1.5 and 2 is kept.
struct Orders {
  double zero, one, one_and_a_half, two;

  FrequencyModel::Orders corrections() const { return {one != 0, one_and_a_half != 0, two != 0}; }
  double sum(core::FrequencySeries<double> const& series, double v) const {
    return series.at(v, corrections()) - (1 - zero);
  }
};

struct Terms {
  double flux_bits, spin_spin;

  OrbitTerms of_orbit(bool follows_periastron = false) const {
    return {static_cast<unsigned>(flux_bits), spin_spin != 0, follows_periastron};
  }
};

struct Slopes {
  double time, own;
  std::array<double, 9> vectors;
};

/// Of the unit vectors along L, S1 and S2, per unit of x.
template <class Model>
Slopes slopes_of(Model const& model, double x, double own, std::array<double, 9> const& vectors) {
  using Motion = core::VectorMotion<double, false>;
  Motion::State state{};
  state[core::own_variable] = own;
  std::copy(vectors.begin(), vectors.end(), std::end(state.values) - vectors.size());
  return Parameter<Slopes>::from(Motion().slopes(model, x, state).of.values);
}

/// The eccentric model, with the advance of the periastron in place of the time.
class PeriastronClock : public Eccentric {
 public:
  PeriastronClock(H holes, OrbitTerms terms)
      : Eccentric(holes, terms), following_(holes, {terms.flux, terms.spin_spin, true}) {}

  [[gnu::noinline]] core::Rates<double> rates(double x, double own,
                                              core::Orientation<double> const& o) const {
    core::Rates<double> rates = Eccentric::rates(x, own, o);
    core::Rates<double> const other = following_.rates(x, own, o);
    rates.time *= other.periastron / other.time;
    return rates;
  }

 private:
  Eccentric following_;
};

void define_frequencies() {
  define("hertz", [](double mass) { return frequency_at_speed(1.0, mass); });
  define("axis_at_frequency", [](D d, double omega, double e, H h, Orders const& kept) {
    double const v = cbrt(omega);
    return kept.sum(core::axis_series(h, d, ellipse_of(1.0, e)), v) / square(v);
  });
  // The series that `axis_series` inverts.
  define("orbital_frequency", [](D d, double a, double e, H h, Orders const& kept) {
    auto const [one, one_and_a_half, two] = core::axis_series(h, d, ellipse_of(1.0, e));
    double const v = speed_at(a);
    return v * v * v *
           kept.sum({1.5 * one, 1.5 * one_and_a_half, 1.5 * two + 1.875 * square(one)}, v);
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
    Ellipse<double> const orbit = ellipse_of(a, e);
    return std::array{orbit.p, 1 / std::pow(axis_ratio(ellipse_of(1.0, e)), 3)};
  });
  define("eccentricity", [](double a, double p) {
    return p <= a * (1 + 64 * machine_epsilon) ? sqrt(max(0.0, 1 - p / a)) : not_a_number;
  });
  define("peters", [](double a, double e, double a_final) {
    Ellipse<double> const start = ellipse_of(a, e);
    if (!(e >= 0 && e < 1)) return Ellipse<double>{a_final, not_a_number, not_a_number};
    return peters_ellipse(start, a_final);
  });
  // A power of Peters' constant, in u = 1/(2L) and its value uc for a circular orbit.
  define("peters_constant", [](double u, double uc) {
    double const ratio = square(u / uc);
    return uc * std::pow(u, 37.0 / 84) * std::pow(ratio - 1, 121.0 / 532) *
           std::pow(ratio - 121.0 / 425, 145.0 / 532);
  });
}

void define_rates() {
  using Units = std::array<double, 9> const&;
  define("circular_slopes", [](Units vectors, double v, H h, Terms const& terms) {
    return slopes_of(core::CircularModel<double>(h, terms.of_orbit()), v, log(v), vectors);
  });
  // Per unit of a: the vectors, the periastron, e² and the time.
  define("eccentric_slopes", [](Units vectors, double a, double e2, H h, Terms const& terms) {
    double const x = speed_at(a), own = Eccentric::own_at(ellipse_of(a, sqrt(e2)));
    Slopes const timed = slopes_of(Eccentric(h, terms.of_orbit()), x, own, vectors);
    std::array<double, 12> slopes{};
    std::copy(timed.vectors.begin(), timed.vectors.end(), slopes.begin());
    slopes[9] = slopes_of(PeriastronClock(h, terms.of_orbit()), x, own, vectors).time;
    slopes[10] = timed.own * square(1 - e2);
    slopes[11] = timed.time;
    for (double& slope : slopes) slope *= -0.5 * x / a;
    return slopes;
  });
  // The r of `binary` is its semi-major axis.
  define("periastron_advance", [](Binary<double> binary, double e, double a, Terms const& terms) {
    constexpr double reach = 0.5;
    Ellipse<double> const orbit = ellipse_of(binary.r, e);
    binary.r = orbit.p;
    core::Trajectory<double, PeriastronClock, core::AngleMotion<double>> path(binary, orbit,
                                                                              terms.of_orbit());
    bool const arrived = !info(status_of(path.advance(a, true, reach))).is_failure;
    return arrived ? path.point().t : not_a_number;
  });
}

}  // namespace

void define_radiation() {
  define_frequencies();
  define_ellipses();
  define_rates();
}

}  // namespace precessa::python
