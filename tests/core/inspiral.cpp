// Seeded properties of the precession-averaged inspiral.
#include <precessa/description.hpp>
#include <precessa/inspiral.hpp>

#include "support/populations.hpp"
#include "support/worst.hpp"

#include <algorithm>

using namespace precessa;
using testing::Dice;
using testing::Inspiral;
using testing::Worst;
using State = Binary<double>;

namespace {

State evolved(State b, double r, double phase = 0.3) {
  b.angles = evolve_exact(b, r, phase).angles;
  b.r = r;
  return b;
}

/// kappa without the constant that grows as 1/q, whose rounding would hide all else.
double reduced_kappa(State const& b) {
  Holes<double> const h = holes_of(b);
  Directions<double> const d = directions_of(b.angles);
  return h.asymmetry * h.a1 * d.theta1.cos + h.a1 * h.a2 * cos_theta12(d) / std::sqrt(b.r);
}

double invariant(State const& b) { return invariant_of(cycle_of(b)).area.value; }

/// Checks `error(binary, dice)` on every kind of binary.
template <class Error>
void for_all_kinds(int count, double tolerance, Error const& error) {
  Dice dice(static_cast<std::uint64_t>(count));
  for (auto const& kind : testing::kinds()) {
    Worst worst;
    for (int i = 0; i < count; ++i) {
      Inspiral const b = kind.draw(dice);
      auto const& [theta1, theta2, deltaphi] = b.angles;
      worst.see(error(b, dice), {b.q, b.chi1, b.chi2, theta1, theta2, deltaphi, b.r, b.r_final});
    }
    worst.check_below(tolerance, kind.name);
  }
}

/// Kolmogorov's statistic times sqrt(n), against uniform on [0, 1]. It exceeds 1.95 once in 1000.
double distance_from_uniform(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  auto const n = static_cast<double>(values.size());
  double distance = 0, rank = 0.5;
  for (double const value : values) distance = std::max(distance, std::abs(value - rank++ / n));
  return distance * std::sqrt(n);
}

}  // namespace

TEST_CASE("there and back returns the invariant, and chieff never changes") {
  // Angles are rounded, so a narrow phase space fixes its share less well, by its width.
  for_all_kinds(3000, 3e-14, [](Inspiral const& b, Dice& dice) {
    State const back = evolved(evolved(b, b.r_final, dice.uniform(0, 1)), b.r);
    double const drift = chieff(holes_of(b), directions_of(back.angles)) -
                         chieff(holes_of(b), directions_of(b.angles));
    return std::abs(invariant(back) - invariant(b)) * cycle_of<double>(b).space.width +
           std::abs(drift);
  });
}

TEST_CASE("a target on the separatrix through up-down is found") {
  Dice dice(6);
  Worst worst;
  for (int i = 0; i < 20000; ++i) {
    State b = testing::kinds().front().draw(dice);
    b.angles = {0, pi, b.angles.deltaphi};
    b.r = dice.uniform(10, 50);
    worst.see(reduced_kappa(evolved(evolved(b, infinity), b.r)) - reduced_kappa(b),
              {b.q, b.chi1, b.chi2, b.r});
  }
  worst.check_below(1e-14, "kappa");
}

TEST_CASE("A to B to C equals A to C") {
  for_all_kinds(3001, 1e-14, [](Inspiral const& b, Dice& dice) {
    State const midway = evolved(b, dice.log_uniform(10, 1e8), dice.uniform(0, 1));
    return reduced_kappa(evolved(midway, b.r_final)) - reduced_kappa(evolved(b, b.r_final));
  });
}

TEST_CASE("exact equals converged RK45") {
  for (auto const& kind : testing::kinds()) {
    // At up-down the equation is singular, and the solution amplifies the rounding of kappa.
    std::string const name = kind.name;
    bool const reaches_up_down = name == "aligned" || name == "near_up_down" || name == "anything";
    Dice dice(1);
    Worst worst;
    for (int i = 0; i < 100; ++i) {
      Inspiral const b = kind.draw(dice);
      State stepped = evolved(b, b.r_final);
      double const expected = reduced_kappa(stepped);
      stepped.angles = evolve_rk45<double>(b, b.r_final, 0.3, {12, infinity, 1e-12}).angles;
      worst.see(reduced_kappa(stepped) - expected, {b.q, b.chi1, b.chi2, b.r, b.r_final});
    }
    worst.check_below(reaches_up_down ? 1e-8 : 1e-12, name);
  }
}

