// Every kernel, on the back end of this build, against reference values and against the others.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace precessa::drivers {

struct Check {
  std::string what;
  double error;  ///< the largest over all rows; NaN if one of them failed
  double limit;
};

struct SelfTest {
  std::vector<Check> checks;
  std::map<std::string, double> rates;  ///< rows a second, by the kernel's name
};

/// Needs a `Runtime`.
SelfTest self_test();

}  // namespace precessa::drivers
