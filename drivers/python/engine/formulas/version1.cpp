// Formulas in the variables of `precession` 1.x: xi for chieff, the lengths of J, S, S1 and S2, and
// cos varphi in place of S at q = 1. What no binary has gives NaN.
#include "python/engine/formula.hpp"

#include <precessa/remnant_br09.hpp>
#include <precessa/total_spin.hpp>

#include <algorithm>

namespace precessa::python {
namespace {

using H = Holes<double> const&;
using D = Directions<double> const&;
using P = PrecessionCycle<double> const&;

constexpr double rounding = 1e-12;

/// `value` moved into `range` by at most `slack`, or else NaN.
double snapped(double value, Range<double> const& range, double slack) {
  double const nearest = std::min(std::max(value, range.low), range.high);
  return abs(value - nearest) <= slack && range.low <= range.high ? nearest : not_a_number;
}

struct Spins {
  double q, s1, s2;

  /// A negative size is kept: the remnant's fits take it for the opposite direction.
  Binary<double> with(Angles<double> const& angles, double r) const {
    H masses = holes_of(q, 1.0, 1.0);
    return {q, snapped(s1 / square(masses.m1), {-1, 1}, rounding),
            snapped(s2 / square(masses.m2), {-1, 1}, rounding), angles, r};
  }
  Holes<double> holes() const { return holes_of(with({}, infinity)); }
};

/// `compute(holes, J)` if these holes can have that J.
template <class Compute>
auto at_momentum(double given, Spins const& spins, double r, Compute const& compute) {
  H h = spins.holes();
  Range<double> const range = total_momentum_range(h, r);
  double const j = snapped(given, range, rounding * range.high);
  return only_if(std::isfinite(j) && is_valid(spins.with({}, infinity)),
                 [&] { return compute(h, j); });
}

/// A binary with that kappa, which may be outside the resonances by `slack`.
[[gnu::noinline]] Binary<double> binary_with(double xi, double kappa, double slack,
                                             Spins const& spins, double r) {
  constexpr double midway = 0.25;
  Binary<double> b = spins.with({}, r);
  b.angles = only_if(is_valid(b) && allows_chieff(holes_of(b), xi), [&] {
    double const level = snapped(kappa, resonances_at(holes_of(b), xi, r).kappas(), slack);
    return angles_from(Conserved<double>{b.q, b.chi1, b.chi2, r, xi, level, 0}, {}, midway).angles;
  });
  return b;
}

struct Constants {
  double xi, j;
  Spins spins;
  double r;

