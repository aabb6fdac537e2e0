// The remnant's spin by the fit of Barausse & Rezzolla 2009 (ApJL 704, L40), which those of
// remnant.hpp supersede. It is here to repeat results that were found with it.
#pragma once

#include <precessa/conserved.hpp>

namespace precessa {

/// The remnant's dimensionless spin, for q <= 1.
template <class Real>
KOKKOS_INLINE_FUNCTION Real remnant_spin_br09(Holes<Real> const& holes, Directions<Real> const& d) {
  constexpr double t0 = -0.8904, t2 = -3.51712, t3 = 2.5763, s4 = -0.1229, s5 = 0.4537;
  Projections<Real> const spin = total_spin(holes, d);
  Real const eta = eta_of(holes), weight = 1 / (square(holes.m1) + square(holes.m2));
  Real const orbital = polynomial(eta, sqrt(12.0), t2, t3) + (s5 * eta + t0) * weight * spin.along +
                       s4 * square(weight) * spin.length_squared();
  return min(Real(1), sqrt(square(spin.along + eta * orbital) + spin.across_squared));
}

}  // namespace precessa
