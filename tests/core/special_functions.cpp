// Against Boost.Math in long double. Tolerances are in units of the machine epsilon.
#include <precessa/math/cubic.hpp>
#include <precessa/math/legendre.hpp>

#include "support/populations.hpp"
#include "support/worst.hpp"

#include <boost/math/special_functions/ellint_3.hpp>
#include <boost/math/special_functions/ellint_rd.hpp>
#include <boost/math/special_functions/jacobi_elliptic.hpp>

using namespace precessa;
using testing::Dice;
using testing::Worst;
using Long = long double;
namespace bm = boost::math;

namespace {

constexpr int samples = 20000;

Long ulps(double got, Long expected) { return (got - expected) / expected / machine_epsilon; }

/// Both ends of [0, 1), as a modulus whose square is exact, since Boost takes k and we take m.
double modulus(Dice& dice) {
  double const end = dice.log_uniform(0x1p-25, 1);
  return std::floor((dice.coin() ? end : 1 - end) * 0x1p26) * 0x1p-26;
}

}  // namespace

TEST_CASE("Carlson's integrals, from equal arguments to 200 decades apart") {
  Dice dice(1);
  Worst rf, rc, rd, rj;
  for (int i = 0; i < samples; ++i) {
    double const span = std::pow(10, dice.log_uniform(1e-3, 100));
    auto const draw = [&] { return dice.log_uniform(1 / span, span); };
    double const x = i % 4 == 0 ? 0 : draw(), y = draw(), z = draw(), p = draw();
    rf.see(ulps(carlson_rf(x, y, z), bm::ellint_rf<Long>(x, y, z)), {x, y, z});
    rd.see(ulps(carlson_rd(x, y, z), bm::ellint_rd<Long>(x, y, z)), {x, y, z});
    rj.see(ulps(carlson_rj(x, y, z, p), bm::ellint_rj<Long>(x, y, z, p)), {x, y, z, p});
    rc.see(ulps(carlson_rc(x, y), bm::ellint_rc<Long>(x, y)), {x, y});
    rc.see(ulps(carlson_rc(z, -y), bm::ellint_rc<Long>(z, -y)), {z, -y});
  }
  rf.check_below(4, "R_F");
  rc.check_below(5, "R_C");
  rd.check_below(7, "R_D");
  rj.check_below(8, "R_J");
}

TEST_CASE("Carlson's integrals diverge, and do not hang, outside their domain") {
  CHECK(carlson_rf(0.0, 0.0, 1.0) == infinity);
  CHECK(std::isnan(carlson_rf(-1.0, 1.0, 2.0)));
  CHECK(std::isnan(carlson_rd(not_a_number, 1.0, 2.0)));
}

TEST_CASE("Legendre's integrals") {
  Dice dice(2);
  Worst first, second, third;
  for (int i = 0; i < samples; ++i) {
    double const k = modulus(dice), m = k * k;
    double const phi = dice.uniform(-1, 1) * (dice.coin() ? pi / 2 : dice.small());
    double const n = dice.coin() ? 1 - dice.log_uniform(1e-10, 1) : -dice.log_uniform(1e-6, 1e6);
    // Boost's own Legendre forms cancel near k = 1, so the definitions are spelled out.
    Long const s = std::sin(Long(phi)), x = square(std::cos(Long(phi))),
               y = x + (1 - Long(m)) * s * s;
    Long const f = s * bm::ellint_rf(x, y, 1);
    first.see(ulps(elliptic_f(phi, m), f), {phi, m});
    first.see(ulps(elliptic_k(m), bm::ellint_1<Long>(k)), {m});
    second.see(ulps(elliptic_e(phi, m), f - m * s * s * s * bm::ellint_rd(x, y, 1) / 3), {phi, m});
    second.see(ulps(elliptic_e(m), bm::ellint_2<Long>(k)), {m});
    Long const p = x + (1 - Long(n)) * s * s;
    third.see(ulps(elliptic_pi(n, phi, m), f + n * s * s * s * bm::ellint_rj(x, y, 1, p) / 3),
              {n, phi, m});
    third.see(ulps(elliptic_pi(n, m), bm::ellint_3<Long>(k, n)), {n, m});
  }
  first.check_below(5, "F and K");
  second.check_below(6, "E");
  third.check_below(12, "Pi");
}

TEST_CASE("the complete integrals by the arithmetic-geometric mean") {
  Dice dice(3);
  Worst first, ratio, third;
  for (int i = 0; i < samples; ++i) {
    double const kc = dice.coin() ? dice.log_uniform(1e-30, 1) : 1 - dice.log_uniform(1e-17, 0.9);
    double const start = dice.log_uniform(1e-60, 1),
                 end = dice.coin() ? 1 : dice.log_uniform(1e-60, 1);
    Long const y = square(Long(kc)), k = bm::ellint_rf(0, y, 1);
    auto const complete = complete_carlson(kc, 1.0);
    first.see(ulps(complete.rf, k), {kc});
    ratio.see(ulps(complete.rd_over_rf, bm::ellint_rd(0, y, 1) / (3 * k)), {kc});
    ThirdKind<double> terms[] = {ThirdKind<double>::begin(start, end, kc)};
    first.see(ulps(third_kind_integrals(kc, terms), k), {kc});
    third.see(ulps(terms[0].a, bm::ellint_rj(0, y, 1, Long(end) / start) / (3 * Long(start))),
              {kc, start, end});
  }
  first.check_below(4, "K");
  ratio.check_below(8, "the mean of sn^2");
  third.check_below(10, "the third kind");
}

TEST_CASE("Jacobi's functions over a whole period") {
  Dice dice(4);
  Worst worst;
  for (int i = 0; i < samples; ++i) {
    double const k = modulus(dice), u = dice.uniform(-2, 2) * elliptic_k(k * k);
    Long cn = 0, dn = 0;
    Long const sn = bm::jacobi_elliptic<Long, Long, Long>(k, u, &cn, &dn);
    auto const got = jacobi(u, k * k);
    // Rounding u alone moves each function by |u| epsilon.
    for (Long const error : {got.sn - sn, got.cn - cn, got.dn - dn}) {
      worst.see(error / (1 + std::abs(u)) / machine_epsilon, {u, k * k});
    }
  }
  worst.check_below(5, "sn, cn and dn");
}

TEST_CASE("a cubic built from its roots gives them back") {
  Dice dice(5);
  Worst worst;
  for (int i = 0; i < samples; ++i) {
    double const low = -dice.log_uniform(1e-8, 1), high = dice.log_uniform(1e-8, 1);
    double const g3 = i % 10 == 0 ? 0 : dice.log_uniform(1e-12, 1);
    double const gap = dice.uniform(0.01, 1), third = g3 * high + gap;
    double const sum = low + high, product = low * high;
    auto const roots = cubic_roots(
        Cubic<double>{-product * third, sum * third + product * g3, -third - sum * g3, g3});
    // The two upper roots are conditioned as the inverse of their gap.
    double const unit = machine_epsilon * (third - g3 * low) / gap;
    worst.see((roots.third - third) / (third - g3 * low) / unit, {low, high, third, g3});
    worst.see((roots.centre - sum / 2) / (high - low) / unit, {low, high, third, g3});
    worst.see((std::sqrt(roots.span_squared) / (high - low) - 1) / unit, {low, high, third, g3});
  }
  worst.check_below(10, "the roots");
}
