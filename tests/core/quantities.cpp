// Quantities and conversions, against the limits in the paper and against each other.
#include <precessa/from_conserved.hpp>
#include <precessa/math/legendre.hpp>
#include <precessa/polynomials.hpp>

#include "support/quantities.hpp"

#include <map>

using namespace precessa;
using namespace precessa::testing;

namespace {

doctest::Approx near(double value, double tolerance = 2e-9) {
  return doctest::Approx(value).epsilon(tolerance).scale(0);
}

Binary<double> with_tilts(double theta1, double theta2, double deltaphi = 0.5) {
  Binary<double> b = example;
  b.angles = {theta1, theta2, deltaphi};
  return b;
}

}  // namespace

TEST_CASE("a quantity is NaN only where its description says so, and keeps its bounds") {
  Worst wrong, outside;
  for_hard_binaries(400, [&](Binary<double> const& b) {
    Description<double> d(b);
    std::map<Quantity, double> x;
    for (QuantityInfo const& quantity : quantity_table) x[quantity.id] = evaluate(quantity.id, d);
    bool const aligned = is_aligned(d.holes, d.directions);
    bool const narrow = b.r > x[Q::r_wide] || b.r == infinity;
    std::map<Quantity, bool> undefined{
        {Q::invariant, has_no_invariant(b)},
        {Q::kappa_tilde, has_no_invariant(b)},
        {Q::deltachi_tilde, aligned || has_zero_spin(b) || b.r == infinity},
        {Q::updown_endpoint, b.chi1 + b.chi2 == 0},
        {Q::chieff_wide, narrow},
        {Q::kappa_wide, narrow}};
    for (Quantity const id : {Q::cycle_phase, Q::cycle_time, Q::omega_L, Q::phi_L, Q::alpha,
                              Q::precession_frequency, Q::precession_frequency_variation}) {
      undefined[id] = aligned;
    }
    for (auto const& [id, value] : x) {
      see(wrong, std::isnan(value) == undefined[id] ? 0 : 1 + static_cast<int>(id), b);
    }
    auto const ordered = [&](std::vector<Quantity> const& ids) {
      for (std::size_t i = 1; i < ids.size(); ++i)
        see(outside, max(0, x[ids[i - 1]] - x[ids[i]]) / (1 + abs(x[ids[i]])), b);
    };
    ordered({Q::kappa_min, Q::kappa_minus, Q::kappa, Q::kappa_plus, Q::kappa_max});
    ordered({Q::deltachi_min, Q::deltachi_minus, Q::deltachi_averaged, Q::deltachi_plus,
             Q::deltachi_max, Q::chieff_max});
    ordered({Q::chip_averaged, Q::chip_rms});
  });
  wrong.check_below(0, "1 + the number of a quantity that is wrongly NaN");
  outside.check_below(1e-11, "the excess over a bound");
}

TEST_CASE("exchanging the labels changes nothing but the quantities of one hole") {
  Description<double> first(example), second(Binary<double>{2, 0.6, 0.8, {2, 1, -0.5}, 10});
  for (QuantityInfo const& quantity : quantity_table) {
    std::string name = quantity.name;
    if (name.rfind("theta1_", 0) == 0 || name.rfind("theta2_", 0) == 0) name[5] ^= '1' ^ '2';
    for (QuantityInfo const& other : quantity_table) {
      double const value = evaluate(quantity.id, first);
      if (name == other.name && !std::isnan(value)) CHECK(evaluate(other.id, second) == value);
    }
  }
}

