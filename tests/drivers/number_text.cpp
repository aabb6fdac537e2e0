#include "base/number_text.hpp"
#include "support/populations.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

namespace precessa::io {
namespace {

void check_text(double value) {
  char text[longest_number];
  std::string const written(text, write_number(text, value));
  REQUIRE(written == fmt::format("{}", value));
  REQUIRE(parse_number(written).value_or(not_a_number) == value);
}

TEST_CASE("numbers are written as fmt writes them, and read back whole") {
  testing::Dice dice(1);
  for (int i = 0; i < 100'000; ++i) {
    double const value = dice.log_uniform(1e-7, 1e18);
    check_text(dice.coin() ? value : -value);
    check_text(std::stod(fmt::format("{:.{}e}", value, i % 16)));
  }
  for (int power = -20; power <= 20; ++power) {
    double const round = std::pow(10.0, power);
    for (double const towards : {0.0, round, infinity}) check_text(-std::nextafter(round, towards));
  }
  for (double const value : {0.0, -0.0, infinity, -infinity, 5e-324}) check_text(value);
}

}  // namespace
}  // namespace precessa::io