TEST_CASE("equal steps converge at fifth order or faster") {
  State const b{0.6, 0.5, 0.7, {2.0, 1.0, 1.0}, 1e4};
  auto const error = [&](int steps) {
    State stepped = evolved(b, 10);
    double const expected = reduced_kappa(stepped);
    stepped.angles = evolve_rk45(b, 10.0, 0.3, {steps}).angles;
    return std::abs(reduced_kappa(stepped) - expected);
  };
  CHECK(error(8) > 1e-14);
  CHECK(error(4) / error(8) > 32);
}

TEST_CASE("exchanging the holes exchanges the results") {
  for_all_kinds(300, 0, [](Inspiral b, Dice&) {
    State other{1 / b.q, b.chi2, b.chi1, exchanged(true, b.angles), b.r};
    if (other.q == 1) return 0.0;  // neither is the heavier, and the limit q -> 1 has two sides
    b.q = 1 / other.q;
    Angles<double> const ours = evolved(b, b.r_final).angles,
                         theirs = evolved(other, b.r_final).angles;
    return std::abs(ours.theta1 - theirs.theta2) + std::abs(ours.theta2 - theirs.theta1) +
           std::abs(ours.deltaphi + theirs.deltaphi);
  });
}

TEST_CASE("a resonance stays a resonance") {
  Dice dice(2);
  Worst amplitude, azimuth;
  for (int i = 0; i < 2000; ++i) {
    State b = testing::kinds().front().draw(dice);
    b.r = dice.log_uniform(10, 1000);
    Cycle<double> const cycle = cycle_of(b);
    auto const [lower, upper] = resonances_of(cycle.space, cycle.stage);
    bool const is_lower = dice.coin();
    auto const [theta1, theta2] = tilts_at(cycle.space, is_lower ? lower.s : upper.s);
    b.angles = {theta1, theta2, is_lower ? pi : 0};
    State const end = evolved(b, dice.uniform(10, b.r));
    amplitude.see(cycle_of(end).span, {b.q, b.chi1, b.chi2, theta1, theta2, b.r});
    double const across = std::sin(end.angles.theta1) * std::sin(end.angles.theta2);
    azimuth.see(across * (std::abs(end.angles.deltaphi) - b.angles.deltaphi), {b.q, b.r});
  }
  amplitude.check_below(1e-12, "the nutation");
  azimuth.check_below(1e-12, "deltaphi");
}

TEST_CASE("up-down leaves alignment at r_UD+, and tends to the paper's endpoint") {
  Dice dice(3);
  Worst endpoint;
  for (int i = 0; i < 500; ++i) {
    double const q = 1 - dice.log_uniform(1e-6, 0.2), chi1 = dice.uniform(0.3, 1),
                 chi2 = dice.uniform(0.3, 1);
    State const b{q, chi1, chi2, {0, pi, 0}, infinity};
    double const onset = square(square(std::sqrt(chi1) + std::sqrt(q * chi2)) / (1 - q));
    Angles<double> const before = evolved(b, onset * (1 + 1e-6)).angles;
    CHECK(before.theta1 == 0);
    CHECK(before.theta2 == pi);
    CHECK(evolved(b, onset * (1 - 1e-6)).angles.theta1 > 1e-4);
    // The endpoint is the limit r -> 0, which r = 10 misses by about sqrt(r / r_UD+).
    Angles<double> const end = evolved(b, 10).angles;
    double const expected = (chi1 - q * chi2) / (chi1 + q * chi2);
    for (double const miss :
         {std::cos(end.theta1) - expected, std::cos(end.theta2) - expected, end.deltaphi}) {
      endpoint.see(miss / std::sqrt(10 / onset), {q, chi1, chi2});
    }
  }
  endpoint.check_below(4, "the distance from the endpoint");
}