TEST_CASE("the paper's limits") {
  Dice dice(3);
  Worst equal, far, close;
  for (int i = 0; i < 300; ++i) {
    Binary<double> b = with(q, 1, ordinary(dice));
    double x = get(Q::chieff, b);
    double const v = 1 / std::sqrt(b.r), k = get(Q::kappa, b), root = std::sqrt(2 * k - x);
    see(equal, get(Q::kappa_minus, b) - max(square(b.chi1 - b.chi2) / 8, x * x / 2) * v - x / 2, b);
    see(equal, get(Q::kappa_plus, b) - square(b.chi1 + b.chi2) / 8 * v - x / 2, b);
    see(equal, get(Q::tau, b) * root * (1 - x * v) / std::pow(b.r, 2.75) - 4 * pi / 3, b);
    see(equal,
        get(Q::alpha, b) * root * (1 - x * v) / (7 - 6 * x * v) / std::sqrt((1 + 8 * k * v) / v) -
            pi / 6,
        b);
    see(equal, get(Q::nutation_amplitude, b) + get(Q::elliptic_m, b), b);

    b = with(r, infinity, ordinary(dice));
    x = get(Q::chieff, b);
    double const u = 1 + b.q, w = 1 - b.q;
    see(far,
        get(Q::kappa_plus, b) * u * u - min(b.q * u * x + w * b.chi1, u * x + b.q * w * b.chi2), b);
    see(far,
        get(Q::kappa_minus, b) * u * u - max(b.q * u * x - w * b.chi1, u * x - b.q * w * b.chi2),
        b);
    see(far, deltachi_at_infinity(holes_of(b), x, get(Q::kappa, b)) - get(Q::deltachi, b), b);
    double const across1 = b.chi1 * std::sin(b.angles.theta1),
                 across2 = b.chi2 * std::sin(b.angles.theta2);
    double const turns = across1 > b.q * b.q * across2 ? b.q * (4 + 3 * b.q) : 4 * b.q + 3;
    see(far, get(Q::alpha, b) * 3 * u * w / (2 * pi * turns) - 1, b);
    double const other = b.q * (3 + 4 * b.q) / (4 + 3 * b.q) * across2, sum = across1 + other;
    see(far,
        get(Q::chip_averaged, b) - 2 / pi * sum * elliptic_e(4 * across1 * other / square(sum)), b);
    see(far, get(Q::chip_rms, b) - std::hypot(across1, other), b);
    see(far, get(Q::morphology, b) - static_cast<int>(Morphology::circulating_plus), b);

    Holes<double> const h = holes_of(b);
    auto const [minus, plus] = resonances_at(h, x, 10.0).endpoints();
    bool const opposite = abs(x) <= abs(h.a1 - h.a2);
    see(close, std::cos(plus.theta1) - x / (h.a1 + h.a2), b);
    see(close, plus.theta2 - plus.theta1, b);
    see(close,
        std::cos(minus.theta1) -
            (opposite ? x / (h.a1 - h.a2) : (square(h.a1) - square(h.a2) + x * x) / (2 * h.a1 * x)),
        b);
    see(close,
        total_spin_squared(h, directions_of(minus)) * std::pow(u, 4) -
            max(square(b.chi1 - b.q * b.q * b.chi2),
                w * (square(b.chi1) - b.q * square(b.q * b.chi2)) + b.q * square(u * x)),
        b);
    see(close,
        resonances_at(h, h.a1 - h.a2, 10.0).endpoints().plus.theta1 - get(Q::updown_endpoint, b),
        b);
  }
  equal.check_below(1e-11, "q = 1");
  far.check_below(1e-11, "r = inf");
  close.check_below(1e-12, "r -> 0");
}

TEST_CASE("resonances and aligned spins do not move, and wide nutation spans all tilts") {
  Dice dice(4);
  Worst resonant, aligned, wide;
  for (int i = 0; i < 300; ++i) {
    Binary<double> b = ordinary(dice);
    ResonantAngles<double> const ends = Description<double>(b).resonances().angles();
    for (bool const upper : {false, true}) {
      b.angles = upper ? ends.plus : ends.minus;
      see(resonant, get(Q::deltachi_plus, b) - get(Q::deltachi_minus, b), b);
      see(resonant, get(Q::kappa_tilde, b) - (upper ? 1 : 0), b);
      see(resonant, get(Q::chip_averaged, b) - get(Q::chip_generalized, b), b);
      see(resonant, get(Q::precession_frequency, b) / get(Q::omega_L, b) - 1, b);
      see(resonant, get(Q::morphology, b) - (upper ? 0 : 1), b);
    }
    for (Alignment const first : {Alignment::up, Alignment::down}) {
      for (Alignment const second : {Alignment::up, Alignment::down}) {
        b.angles = {first == Alignment::up ? 0 : pi, second == Alignment::up ? 0 : pi, 1};
        double const squared = omega_squared(holes_of(b), b.r, first, second);
        bool const between = b.r < get(Q::r_updown_plus, b) && b.r > get(Q::r_updown_minus, b);
        bool const unstable = between && b.angles.theta1 < b.angles.theta2;
        see(aligned, unstable == (squared < 0) ? 0 : 1, b);
        see(aligned,
            (get(Q::nutation_frequency, b) - std::sqrt(max(0, squared))) * std::pow(b.r, 2.5), b);
      }
    }
    b.q = dice.uniform(0.97, 0.999);
    if (b.r > get(Q::r_wide, b)) continue;
    WideNutation<double> const swing = wide_nutation(holes_of(b), b.r);
    b.angles =
        angles_from<double>({b.q, b.chi1, b.chi2, b.r, swing.chieff, swing.kappa, 0}, {}, 0.2)
            .angles;
    see(wide, get(swing.of_heavier ? Q::theta1_min : Q::theta2_min, b), b);
    see(wide, get(swing.of_heavier ? Q::theta1_max : Q::theta2_max, b) - pi, b);
  }
  resonant.check_below(1e-11, "a resonance");
  aligned.check_below(1e-12, "aligned spins");
  wide.check_below(1e-11, "wide nutation");
}

