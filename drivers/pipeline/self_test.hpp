// The kernels, on the back end of this build, against reference values and against each other.
#pragma once

#include <string>
#include <vector>

namespace precessa::pipeline {

struct Check {
  std::string what;
  double error;  ///< the largest over all rows; NaN if one of them failed
  double limit;
};

/// Needs a `Runtime`.
std::vector<Check> self_test();

}  // namespace precessa::pipeline
