// What can be chosen in the methods that take steps.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// How one pass of RK45 steps from the start to the target. h is kappa, shifted and scaled to a
/// range of order 1 (docs/exact-inspiral.md).
struct Rk45Pass {
  int steps;                    ///< equal steps; with a `budget`, the fewest
  double tolerance = infinity;  ///< on the estimated error of h at the target
  double budget = 0;  ///< if positive, each step is sized to spend its share of this error
};

/// Which terms of the paper's orbit-averaged equations, and of the eccentric ones, are kept.
struct OrbitTerms {
  /// Bit n keeps the term of relative order v^n in the radiation reaction. Bit 0 is always kept.
  unsigned flux = ~0U;
  bool spin_spin = true;  ///< the torques half a post-Newtonian order beyond the spin-orbit ones
  bool follows_periastron = false;  ///< otherwise the equations are averaged over its advance
  double periastron = 0;  ///< its azimuth at the start, from spin 1 about the orbit's axis
};

}  // namespace precessa
