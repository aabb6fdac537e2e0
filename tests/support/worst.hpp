// One assertion for many samples, which names the worst of them.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <initializer_list>
#include <sstream>
#include <string>
#include <vector>

namespace precessa::testing {

class Worst {
 public:
  /// NaN is the worst of all. `where` is shown if the check fails.
  void see(long double error, std::initializer_list<double> where = {}) {
    double const size = std::isnan(error) ? HUGE_VAL : static_cast<double>(std::abs(error));
    if (size <= error_) return;
    error_ = size;
    where_ = where;
  }

  void check_below(double tolerance, std::string const& what) const {
    std::ostringstream text;
    text.precision(17);
    text << what << " is worst at";
    for (double const value : where_) text << ' ' << value;
    INFO(text.str());
    CHECK_MESSAGE(error_ >= 0, "no sample was seen");
    CHECK_LE(error_, tolerance);
  }

 private:
  double error_ = -1;
  std::vector<double> where_;
};

}  // namespace precessa::testing