TEST_CASE("the paper's variables lead back to the binary") {
  Worst conserved, tilde, angles;
  for_hard_binaries(400, [&](Binary<double> b) {
    if (b.q < 1 && b.angles.deltaphi > 1)
      b = {1 / b.q, b.chi2, b.chi1, exchanged(true, b.angles), b.r};
    Conserved<double> given{
        b.q, b.chi1, b.chi2, b.r, get(Q::chieff, b), get(Q::kappa, b), get(Q::deltachi, b)};
    for (bool const is_tilde : {false, true}) {
      for (bool const has_deltachi : {false, true}) {
        if (is_tilde) given.kappa = get(Q::kappa_tilde, b);
        Oriented<double> const found = angles_from(given, {is_tilde, has_deltachi}, 0.3);
        Binary<double> back = b;
        back.angles = found.angles;
        if (b.q == 1 && b.r == infinity && found.status.is(Status::bad_kappa) && !has_deltachi)
          continue;
        see(conserved, get(Q::chieff, back) - given.chieff, b);
        see(conserved, (get(Q::kappa, back) - get(Q::kappa, b)) / (1 + get(Q::kappa_max, b)), b);
        if (has_deltachi) see(conserved, get(Q::deltachi, back) - given.deltachi, b);
      }
    }
  });
  Dice dice(5);
  for (int i = 0; i < 1000; ++i) {
    Binary<double> b = ordinary(dice);
    double const x = get(Q::chieff, b), k = get(Q::kappa, b);
    Angles<double> const got =
        angles_from<double>({b.q, b.chi1, b.chi2, b.r, x, k, get(Q::deltachi, b)}, {false, true},
                            b.angles.deltaphi > 0 ? 0.3 : 0.7)
            .angles;
    see(angles,
        abs(got.theta1 - b.angles.theta1) + abs(got.theta2 - b.angles.theta2) +
            abs(got.deltaphi - b.angles.deltaphi),
        b);
    double const j = get(Q::total_angular_momentum, b);
    see(conserved, kappa_from_total_momentum(holes_of(b), j, b.r) - k, b);
    see(conserved, total_momentum_from_kappa(holes_of(b), k, b.r) - j, b);
    b.q = 1 - dice.log_uniform(1e-16, 1e-3);
    b.r = dice.log_uniform(10, 1e30);
    double const wanted = dice.uniform(0, 1);
    b.angles =
        angles_from<double>({b.q, b.chi1, b.chi2, b.r, 0.05, wanted, 0}, {true, false}, 0.3).angles;
    see(tilde, get(Q::kappa_tilde, b) - wanted, b);
  }
  conserved.check_below(5e-14, "a conserved quantity");
  angles.check_below(1e-9, "an angle");
  tilde.check_below(1e-12, "kappa-tilde");
}

