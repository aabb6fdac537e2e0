// The physics of a merger. It goes through the C library, which has every method compiled already.
#include "support/populations.hpp"
#include "support/worst.hpp"

#include <precessa.h>
#include <precessa/merger.hpp>

#include <Kokkos_Core.hpp>

#include <algorithm>

namespace precessa::testing {
namespace {

using V = Vector<double>;

V of(double const (&a)[3]) { return {a[0], a[1], a[2]}; }
void set(double (&a)[3], V const& v) { a[0] = v.x, a[1] = v.y, a[2] = v.z; }
V unit(V const& a) { return 1 / length(a) * a; }
double gap(V const& a, V const& b) { return length(a + -1.0 * b); }

V direction(Dice& d) {
  double const tilt = d.tilt(), azimuth = d.uniform(-pi, pi);
  return {std::sin(tilt) * std::cos(azimuth), std::sin(tilt) * std::sin(azimuth), std::cos(tilt)};
}

/// Rodrigues' formula.
struct Turn {
  V axis;
  double angle;
  V operator()(V const& a) const {
    return std::cos(angle) * a + std::sin(angle) * cross(axis, a) +
           (1 - std::cos(angle)) * dot(axis, a) * axis;
  }
};

/// With a total mass of 1.
precessa_pair pair_of(double q, V const& chi1, V const& chi2, V const& l, double a, double e = 0) {
  precessa_pair pair{};
  pair.m1 = 1 / (1 + q), pair.m2 = q / (1 + q), pair.a = a, pair.e = e;
  set(pair.chi1, chi1), set(pair.chi2, chi2), set(pair.l, l);
  return pair;
}

precessa_pair drawn(Dice& d, double a, double e = 0) {
  double const q = d.log_uniform(0.4, 2.5), chi1 = d.uniform(0.1, 1), chi2 = d.uniform(0.1, 1);
  V const first = direction(d), second = direction(d);
  return pair_of(q, chi1 * first, chi2 * second, direction(d), a, e);
}

precessa_remnant merged(precessa_pair const& pair, std::uint64_t index = 0,
                        int method = PRECESSA_EXACT, precessa_units const& units = {1, 1},
                        double plunge = 0) {
  precessa_options options{};
  options.plunge = plunge;
  options.method = method;
  precessa_remnant remnant;
  precessa_merge(&pair, &units, &options, index, &remnant);
  return remnant;
}

Status status_of(precessa_remnant const& remnant) { return static_cast<Status>(remnant.status); }

void see_same(Worst& worst, precessa_remnant const& a, precessa_remnant const& b,
              Turn const& turn = {{0, 0, 1}, 0}) {
  worst.see(a.mass - b.mass);
  worst.see(a.delay / b.delay - 1);
  worst.see(gap(turn(of(a.spin)), of(b.spin)));
  worst.see(gap(turn(of(a.normal)), of(b.normal)));
  worst.see(gap(turn(of(a.kick)), of(b.kick)) / length(of(a.kick)));
}

/// Kolmogorov's statistic against the uniform law on [0, 1]; it exceeds 2 once in 1500 times.
double kolmogorov(std::vector<double> x) {
  std::sort(x.begin(), x.end());
  auto const n = static_cast<double>(x.size());
  double largest = 0, rank = 0.5;
  for (double const value : x) largest = std::max(largest, abs(value - rank++ / n));
  return largest * sqrt(n);
}

TEST_CASE("a merger turns with its input, and does not depend on which hole is first") {
  Dice d(1);
  Worst turned, exchanged;
  for (int i = 0; i < 300; ++i) {
    int const method = i % 30 < 2 ? PRECESSA_ORBIT : PRECESSA_EXACT;
    double const a = method == PRECESSA_ORBIT ? 30 : d.log_uniform(8, 1e6);
    precessa_pair pair = drawn(d, a, i % 2 * d.uniform(0, 0.6));
    if (i % 7 == 0) set(pair.chi1, {0, 0, 0});
    precessa_remnant const before = merged(pair, i, method);

    precessa_pair other = pair;
    std::swap(other.m1, other.m2);
    std::swap(other.chi1, other.chi2);
    see_same(exchanged, before, merged(other, i, method));

    Turn const turn{direction(d), d.uniform(0, pi)};
    set(pair.chi1, turn(of(pair.chi1))), set(pair.chi2, turn(of(pair.chi2)));
    set(pair.l, d.log_uniform(1e-80, 1e80) * turn(of(pair.l)));
    see_same(turned, before, merged(pair, i, method), turn);
  }
  turned.check_below(1e-9, "the change under a rotation");
  exchanged.check_below(1e-6, "the change with the labels");
}

TEST_CASE("the drawn directions are uniform and independent, and the spin's is not drawn") {
  // With one spin the tilt is constant, so the three drawn angles can be read off the result.
  V const chi{0.6, 0.3, 0.4}, l = unit({0.2, -0.7, 1});
  precessa_pair const pair = pair_of(0.5, chi, {0, 0, 0}, l, 400);
  V const j = unit(2.0 / 9 * 20 * l + 4.0 / 9 * chi);
  V const x = unit(cross(j, {1, 0, 0})), y = cross(j, x);
  Binary<double> const binary{0.5, length(chi), 0, {std::acos(dot(unit(chi), l)), 0, 0}, 10};
  Kick<double> const largest = remnant_kick(holes_of(binary), directions_of(binary.angles), 0.0);
  V const spin_at_plunge = 4.0 / 9 * chi + 2.0 / 9 * sqrt(10.0) * l;

  std::vector<double> samples[6];
  Worst fixed;
  for (std::uint64_t i = 0; i < 20000; ++i) {
    precessa_remnant const r = merged(pair, i);
    V const normal = of(r.normal), kick = speed_of_light_in_km_per_s * of(r.kick);
    V const u = unit(cross(j, normal)), w = cross(normal, u);
    fixed.see(gap(unit(of(r.spin)), j));
    fixed.see(dot(normal, j) - dot(l, unit(spin_at_plunge)));
    fixed.see(std::hypot(dot(kick, u), dot(kick, w)) / std::hypot(largest.x, largest.y) - 1);
    double const turns[] = {atan2(dot(normal, y), dot(normal, x)) / (2 * pi) + 0.5,
                            atan2(dot(kick, w), dot(kick, u)) / (2 * pi) + 0.5,
                            std::acos(dot(kick, normal) / largest.z) / pi};
    for (int k = 0; k < 3; ++k) {
      samples[k].push_back(turns[k]);
      samples[3 + k].push_back(std::fmod(1 + turns[k] - turns[(k + 1) % 3], 1));
    }
  }
  fixed.check_below(1e-12, "what the physics fixes");
  for (std::vector<double> const& sample : samples) CHECK(kolmogorov(sample) < 2);
}

TEST_CASE("the orbit-averaged vectors end along the J that the precession average keeps") {
  Dice d(2);
  std::vector<double> gaps;
  for (int i = 0; i < 60; ++i) {
    precessa_pair const pair = drawn(d, 150, i % 3 == 0 ? 0.5 : 0);
    precessa_remnant const averaged = merged(pair), followed = merged(pair, 0, PRECESSA_ORBIT);
    if (status_of(averaged) == Status::transitional_precession) continue;
    gaps.push_back(gap(unit(of(averaged.spin)), unit(of(followed.spin))));
  }
  std::sort(gaps.begin(), gaps.end());
  REQUIRE(gaps.size() > 55);
  CHECK(gaps.front() > 0);
  CHECK(gaps[gaps.size() / 2] < 0.03);
  CHECK(gaps.back() < 0.25);  // the note comes at an estimate of 0.2
}

TEST_CASE("over many starting separations, the orbit-averaged L falls as the drawn one does") {
  Dice d(5);
  std::vector<double> azimuths, tilts[2];
  for (std::uint64_t i = 0; i < 300; ++i) {
    precessa_pair const pair =
        pair_of(0.7, {0.7, 0, 0.3}, {0.2, 0.8, -0.2}, {0, 0, 1}, d.uniform(100, 140));
    // Below r = 20 a cycle takes as long as the inspiral, and its phases are no longer even.
    precessa_remnant const averaged = merged(pair, i, PRECESSA_EXACT, {1, 1}, 20);
    precessa_remnant const followed = merged(pair, i, PRECESSA_ORBIT, {1, 1}, 20);
    V const j = unit(of(averaged.spin)), x = unit(cross(j, {1, 0, 0})), l = of(followed.normal);
    azimuths.push_back(atan2(dot(l, cross(j, x)), dot(l, x)) / (2 * pi) + 0.5);
    tilts[0].push_back(std::acos(dot(of(averaged.normal), j)));
    tilts[1].push_back(std::acos(dot(l, unit(of(followed.spin)))));
  }
  CHECK(kolmogorov(azimuths) < 2);
  for (std::vector<double>& sample : tilts) std::sort(sample.begin(), sample.end());
  double const spread = tilts[0][270] - tilts[0][30];
  for (int const rank : {30, 150, 270}) CHECK(abs(tilts[0][rank] - tilts[1][rank]) < 0.2 * spread);
}

TEST_CASE("where J nearly vanishes, its direction is right or the result has a note") {
  int noted = 0;
  Worst unnoted;
  for (double const q : {0.1, 0.2}) {
    for (double away = 1e-4; away < 2; away *= 1.5) {
      V const chi = 0.9 * V{std::sin(away), 0, -std::cos(away)};
      precessa_pair const pair = pair_of(q, chi, {0, 0, 0}, {0, 0, 1}, 200);
      precessa_remnant const averaged = merged(pair), followed = merged(pair, 0, PRECESSA_ORBIT);
      CHECK(status_of(followed) == Status::ok);
      if (status_of(averaged) == Status::transitional_precession) {
        ++noted;
      } else {
        unnoted.see(gap(unit(of(averaged.spin)), unit(of(followed.spin))), {q, away});
      }
    }
  }
  CHECK(noted > 4);
  CHECK(noted < 20);
  unnoted.check_below(0.25, "the direction of the spin");
}

TEST_CASE("zero and aligned spins keep the orbit's plane, and are kicked within it") {
  Dice d(3);
  Worst worst;
  for (double const chi : {0.0, 0.7, -0.3, -1.0}) {
    for (double const q : {0.1, 0.5, 3.0}) {
      V const l = direction(d);
      for (double const a : {5.0, 30.0, 1e5, infinity}) {
        precessa_remnant const r = merged(pair_of(q, chi * l, chi * l, l, a));
        CHECK(status_of(r) == (a < 10 ? Status::below_r10 : Status::ok));
        worst.see(gap(of(r.normal), l), {chi, q, a});
        worst.see(length(cross(of(r.spin), l)), {chi, q, a});
        worst.see(dot(unit(of(r.kick)), l), {chi, q, a});
        if (q == 0.1) CHECK((dot(of(r.spin), l) < 0) == (chi == -1 || (chi < 0 && a < 10)));
      }
    }
  }
  worst.check_below(1e-12, "the lean");
  precessa_remnant const twins = merged(pair_of(1, {0, 0, 0}, {0, 0, 0}, {0, 2, 0}, 1e3));
  CHECK(gap(of(twins.spin), {0, 0.68646, 0}) < 1e-12);
  CHECK(length(of(twins.kick)) == 0);
  CHECK(twins.delay == doctest::Approx(5.0 / 64 * 1e12).epsilon(1e-12));  // Peters 1964
}

TEST_CASE("any point of an orbit, in any units, gives the merger of its elements") {
  Dice d(4);
  Worst worst;
  for (double const e : {0.0, 1e-9, 0.3, 0.9, 0.9999}) {
    for (int i = 0; i < 10; ++i) {
      precessa_pair pair = drawn(d, d.log_uniform(1e6, 1e7), e);
      precessa_remnant const expected = merged(pair, i);

      double const mass = d.log_uniform(1e-3, 1e35), size = d.log_uniform(1e-9, 1e9);
      double const c = d.log_uniform(1e-3, 1e10);
      V const x = unit(cross(of(pair.l), direction(d))), y = cross(of(pair.l), x);
      double const p = pair.a * (1 - e) * (1 + e), f = d.uniform(-pi, pi);
      set(pair.position, size * p / (1 + e * std::cos(f)) * (std::cos(f) * x + std::sin(f) * y));
      set(pair.velocity, c / sqrt(p) * (-std::sin(f) * x + (e + std::cos(f)) * y));
      set(pair.l, {0, 0, 0});
      pair.a = pair.e = 0, pair.m1 *= mass, pair.m2 *= mass;
      precessa_remnant found = merged(pair, i, PRECESSA_EXACT, {size * c * c / mass, c});
      found.mass /= mass, found.delay /= size / c;
      set(found.kick, 1 / c * of(found.kick));
      see_same(worst, expected, found);
    }
  }
  worst.check_below(1e-9, "the change");
}

TEST_CASE("what cannot merge gets a status and NaN") {
  precessa_pair const good = pair_of(0.5, {0.1, 0.2, 0.3}, {0, 0, 1}, {0, 1, 0}, 100);
  auto const check = [&](Status expected, auto const& spoil) {
    precessa_pair pair = good;
    spoil(pair);
    for (int const method : {PRECESSA_EXACT, PRECESSA_ORBIT, PRECESSA_ACCELERATED}) {
      precessa_remnant const r = merged(pair, 0, method);
      CHECK(std::string(precessa_status_name(r.status)) == info(expected).name);
      for (double const x : {r.mass, r.spin[0], r.kick[2], r.delay}) CHECK(std::isnan(x));
    }
  };
  auto const moving = [](V velocity) {
    return [=](precessa_pair& p) {
      p.a = p.l[1] = 0, p.position[0] = 200;
      set(p.velocity, velocity);
    };
  };
  check(Status::bad_mass, [](precessa_pair& p) { p.m1 = p.m2 = -1; });
  check(Status::bad_mass, [](precessa_pair& p) { p.m2 = not_a_number; });
  check(Status::bad_chi1, [](precessa_pair& p) { p.chi1[0] = 1; });
  check(Status::bad_chi2, [](precessa_pair& p) { p.chi2[0] = not_a_number; });
  check(Status::bad_orbit_direction, [](precessa_pair& p) { p.l[1] = 0; });
  check(Status::bad_orbit_direction, moving({0.01, 0, 0}));
  check(Status::bad_orbit_direction, moving({0, not_a_number, 0}));
  check(Status::unbound, moving({0, 0.1001, 0}));
  check(Status::unbound, [](precessa_pair& p) { p.a = -100, p.e = 1.5; });
  check(Status::unbound, [](precessa_pair& p) { p.e = 1; });
  check(Status::bad_e, [](precessa_pair& p) { p.e = -0.1; });
  check(Status::bad_r, [](precessa_pair& p) { p.a = 0.5; });
  check(Status::bad_r, [](precessa_pair& p) { p.a = not_a_number; });
}

/// nvcc allows no device lambda in a test case's own function.
V kick_from_a_kernel() {
  V kick{};
  Kokkos::View<V> const result("kick");
  Kokkos::parallel_for(
      1, KOKKOS_LAMBDA(int) {
        Pair const pair{0.5, 0.5, {0.1, 0.2, 0.3}, {0.5, 0, 0}};
        result() = merge(pair, oriented_orbit({0, 1, 0}, 100, 0.3), {1, 1}, {0, 5}).velocity;
      });
  Kokkos::deep_copy(kick, result);
  return kick;
}

TEST_CASE("a kernel of the caller's gets the merger of the C library") {
  precessa_pair const pair = pair_of(1, {0.1, 0.2, 0.3}, {0.5, 0, 0}, {0, 1, 0}, 100, 0.3);
  CHECK(gap(kick_from_a_kernel(), of(merged(pair, 5).kick)) < 1e-14);
}

}  // namespace
}  // namespace precessa::testing
