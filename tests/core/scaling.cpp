#include <precessa/quantities.hpp>

#include <doctest/doctest.h>

#include <string>

using namespace precessa;

TEST_CASE("every quantity's entry scales with e as its unit and meaning require") {
  Binary<double> const twin{0.6, 0.7, 0.5, {1, 2, 0.5}, 64};
  Description<double> circular(twin), eccentric(state_of(twin, eccentric_orbit(100.0, 0.6)));
  double const slowing = 0.8 * 0.8 * 0.8;  // (1 - e²)^(3/2)
  for (QuantityInfo const& quantity : quantity_table) {
    std::string const name = quantity.name, unit = quantity.unit;
    CAPTURE(name);
    double const factor = unit == "rad/M"                         ? slowing
                          : unit == "rad^2/M^2"                   ? slowing * slowing
                          : name == "tau" || name == "cycle_time" ? 1 / slowing
                                                                  : 1;
    double const expected = factor * evaluate(quantity.id, circular);
    if (std::isnan(expected)) continue;
    CHECK(evaluate(quantity.id, eccentric) == doctest::Approx(expected).epsilon(1e-12).scale(0));
  }
}