TEST_CASE("vectors and frames") {
  Dice dice(6);
  Worst worst;
  for_hard_binaries(50, [&](Binary<double> b) {
    b.r = min(b.r, 100);
    Momenta<double> const turned = in_j_frame(b, dice.uniform(-9, 9));
    Vector<double> const j = turned.l + turned.s1 + turned.s2;
    see(worst, abs(j.x) + abs(j.y) + abs(j.z - get(Q::total_angular_momentum, b)), b);
    for (Momenta<double> const& m : {turned, in_l_frame(turned), in_j_frame(turned)}) {
      Binary<double> const back = binary_of(m, b.q);
      see(worst, get(Q::chieff, back) - get(Q::chieff, b), b);
      see(worst, get(Q::total_spin, back) - get(Q::total_spin, b), b);
    }
  });
  worst.check_below(1e-9, "a length");  // L is tiny beside S at extreme mass ratios
  CHECK(distance(in_l_frame(in_j_frame(example, 2.0)), in_l_frame(example)) < 1e-15);
  CHECK(distance(in_j_frame(in_l_frame(example)), in_j_frame(example)) < 1e-15);
  CHECK(angles_of(in_j_frame(example)).deltaphi == near(0.5, 1e-14));
}

TEST_CASE("the cubic has the turning points as roots, and its discriminant the resonances") {
  Dice dice(8);
  Worst cubic, quintic;
  for (int i = 0; i < 200; ++i) {
    Binary<double> b = ordinary(dice);
    if (i % 10 == 0) b.q = 1;
    Holes<double> const h = holes_of(b);
    double const x = get(Q::chieff, b), k = get(Q::kappa, b), now = get(Q::deltachi, b),
                 u = u_at(h, b.r);
    auto const [bar, s] = deltachi_cubic(h, x, k, b.r);
    double const rate = deltachi_rate(h, directions_of(b.angles), b.r);
    see(cubic, polynomial(now, s.g0, s.g1, s.g2, s.g3) - square(rate) / bar, b);
    see(cubic, s.g3 - u * (1 - b.q), b);
    see(cubic,
        (square(deltachi_rate_prefactor(h, x, b.r)) * (now - get(Q::deltachi_minus, b)) *
             (get(Q::deltachi_plus, b) - now) * (get(Q::deltachi_3, b) - (1 - b.q) * now) -
         square(rate)) /
            bar,
        b);

    KappaDiscriminant<double> const d = kappa_discriminant(h, x, b.r);
    auto const at = [&](double kappa) {
      return polynomial(kappa, d.delta[0], d.delta[1], d.delta[2], d.delta[3], d.delta[4],
                        d.delta[5]);
    };
    double const direct = square(s.g2 * s.g1) - 4 * s.g3 * std::pow(s.g1, 3) -
                          4 * std::pow(s.g2, 3) * s.g0 - 27 * square(s.g3 * s.g0) +
                          18 * s.g3 * s.g2 * s.g1 * s.g0;
    see(quintic, at(k) - direct / d.prefactor, b);
    see(quintic, abs(at(get(Q::kappa_minus, b))) + abs(at(get(Q::kappa_plus, b))), b);
    see(quintic, d.delta[5] + u, b);
    see(quintic, kappa_discriminant(h, x, infinity).delta[4] - square(1 - b.q) / (16 * b.q), b);
  }
  cubic.check_below(1e-14, "the cubic");
  quintic.check_below(1e-14, "the quintic");
}

TEST_CASE("equal holes whose spins cancel stand still") {
  Binary<double> const twins{1, 0.8, 0.8, {0, pi, 0}, 10};
  CHECK(get(Q::updown_omega_squared, twins) == 0);
  CHECK(get(Q::tau, twins) == infinity);
  CHECK(get(Q::chip_averaged, {1, 0.8, 0.8, {1, 1, pi}, 10}) == 0);
}

TEST_CASE("remnants") {
  Holes<double> const h = holes_of(example);
  Directions<double> const d = directions_of(example.angles);
  CHECK(isco(0.0).radius == near(6, 1e-15));
  CHECK(isco(1.0).radius == near(1, 1e-15));
  CHECK(isco(-1.0).radius == near(9, 1e-15));
  CHECK(isco(1e-9).radius - 6 == near(-4 * std::sqrt(6.0) / 3 * 1e-9, 1e-6));
  CHECK(get(Q::remnant_spin, {1, 0, 0, {1, 1, 1}, 10}) == near(0.68646, 1e-14));
  CHECK(get(Q::remnant_kick, {1, 0, 0, {1, 1, 1}, 10}) == 0);
  CHECK(remnant_kick(h, d, 1.0).z == near(1537.174609 * std::cos(1.0)));
  double const parts = remnant_kick(h, d, 0.0, {true, false, false}).z +
                       remnant_kick(h, d, 0.0, {false, true, false}).z +
                       remnant_kick(h, d, 0.0, {false, false, true}).z;
  CHECK(parts == near(1537.174609));
}

