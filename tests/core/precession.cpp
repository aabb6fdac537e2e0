// The motion in closed form and its averages, against the vector equations and quadrature.
#include <precessa/series.hpp>

#include "support/quantities.hpp"

using namespace precessa;
using namespace precessa::testing;

namespace {

/// The paper's equations for L, S1 and S2, with no radiation.
Momenta<double> torques(Momenta<double> const& m, Binary<double> const& b, double chieff) {
  double const pull = 3 * (1 + b.q) * chieff / std::sqrt(b.r), scale = 0.5 / std::pow(b.r, 3);
  Vector<double> const first = scale * cross((4 + 3 * b.q - pull) * m.l + m.s2, m.s1);
  Vector<double> const second = scale * cross((4 + (3 - pull) / b.q) * m.l + m.s1, m.s2);
  return {-1.0 * (first + second), first, second};
}

Momenta<double> moved(Momenta<double> const& m, Momenta<double> const& rate, double time) {
  return {m.l + time * rate.l, m.s1 + time * rate.s1, m.s2 + time * rate.s2};
}

Momenta<double> rk4_step(Momenta<double> const& m, Binary<double> const& b, double step) {
  double const chieff = get(Q::chieff, b);
  Momenta<double> const k1 = torques(m, b, chieff), k2 = torques(moved(m, k1, step / 2), b, chieff);
  Momenta<double> const k3 = torques(moved(m, k2, step / 2), b, chieff);
  Momenta<double> const k4 = torques(moved(m, k3, step), b, chieff);
  return moved(moved(moved(moved(m, k1, step / 6), k2, step / 3), k3, step / 3), k4, step / 6);
}

/// The average of `function(binary)` by the tanh-sinh rule in time.
template <class Function>
Long tanh_sinh_average(Binary<double> b, Function const& function) {
  constexpr int nodes = 200;
  constexpr double step = 3.2 / nodes;
  Cycle<double> const cycle = cycle_of(b);
  Long sum = 0;
  for (int i = -nodes; i <= nodes; ++i) {
    double const inner = pi / 2 * std::sinh(i * step);
    b.angles = angles_at_phase(cycle, 0.25 * (1 + std::tanh(inner)));
    sum += function(b) * std::cosh(i * step) / square(std::cosh(inner));
  }
  return sum * step * pi / 4;
}

}  // namespace

TEST_CASE("a cycle in closed form follows the vector equations for two periods") {
  constexpr int steps = 8000, looks = 16;
  Dice dice(1);
  Worst vectors, clock, rates, averages;
  for (int i = 0; i < 12; ++i) {
    Binary<double> b = ordinary(dice);
    if (i == 0) b.q = 1;
    if (i == 1) b.chi2 = 0;
    if (i == 2) b.chi1 = 0;
    if (i == 3) b = {0.08, 0.95, 0.5, {2.9, 1, 1}, 10};  // L points against J
    CycleSeries<double> const series(b);
    double const tau = get(Q::tau, b);
    Momenta<double> m = series.at(0).momenta;
    Long chip = 0, chip2 = 0, tilt = 0;
    for (int step = 1; step <= 2 * steps; ++step) {
      m = rk4_step(m, b, tau / steps);
      Binary<double> const now = binary_of(m, b.q);
      double const value = get(Q::chip_generalized, now), phase = 1.0 * step / steps;
      chip += value / (2 * steps);
      chip2 += square(value) / (2 * steps);
      tilt += std::atan2(std::hypot(m.l.x, m.l.y), m.l.z) / (2 * steps);
      if (step % (steps / looks) != 7) continue;
      see(vectors, distance(m, series.at(phase).momenta), b);
      Momenta<double> const rate = torques(m, b, get(Q::chieff, b));
      double const turning = cross(m.l, rate.l).z / (square(m.l.x) + square(m.l.y));
      see(rates, (get(Q::omega_L, now) - turning) * tau, b);
      if (has_zero_spin(b)) continue;
      double const rising = 2 * (1 + b.q) * (dot(rate.s1, m.l) + dot(m.s1, rate.l)) / length(m.l);
      see(rates, (deltachi_rate(holes_of(b), directions_of(now.angles), b.r) - rising) * tau, b);
      see(clock, get(Q::cycle_time, now) / tau - std::remainder(phase, 1), b);
      see(clock,
          std::remainder(
              get(Q::phi_L, now) + std::round(phase) * get(Q::alpha, b) - std::atan2(m.l.y, m.l.x),
              2 * pi),
          b);
    }
    see(averages, get(Q::chip_averaged, b) - chip, b);
    see(averages, get(Q::chip_rms, b) - std::sqrt(chip2), b);
    see(averages, get(Q::precession_amplitude, b) - tilt, b);
  }
  // These are the errors of the Runge-Kutta steps.
  vectors.check_below(1e-7, "the vectors");
  clock.check_below(1e-6, "time and azimuth");
  rates.check_below(1e-9, "the rates");
  averages.check_below(1e-9, "the averages");
}