TEST_CASE("the stable aligned states stay exactly aligned") {
  for (double const q : {1e-5, 0.5, 1 - 1e-13, 1.0}) {
    for (Angles<double> const start : {Angles<double>{0, 0, 1}, {pi, pi, 1}, {pi, 0, 1}}) {
      for (double const r : {10.0, 1e16, infinity}) {
        Angles<double> const end = evolved({q, 0.9, 0.4, start, 100}, r).angles;
        CAPTURE(q);
        CHECK(end.theta1 == start.theta1);
        CHECK(end.theta2 == start.theta2);
      }
    }
  }
}

TEST_CASE("small tilts keep their digits: near up-up the inspiral is linear in them") {
  Dice dice(4);
  Worst worst;
  for (int i = 0; i < 2000; ++i) {
    Inspiral b = testing::kinds()[i % 3].draw(dice);
    auto const scaled = [&](double scale) {
      State small = b;
      small.angles.theta1 *= scale;
      small.angles.theta2 *= scale;
      Angles<double> const end = evolved(small, b.r_final).angles;
      return std::hypot(end.theta1, end.theta2) / scale;
    };
    worst.see(scaled(1e-15) / scaled(1e-8) - 1, {b.q, b.chi1, b.chi2, b.r});
  }
  worst.check_below(1e-11, "the ratio");
}

TEST_CASE("a hole with zero spin keeps its tilt, and so does its companion") {
  Angles<double> const end = evolved({0.4, 0.8, 0, {0.7, 2.1, 1}, 1e4}, 10).angles;
  CHECK(end.theta1 == 0.7);
  CHECK(end.theta2 == 2.1);
}

TEST_CASE("isotropic spins stay isotropic, and tilted ones do not look so") {
  Dice dice(5);
  auto const distances = [&](double r, double r_final, double tilt_scale) {
    std::vector<double> columns[4];
    for (int i = 0; i < 50000; ++i) {
      State const b{
          0.8, 0.9, 0.7, {tilt_scale * dice.tilt(), dice.tilt(), dice.uniform(-pi, pi)}, r};
      Angles<double> const end = evolved(b, r_final, dice.uniform(0, 1)).angles;
      columns[0].push_back((1 + std::cos(end.theta1)) / 2);
      columns[1].push_back((1 + std::cos(end.theta2)) / 2);
      columns[2].push_back((1 + cos_theta12(directions_of(end))) / 2);
      columns[3].push_back((1 + end.deltaphi / pi) / 2);
    }
    double largest = 0;
    for (auto const& column : columns) largest = std::max(largest, distance_from_uniform(column));
    return largest;
  };
  CHECK(distances(infinity, 10, 1) < 1.95);
  CHECK(distances(1e4, 10, 1) < 1.95);
  CHECK(distances(10, infinity, 1) < 1.95);
  CHECK(distances(infinity, 10, 0.95) > 1.95);
}

TEST_CASE("statuses") {
  State const good{0.5, 0.5, 0.5, {1, 2, 3}, 100};
  auto const status = [](State const& b, double r) {
    return status_of(evolve_exact(b, r, 0.5).status);
  };
  CHECK(status(good, 10) == Status::ok);
  CHECK(status(good, 6) == Status::below_r10);
  CHECK_FALSE(is_failure(status(good, 6)));
  CHECK(is_failure(status(good, 0)));
  CHECK(status({1, 0.5, 0.5, {1, 2, 3}, 100}, infinity) == Status::equal_mass_limit);
  CHECK(status(good, not_a_number) == Status::bad_target);
  for (double const bad : {not_a_number, -7.0, -infinity}) {
    int code = static_cast<int>(Status::bad_q);
    State b = good;
    for_each_member(
        [&](std::string const& name, double& member) {
          double const kept = std::exchange(member, bad);
          CHECK(info(status(b, 10)).name == "bad_" + name);
          CHECK(static_cast<int>(status(b, 10)) == code++);  // files store these codes
          CHECK(std::isnan(evolved(b, 10).angles.theta1));
          member = kept;
        },
        b);
  }
}