TEST_CASE("cases that precession 2.1.0 gets wrong") {
  Holes<double> const h = holes_of(example);
  Binary<double> const far = with(r, infinity), up_up = with_tilts(0, 0);
  CHECK(get(Q::chieff_max, example) == near(2.2 / 3));
  CHECK(get(Q::morphology, far) == static_cast<int>(Morphology::circulating_plus));
  CHECK(angles_of<double>({{0, 0, 1}, {1, 0, 1}, {-1, 0, 1}}).deltaphi == pi);
  CHECK(get(Q::alpha, with(r, 1e12)) == near(7.67946, 1e-6));
  CHECK(get(Q::alpha, with(r, 1e14)) == near(7.67945, 1e-6));
  CHECK(get(Q::alpha, with(r, 1e16)) == near(7.67945, 1e-6));
  CHECK(angles_from<double>({1, 0.8, 0.6, infinity, 0.2, 0.1, 0}, {}, 0.3)
            .status.is(Status::bad_kappa));
  CHECK(angles_from<double>({0.5, 0.8, 0.6, 10, 0.9, 0.65, 0}, {}, 0.3)
            .status.is(Status::bad_chieff));

  CHECK(get(Q::tau, up_up) == near(5606.45883));
  CHECK(get(Q::tau, with_tilts(pi, pi)) == near(2217.32681, 3e-9));
  CHECK(get(Q::tau, with(chi1, 0)) == near(get(Q::tau, with(chi1, 1e-12))));
  CHECK(get(Q::chip_averaged, with(chi2, 0)) == near(0.6731767878));
  CHECK(get(Q::chip_averaged, up_up) == 0);
  CHECK(get(Q::chip_rms, up_up) == 0);
  CHECK(get(Q::chip_rms, far) == near(0.7174023492));
  CHECK(get(Q::chip_averaged, far) == near(0.6962166022));

  auto const kappas = [](Binary<double> const& b) {
    return resonances_at(holes_of(b), 0.2, b.r).kappas();
  };
  CHECK(kappas(with(q, 0.001)).low == near(101.190023, 1e-8));
  CHECK(kappas(with(q, 0.001)).high == near(101.191182, 1e-8));
  CHECK(kappas(with(q, 0.999, with(r, 1e6))).low == near(0.0999697, 1e-6));
  CHECK(kappas(with(q, 0.999, with(r, 1e6))).high == near(0.1002809, 1e-6));
  CHECK(kappas(with(chi2, 0)).low == near(0.2232825646));
  CHECK(kappas(with(chi2, 0)).high == kappas(with(chi2, 0)).low);
  CHECK(resonances_at(h, 0.2, infinity).angles().plus.theta2 == pi);

  CHECK(distance(in_j_frame(up_up), in_l_frame(up_up)) < 1e-16);
  CHECK(distance(in_l_frame<double>({{0, 0, 1}, {0, 1, 1}, {1, 0, 1}}),
                 {{0, 0, 1}, {1, 0, 1}, {0, -1, 1}}) == 0);
  CHECK(get(Q::remnant_kick, with(chi1, 0, with(chi2, 0))) == near(156.707819));
  CHECK(get(Q::remnant_kick, with(chi2, 0)) == near(2053.658450));
  CHECK(get(Q::remnant_spin, with_tilts(0.2, 0.2, 0)) == near(0.8941648867));
  CHECK(get(Q::chieff_wide, {0.9, 0.9, 0.1, {1, 1, 1}, 10}) == near(0.1664356663));
  CHECK(get(Q::kappa_wide, {0.9, 0.9, 0.1, {1, 1, 1}, 10}) == near(0.1266264449));
  Binary<double> back = example;
  back.angles =
      angles_from<double>({0.5, 0.8, 0.6, 10, 0.204931862487, 0.272541298403, 0.3713905971},
                          {false, true}, 0.3)
          .angles;
  CHECK(std::cos(get(Q::theta12, back)) == near(0.44663492, 2e-8));
  CHECK(get(Q::precession_frequency_variation, example) == near(1.450953e-4, 1e-6));
  CHECK(get(Q::nutation_amplitude, example) == near(0.0762927825));
}
