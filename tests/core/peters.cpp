#include <precessa/detail/orbit/eccentric.hpp>
#include <precessa/harmonics.hpp>

#include "support/populations.hpp"
#include "support/worst.hpp"

using namespace precessa;
using namespace precessa::testing;

namespace {

/// e from 1e-12 to 1 - 1e-9, log-spaced at both ends.
Ellipse<double> any_ellipse(Dice& dice) {
  double const e = dice.coin() ? dice.log_uniform(1e-12, 0.7) : 1 - dice.log_uniform(1e-9, 0.7);
  return ellipse_of(dice.log_uniform(10, 1e6) / ((1 - e) * (1 + e)), e);
}

/// Peters 1964, Eq. 5.11.
long double peters_constant(Ellipse<double> const& orbit) {
  long double const e = orbit.e;
  return orbit.p / (std::pow(e, 12.0L / 19) * std::pow(1 + 121 * e * e / 304, 870.0L / 2299));
}

/// His Eq. 5.14 by the trapezium rule in s, with ln(e²/(1 - e²)) = its start - exp(s - exp(-s)).
long double merger_time_by_quadrature(Ellipse<double> const& orbit, long double eta) {
  constexpr long double step = 1.0L / 128;
  long double const start = static_cast<long double>(orbit.e) * orbit.e * orbit.a / orbit.p;
  long double sum = 0;
  for (int i = -640; i < 640; ++i) {
    long double const s = i * step, depth = std::exp(s - std::exp(-s));
    long double const ratio = start * std::exp(-depth), e2 = ratio / (1 + ratio);
    sum += std::pow(e2, 24.0L / 19) * std::pow(1 + 121 * e2 / 304, 1181.0L / 2299) *
           std::sqrt(1 + ratio) / 2 * depth * (1 + std::exp(-s)) * step;
  }
  return 12.0L / 19 * std::pow(peters_constant(orbit), 4) / (64 * eta / 5) * sum;
}

Binary<double> const example{0.5, 0.8, 0.6, {1, 2, 0.5}, 10};

}  // namespace

TEST_CASE("Peters' relation keeps the digits of e and of 1 - e") {
  Dice dice(1);
  Worst constant, shape, back;
  for (int i = 0; i < 20000; ++i) {
    Ellipse<double> const start = any_ellipse(dice);
    Ellipse<double> const end = peters_ellipse(start, dice.log_uniform(2, 1e18));
    constant.see(peters_constant(end) / peters_constant(start) - 1, {start.a, start.e, end.a});
    shape.see(end.p / end.a + square(end.e) - 1, {start.a, start.e, end.a});
    Ellipse<double> const again = peters_ellipse(end, start.a);
    back.see(max(abs(again.e / start.e - 1), abs(again.p / start.p - 1)),
             {start.a, start.e, end.a});
  }
  // The logarithm of e, up to 90 in size, is rounded.
  constant.check_below(3e-14, "Peters' constant");
  shape.check_below(3e-14, "1 - e² - p/a");
  back.check_below(1e-13, "there and back");
}

TEST_CASE("a circle stays one, and any other orbit ends as a parabola") {
  Ellipse<double> const circle = peters_ellipse(ellipse_of(20.0, 0.0), infinity);
  CHECK((circle.e == 0 && circle.p == infinity));
  Ellipse<double> const start = ellipse_of(20.0, 1e-12), end = peters_ellipse(start, infinity);
  CHECK(end.e == 1);
  CHECK(std::abs(peters_constant(end) / peters_constant(start) - 1) < 1e-14);
}

TEST_CASE("the time to merger is Peters' integral") {
  Dice dice(2);
  Worst error;
  for (int i = 0; i < 200; ++i) {
    Ellipse<double> const orbit = any_ellipse(dice);
    error.see(time_to_merger(orbit, 0.5) / merger_time_by_quadrature(orbit, 2.0L / 9) - 1,
              {orbit.a, orbit.e});
  }
  error.check_below(1e-14, "time to merger");
}

TEST_CASE("at e = 0 the relation of a to the frequency is the paper's") {
  FrequencyModel const paper{FrequencyModel::Formula::paper};
  double const a = semi_major_axis_at_speed(0.2, {}, example, ellipse_of(1e3, 1e-9));
  CHECK(abs(a / separation_at_speed(0.2, example, paper) - 1) < 1e-13);
}

TEST_CASE("the eccentric rates have the values of an independent evaluation") {
  Ellipse<double> const orbit = ellipse_of(15.625, 0.6);
  using Model = detail::EccentricModel<double>;
  Directions<double> const d = directions_of(example.angles);
  detail::Rates<double> const rates = Model(holes_of(example), {})
                                          .rates(1 / sqrt(orbit.a), Model::own_at(orbit),
                                                 {d.theta1.cos, d.theta2.cos, cos_theta12(d)});
  double const da_dt = -2 * std::pow(orbit.a, 1.5) / rates.time;
  double const de2_dt = square(0.64) * rates.own / rates.time;
  CHECK(abs(da_dt / -0.01909417171 - 1) < 1e-9);
  CHECK(abs(de2_dt / -0.0005034116597 - 1) < 1e-9);
}