TEST_CASE("averages agree with another quadrature on hard binaries") {
  Worst chip, tilt;
  auto const compare = [&](Binary<double> const& b) {
    if (is_aligned(holes_of(b), directions_of(b.angles))) return;
    auto const error = [&](Quantity average, Quantity of) {
      return get(average, b) - tanh_sinh_average(b, [&](auto const& at) { return get(of, at); });
    };
    see(chip, error(Q::chip_averaged, Q::chip_generalized) / max(b.chi1, b.chi2 + 1e-300), b);
    see(tilt, error(Q::precession_amplitude, Q::theta_L), b);
  };
  for_hard_binaries(25, compare);
  Dice dice(2);
  for (int i = 0; i < 300; ++i) {  // chi_p is 0, or nearly, at a turning point
    Binary<double> b = ordinary(dice);
    b.angles.deltaphi = pi;
    ChipTerms<double> const terms = chip_terms(holes_of(b), directions_of(b.angles));
    double const ratio = terms.second / terms.first * (1 + dice.log_uniform(1e-17, 0.1));
    (ratio < 1 ? b.chi1 : b.chi2) *= min(ratio, 1 / ratio);
    compare(b);
  }
  chip.check_below(1e-11, "chip_averaged");
  tilt.check_below(1e-11, "precession_amplitude");
}

TEST_CASE("the average of the caller's function") {
  PrecessionCycle<double> const p = precession_of(example);
  auto const wavy = [](Angles<double> const& a) { return std::cos(40 * a.theta2) + a.deltaphi; };
  Average<double> const smooth = precession_average(p, wavy);
  Long const expected = tanh_sinh_average(
      example, [](Binary<double> const& b) { return std::cos(40 * b.angles.theta2); });
  CHECK(smooth.converged);
  CHECK(std::abs(smooth.value - expected) < 1e-13);

  // With q = 1, deltachi-tilde is sin² of a uniform angle.
  PrecessionCycle<double> const equal = precession_of(with(q, 1));
  Average<double> const kink = average_along(
      equal, [](Fraction<double> const& x) { return abs(x.value - 0.25); }, 1e-7);
  CHECK(kink.converged);
  CHECK(std::abs(kink.value - (std::sqrt(0.75) / pi + 1.0 / 12)) < 1e-7);
  Average<double> const jump =
      average_along(equal, [](Fraction<double> const& x) { return x.value < 0.25 ? 1.0 : 0.0; });
  CHECK(!jump.converged);
  CHECK(std::abs(jump.value - 1.0 / 3) < 4 * jump.error);
}

TEST_CASE("the moments are right from m = 0 to m = 1") {
  for (double const m : {0.0, 1e-12, 1e-6, 0.3, 0.9, 1 - 1e-5}) {
    constexpr int nodes = 1 << 13;
    Long time = 0, first = 0, second = 0;
    for (int i = 0; i < nodes; ++i) {
      Long const x = square(std::sin((i + 0.5L) * std::acos(0.0L) / nodes));
      Long const weight = 1 / std::sqrt(1 - m * x);
      time += weight;
      first += weight * x;
      second += weight * x * x;
    }
    Moments<double> const got = deltachi_tilde_moments(std::sqrt(1 - m));
    CHECK(std::abs(got.first - first / time) < 1e-15);
    CHECK(std::abs(got.second - second / time) < 1e-15);
  }
  CHECK(deltachi_tilde_moments(1.0).second == 0.375);
  CHECK(deltachi_tilde_moments(0.0).first == 1);
  CHECK(deltachi_tilde_moments(0.0).second == 1);
}
