// A cycle and its invariant, against the vector equations and against the definition of the area.
#include <precessa/conserved.hpp>
#include <precessa/detail/exact.hpp>

#include "support/populations.hpp"
#include "support/worst.hpp"

#include <algorithm>
#include <array>

using namespace precessa;
using testing::Dice;
using testing::Worst;

namespace {

using Vector = std::array<double, 3>;
using Vectors = std::array<Vector, 3>;  // the directions of S1, S2 and L

double dot(Vector const& a, Vector const& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Vector cross(Vector const& a, Vector const& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
Vector sum(double x, Vector const& a, double y, Vector const& b) {
  return {x * a[0] + y * b[0], x * a[1] + y * b[1], x * a[2] + y * b[2]};
}

Vectors vectors_of(Angles<double> const& a) {
  return {{{std::sin(a.theta1), 0, std::cos(a.theta1)},
           {std::sin(a.theta2) * std::cos(a.deltaphi), std::sin(a.theta2) * std::sin(a.deltaphi),
            std::cos(a.theta2)},
           {0, 0, 1}}};
}

/// What does not depend on the frame.
std::array<double, 4> shape_of(Vectors const& v) {
  return {dot(v[0], v[2]), dot(v[1], v[2]), dot(v[0], v[1]), dot(v[2], cross(v[0], v[1]))};
}

/// The 2PN spin equations with no radiation (Racine 2008), in the time t/(2 r³).
struct Precession {
  double q, s1, s2, l;

  explicit Precession(Binary<double> const& b)
      : q(b.q),
        s1(b.chi1 / square(1 + q)),
        s2(b.chi2 * square(q / (1 + q))),
        l(q / square(1 + q) * std::sqrt(b.r)) {}

  Vectors rate(Vectors const& v) const {
    double const along = 3 * ((1 + q) * s1 * dot(v[0], v[2]) + (1 + 1 / q) * s2 * dot(v[1], v[2]));
    Vector const d1 = cross(sum((4 + 3 * q) * l - along * q / (1 + q), v[2], s2, v[1]), v[0]);
    Vector const d2 = cross(sum((4 + 3 / q) * l - along / (1 + q), v[2], s1, v[0]), v[1]);
    return {d1, d2, sum(-s1 / l, d1, -s2 / l, d2)};
  }

  Vectors step(Vectors const& v, double dt) const {
    auto const moved = [](Vectors from, double by, Vectors const& slope) {
      for (int i = 0; i < 3; ++i) from[i] = sum(1, from[i], by, slope[i]);
      return from;
    };
    Vectors const k1 = rate(v), k2 = rate(moved(v, dt / 2, k1)), k3 = rate(moved(v, dt / 2, k2));
    Vectors const k4 = rate(moved(v, dt, k3));
    return moved(moved(moved(moved(v, dt / 6, k1), dt / 3, k2), dt / 3, k3), dt / 6, k4);
  }

  /// From deltachi-, where the triple product turns positive, to its next zero.
  double half_period(Vectors v) const {
    double dt = 1e-3 * q / l, t = 0;
    while (dt > 1e-15 * t) {
      Vectors const next = step(v, dt);
      if (shape_of(next)[3] > 0) {
        v = next;
        t += dt;
      } else {
        dt /= 2;
      }
    }
    return t;
  }
};

Binary<double> close_binary(Dice& dice) {
  Binary<double> b = testing::kinds().front().draw(dice);
  b.r = dice.log_uniform(10, 300);
  return b;
}

}  // namespace

TEST_CASE("the phase of a cycle is the time of the vector equations") {
  constexpr int phases = 16, steps_between = 2000;
  Dice dice(1);
  Worst shape, mean;
  for (int i = 0; i < 20; ++i) {
    Binary<double> b = close_binary(dice);
    if (i == 0) b.q = 1;
    Cycle<double> const cycle = cycle_of(b);
    Precession const equations(b);
    Vectors v = vectors_of(angles_at_phase(cycle, 0.0));
    double const dt = 2 * equations.half_period(v) / (phases * steps_between);
    double const low = shape_of(v)[0], high = std::cos(angles_at_phase(cycle, 0.5).theta1);
    double average = 0;
    for (int phase = 1; phase <= phases; ++phase) {
      for (int step = 0; step < steps_between; ++step) {
        v = equations.step(v, dt);
        average += (shape_of(v)[0] - low) / (high - low) / (phases * steps_between);
      }
      auto const expected = shape_of(v);
      auto const got = shape_of(vectors_of(angles_at_phase(cycle, 1.0 * phase / phases)));
      for (int j = 0; j < 4; ++j) shape.see(got[j] - expected[j], {b.q, b.r});
    }
    mean.see(mean_deltachi_tilde(cycle) - average, {b.q, b.r});
  }
  shape.check_below(1e-8, "the spins");  // the error of the Runge-Kutta steps
  mean.check_below(1e-8, "the average of deltachi");
}

TEST_CASE("the invariant is the share of orientations with the same chieff and a smaller kappa") {
  constexpr int strips = 200000;
  Dice dice(2);
  Worst worst;
  for (int i = 0; i < 30; ++i) {
    Binary<double> const b = close_binary(dice);
    Holes<double> const h = holes_of(b);
    double const effective = chieff(h, directions_of(b.angles));
    double const level = kappa(h, directions_of(b.angles), b.r);
    double const low = std::max(-h.a1, effective - h.a2), high = std::min(h.a1, effective + h.a2);
    double share = 0;
    for (int strip = 0; strip < strips; ++strip) {
      double const x = low + (high - low) * (strip + 0.5) / strips;
      auto const polar = [](double c) { return SineCosine<double>{std::sqrt(1 - c * c), c}; };
      auto const at = [&](double cosine) {  // kappa is linear in cos deltaphi
        return kappa(h, {polar(x / h.a1), polar((effective - x) / h.a2), {0, cosine}}, b.r);
      };
      share += 1 - std::acos(std::clamp((level - at(0)) / (at(1) - at(0)), -1.0, 1.0)) / pi;
    }
    worst.see(invariant_of(cycle_of(b)).area.value - share / strips, {b.q, b.r});
  }
  worst.check_below(3e-7, "the invariant");  // the midpoint rule, at square-root edges
}

TEST_CASE("the search for a resonance ends even where its steps settle into a cycle") {
  PhaseSpace<double> const space{0.867579, 0.23913, 0.0257125, true, true};
  double const tilt = 1.04382;
  auto const found_from = [&](double start) {
    detail::ResonanceSearch<double> search{start};
    for (int step = 0; step < 200 && search.active; ++step) search.advance(space, tilt, 1, 1e-18);
    CHECK(!search.active);
    return search.at;
  };
  CHECK(abs(found_from(6) / found_from(1) - 1) < 1e-14);
}

TEST_CASE("no orientation has a kappa beyond the resonances") {
  Dice dice(3);
  Worst excess;
  for (auto const& kind : testing::kinds()) {
    for (int i = 0; i < 200; ++i) {
      Binary<double> const b = kind.draw(dice);
      Cycle<double> const cycle = cycle_of(b);
      auto const [lower, upper] = resonances_of(cycle.space, cycle.stage);
      for (int j = 0; j < 50; ++j) {
        double const s = dice.uniform(0, 1), side = j % 2;
        double const level =
            level_of(cycle.stage, point_at<double>(cycle.space, {s, 1 - s}, {side, 1 - side}));
        excess.see(std::max({0.0, level_of(cycle.stage, lower) - level,
                             level - level_of(cycle.stage, upper)}),
                   {b.q, b.chi1, b.chi2, b.r});
      }
    }
  }
  excess.check_below(4 * machine_epsilon, "the excess");
}