  Binary<double> binary() const {
    H h = spins.holes();
    double const slack = 2 * rounding * u_at(h, r) * square(total_momentum_range(h, r).high);
    return binary_with(xi, j < 0 ? not_a_number : kappa_from_total_momentum(h, j, r), slack, spins,
                       r);
  }
};

[[gnu::noinline]] PrecessionCycle<double> cycle_of(Binary<double> const& b) {
  return precession_of(b);
}

template <class Compute>
auto on_cycle(Constants const& c, Compute const& compute) {
  Binary<double> const b = c.binary();
  return only_if(is_valid(b), [&] { return compute(cycle_of(b)); });
}

/// S, or cos varphi for q = 1.
double coordinate(H h, D d) {
  return h.q == 1 ? std::cos(varphi(h, d)) : sqrt(total_spin_squared(h, d));
}

/// How far the rounding of J can move the ends of a cycle. Next to an aligned spin they go as the
/// square root of J's distance from it.
double error_of_ends(P p, double j) {
  double const spin = total_spin_range(p.holes).high;
  return sqrt(rounding * spin * (spin + 0.01 * j / (p.holes.asymmetry + p.v * spin)));
}

/// deltachi-tilde at that coordinate.
double tilde_at(P p, double s, double j) {
  if (p.holes.q == 1) return 0.5 * (1 + snapped(s, {-1, 1}, rounding));
  Range<double> const ends = total_spin_range(p);
  double const on = snapped(s, ends, error_of_ends(p, j));
  if (ends.low == ends.high) return std::isnan(on) ? on : 0.5;
  return Range<double>{square(ends.high), square(ends.low)}.tilde(square(on));
}

struct Place {
  Angles<double> angles;
  double theta12, varphi;
  double time, rate;  ///< since deltachi-, and of the coordinate, while deltachi rises
  double deltachi;
};

Place place_at(P p, double tilde, double r) {
  Fraction<double> const along{tilde, 1 - tilde};
  Angles<double> const angles = angles_at(p, along);
  D d = directions_of(angles);
  double const width = turning_points(p).high - turning_points(p).low;
  double rate = 0;
  if (width > 0 && tilde > 0 && tilde < 1) {
    rate =
        p.holes.q == 1 ? 2 * deltachi_rate(p.holes, d, r) / width : total_spin_rate(p.holes, d, r);
  }
  return {angles, theta12(d),           varphi(p.holes, d), time_at(p, phase_at(p, along)),
          rate,   deltachi_at(p, along)};
}

void define_ranges() {
  define("v1_spin_range", [](double j, Spins const& spins, double r) {
    return at_momentum(j, spins, r, [&](H h, double on) { return total_spin_range(h, on, r); });
  });
  define("v1_xi_range", [](double j, Spins const& spins, double r) {
    return at_momentum(j, spins, r, [&](H h, double on) { return chieff_range(h, on, r); });
  });
  define("v1_potentials", [](double given, double j, Spins const& spins, double r) {
    return at_momentum(j, spins, r, [&](H h, double on) {
      double const s = snapped(given, total_spin_range(h, on, r), rounding * (1 + on));
      return only_if(!std::isnan(s), [&] { return effective_potentials(h, on, s, r); });
    });
  });
  define("v1_transitions", [](double j, Spins const& spins, double r) {
    return at_momentum(j, spins, r, [&](H h, double on) {
      auto const [count, changes] = transitions_at(h, kappa_from_total_momentum(h, on, r), r);
      Range<double> const xi = chieff_range(h, on, r);
      if (count == 1 || xi.high - xi.low < rounding) return std::array{1.0, xi.low, xi.high};
      return std::array{static_cast<double>(count), changes.low, changes.high};
    });
  });
  define("v1_xi_range_at_infinity", [](double kappa, Spins const& spins) {
    Transitions const found = transitions_at(spins.holes(), kappa, infinity);
    return only_if(found.morphologies > 1, [&] { return found.chieff; });
  });
  define("v1_momentum_range",
         [](Spins const& spins, double r) { return total_momentum_range(spins.holes(), r); });
}

void define_binaries() {
  define("v1_holes", [](Spins const& spins) {
    Binary<double> const b = spins.with({}, infinity);
    return std::array{b.q, b.chi1, b.chi2};
  });
  define("v1_heavier_first", [](Angles<double> const& angles, Spins const& spins) {
    Binary<double> const b = heavier_first(spins.with(angles, infinity));
    return only_if(b.q >= 0 && !std::isnan(b.chi1 + b.chi2), [&] { return b; });
  });
  define("v1_constants", [](D d, H h, double r) {
    return std::array{chieff(h, d), total_momentum(h, d, r), coordinate(h, d)};
  });
  define("v1_binary", [](Constants const& c) { return c.binary(); });
  // For q = 1 the second argument is S, which fixes the cycle at every r, so any r can be the
  // start.
  define("v1_binary_at_infinity", [](double xi, double kappa, Spins const& spins) {
    if (spins.q != 1) return binary_with(xi, kappa, rounding, spins, infinity);
    constexpr double r = 100;
    return binary_with(xi, 0.5 * xi + u_at(spins.holes(), r) * square(kappa), rounding, spins, r);
  });
  define("v1_spin_limits",
         [](Constants const& c) { return on_cycle(c, [](P p) { return total_spin_range(p); }); });
  define("v1_place", [](double s, Constants const& c) {
    return on_cycle(c, [&](P p) {
      double const tilde = tilde_at(p, s, c.j);
      return only_if(!std::isnan(tilde), [&] { return place_at(p, tilde, c.r); });
    });
  });
  // `share` is that of half a period, from the smallest value.
  define("v1_coordinate_at", [](double share, Constants const& c) {
    return on_cycle(c, [&](P p) {
      double const phase = 0.5 * (p.holes.q == 1 ? share : 1 - share);
      return coordinate(p.holes, directions_of(angles_at(p, deltachi_tilde_at(p.cycle, phase))));
    });
  });
  define("remnant_spin_br09", [](D d, H h) { return remnant_spin_br09(h, d); });
}

}  // namespace

void define_version1() {
  define_ranges();
  define_binaries();
}

}  // namespace precessa::python
