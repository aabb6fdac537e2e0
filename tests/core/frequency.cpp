// Frequency to separation and back.
#include "support/populations.hpp"
#include "support/worst.hpp"

#include <precessa/frequency.hpp>

namespace precessa::testing {
namespace {

using Formula = FrequencyModel::Formula;

constexpr Formula formulas[] = {Formula::lvk, Formula::lalsuite, Formula::paper,
                                Formula::newtonian};
constexpr Binary<double> example{0.5, 0.8, 0.6, {1, 2, 0.5}, 10};

Binary<double> any_binary(Dice& dice) {
  return {dice.log_uniform(1e-3, 1e3),
          dice.uniform(0, 1),
          dice.uniform(0, 1),
          {dice.tilt(), dice.tilt(), dice.uniform(-pi, pi)},
          dice.log_uniform(15, 1e12)};
}

TEST_CASE("the dimensionless frequency is 1.5473886176e-5 M f, not the printed 1.48e-5") {
  CHECK(std::pow(speed_at_frequency(1.0, 1.0), 3) ==
        doctest::Approx(1.5473886176e-5).epsilon(1e-10).scale(0));
  CHECK(std::abs(frequency_at_speed(speed_at_frequency(20.0, 60.0), 60.0) - 20) < 1e-13);
}

TEST_CASE("the paper's r has the quadrupole terms that `precession` has") {
  double const v = speed_at_frequency(20.0, 60.0);
  CHECK(std::abs(separation_at_speed(v, example, {Formula::paper}) - 13.364445) < 1e-6);
}

TEST_CASE("both of the paper's series follow a circular Kerr orbit through 2PN") {
  for (double const spin : {-1.0, -0.4, 0.0, 0.7, 1.0}) {
    double const boyer_lindquist = 1e4;
    double const omega = 1 / (std::pow(boyer_lindquist, 1.5) + spin);
    double const harmonic = std::hypot(boyer_lindquist - 1, spin);
    Binary<double> const binary{1e-30, std::abs(spin), 0, {spin < 0 ? pi : 0, 0, 0}, harmonic};
    double const v = std::cbrt(omega);
    double const next_order = 10 * std::pow(v, 5);  // the quadrupole term is 5 times that
    CAPTURE(spin);
    CHECK(std::abs(separation_at_speed(v, binary, {Formula::paper}) / harmonic - 1) < next_order);
    CHECK(std::abs(harmonic_orbital_frequency(binary) / omega - 1) < next_order);
  }
}

TEST_CASE("the paper's two series are inverses through 2PN") {
  Dice dice(1);
  Worst worst;
  for (int i = 0; i < 1000; ++i) {
    Binary<double> binary = any_binary(dice);
    binary.r = 1e5;
    double const v = std::cbrt(harmonic_orbital_frequency(binary));
    worst.see((separation_at_speed(v, binary, {Formula::paper}) / binary.r - 1) / std::pow(v, 5));
  }
  worst.check_below(5, "the coefficient of v^5");
}

TEST_CASE("the 2PN L is that of a circular Schwarzschild orbit") {
  double const v = 0.02, exact = 1 / (v * v * (1 - 3 * v * v));
  CHECK(std::abs(separation_at_speed(v, 1e-30) / exact - 1) < 20 * std::pow(v, 6));
}

TEST_CASE("every model, at every choice of orders, is inverted to rounding") {
  Dice dice(2);
  Worst round_trip, labels;
  for (int i = 0; i < 8000; ++i) {
    FrequencyModel const model{formulas[i % 4], {dice.coin(), dice.coin(), dice.coin()}};
    Binary<double> const binary = any_binary(dice);
    double const v = speed_at_separation(binary, model);
    round_trip.see(separation_at_speed(v, binary, model) / binary.r - 1, {binary.q, binary.r});
    labels.see(separation_at_speed(v, heavier_first(binary), model) / binary.r - 1, {binary.q});
  }
  round_trip.check_below(10 * machine_epsilon, "r -> v -> r");
  labels.check_below(10 * machine_epsilon, "r with the labels exchanged");
}

TEST_CASE("each order adds its own power of v") {
  auto const change = [](double v, FrequencyModel::Orders orders) {
    return separation_at_speed(v, example, {Formula::paper, orders}) * v * v - 1;
  };
  CHECK(std::abs(change(0.1, {false, false, false})) < 4 * machine_epsilon);
  CHECK(change(0.2, {true, false, false}) / change(0.1, {true, false, false}) ==
        doctest::Approx(4));
  CHECK(change(0.2, {false, true, false}) / change(0.1, {false, true, false}) ==
        doctest::Approx(8));
  CHECK(change(0.2, {false, false, true}) / change(0.1, {false, false, true}) ==
        doctest::Approx(16));
}

TEST_CASE("infinity has no frequency, and neither has an r below the least 2PN L") {
  Binary<double> binary = example;
  binary.r = infinity;
  for (Formula const formula : formulas) CHECK(speed_at_separation(binary, {formula}) == 0);
  binary.r = 9;
  CHECK(std::isnan(speed_at_separation(binary, {Formula::lvk})));
}

TEST_CASE("turning to LALSuite's L keeps the angle between the spins, and aligned spins") {
  auto const cos_between = [](Angles<double> const& a) {
    return std::cos(a.theta1) * std::cos(a.theta2) +
           std::sin(a.theta1) * std::sin(a.theta2) * std::cos(a.deltaphi);
  };
  Dice dice(3);
  Worst worst;
  for (int i = 0; i < 1000; ++i) {
    Binary<double> const binary = any_binary(dice);
    worst.see(cos_between(binary_at_speed(0.3, binary, {Formula::lalsuite}).angles) -
              cos_between(binary.angles));
  }
  worst.check_below(10 * machine_epsilon, "cos theta12");
  Binary<double> const up_down{0.5, 0.8, 0.6, {0, pi, 1}, 10};
  Angles<double> const turned = binary_at_speed(0.3, up_down, {Formula::lalsuite}).angles;
  CHECK((turned.theta1 == 0 && turned.theta2 == pi));
}

}  // namespace
}  // namespace precessa::testing
