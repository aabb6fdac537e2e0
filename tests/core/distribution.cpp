// Quantiles, against the distribution functions.
#include "support/populations.hpp"
#include "support/worst.hpp"

#include <precessa/distribution.hpp>

#include <boost/math/special_functions/beta.hpp>

namespace precessa::testing {
namespace {

using Shape = Distribution::Shape;

TEST_CASE("the beta quantile inverts Boost's incomplete beta function") {
  Dice dice(1);
  Worst worst;
  for (int i = 0; i < 5000; ++i) {
    double const a = dice.log_uniform(0.01, 1e4), b = dice.log_uniform(0.01, 1e4);
    double const tail = dice.coin() ? dice.uniform(0, 0.5) : dice.log_uniform(0x1p-53, 0.5);
    double const p = dice.coin() ? tail : 1 - tail;
    double const x = quantile({Shape::beta, a, b}, p);
    // The logarithm of B(a, b) is good to 2e-11 at worst, and x feels that 1/a times.
    double const slack = 1e-8 * x + 1e-300;
    bool const brackets = boost::math::ibeta(a, b, max(x - slack, 0.0)) <= p &&
                          p <= boost::math::ibeta(a, b, min(x + slack, 1.0));
    worst.see(brackets ? 0 : 1, {a, b, p, x});
  }
  worst.check_below(0, "the quantile");
}

TEST_CASE("the power law's quantile inverts its integral") {
  Worst worst;
  for (double const exponent : {-40.0, -2.3, -1.0, 0.0, 1.0, 40.0}) {
    for (double const p : {1e-12, 0.1, 0.5, 0.999}) {
      auto const integral = [&](double x) {
        return exponent == -1 ? std::log(x / 5) : std::pow(x / 5, exponent + 1) - 1;
      };
      double const x = quantile({Shape::power_law, 5, 50, exponent}, p);
      worst.see(integral(x) / integral(50) - p, {exponent, p});
    }
  }
  worst.check_below(1e-14, "the share below the quantile");
  CHECK(quantile({Shape::power_law, 0, 1, 1}, 0.25) == doctest::Approx(0.5));
}

}  // namespace
}  // namespace precessa::testing
