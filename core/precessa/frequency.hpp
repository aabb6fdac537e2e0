// From the frequency of the gravitational wave to the separation.
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// G M_sun / c³, as in LALSuite.
inline constexpr double solar_mass_in_seconds = 4.925490947641267e-6;

/// v = (pi M f)^(1/3), for the frequency of the (2, 2) mode in Hz and the total mass in solar
/// masses.
template <class Real>
KOKKOS_INLINE_FUNCTION Real speed_at_frequency(Real const& frequency, Real const& total_mass) {
  return cbrt(pi * solar_mass_in_seconds * total_mass * frequency);
}

/// r = (L/eta)², with the non-spinning 2PN orbital angular momentum at the speed `v`. The LVK's
/// precession-averaged tilts at infinity start from it (arXiv:2107.11902).
template <class Real>
KOKKOS_INLINE_FUNCTION Real separation_at_speed(Real const& v, Real const& q) {
  Real const eta = q / square(1 + q);
  return square(
      polynomial(square(v), 1.0, 1.5 + eta / 6, polynomial(eta, 27.0 / 8, -19.0 / 8, 1.0 / 24)) /
      v);
}

}  // namespace precessa
