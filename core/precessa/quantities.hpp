// Every quantity that can be asked of a binary, declared once. The output columns, `precessa
// columns`, the Python interface and the manual's table all come from this list.
#pragma once

#include <precessa/description.hpp>

// X(name, unit, meaning, value), where `d` is the binary's Description. The unit "1" is none.
// clang-format off
#define PRECESSA_DETAIL_QUANTITIES(X) \
  X(chieff, "1", "effective spin, constant along the inspiral", \
    chieff(d.holes, d.directions)) \
  X(kappa, "M^2", "asymptotic angular momentum (J^2 - L^2)/(2L)", \
    kappa(d.holes, d.directions, d.binary.r)) \
  X(deltachi, "1", "weighted spin difference", \
    deltachi(d.holes, d.directions)) \
  X(deltachi_minus, "1", "smallest deltachi of the precession cycle", \
    d.deltachi_at(d.cycle().minus)) \
  X(deltachi_plus, "1", "largest deltachi of the precession cycle", \
    d.deltachi_at(d.cycle().plus)) \
  X(theta1_min, "rad", "smallest tilt of hole 1 over the cycle", \
    d.tilt_bounds().smallest.theta1) \
  X(theta1_max, "rad", "largest tilt of hole 1 over the cycle", \
    d.tilt_bounds().largest.theta1) \
  X(theta2_min, "rad", "smallest tilt of hole 2 over the cycle", \
    d.tilt_bounds().smallest.theta2) \
  X(theta2_max, "rad", "largest tilt of hole 2 over the cycle", \
    d.tilt_bounds().largest.theta2) \
  X(invariant, "1", "share of the phase space below kappa, constant along the inspiral; NaN for a zero spin, up-up and down-down, which have no phase space", \
    d.invariant())
// clang-format on

namespace precessa {

enum class Quantity : int {
#define PRECESSA_DETAIL_X(name, ...) name,
  PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

struct QuantityInfo {
  Quantity id;
  char const* name;
  char const* unit;
  char const* meaning;
};

/// Indexed by `Quantity`; for the host.
inline constexpr QuantityInfo quantity_table[] = {
#define PRECESSA_DETAIL_X(name, unit, meaning, ...) {Quantity::name, #name, unit, meaning},
    PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
};

inline constexpr int quantity_count = sizeof(quantity_table) / sizeof(quantity_table[0]);

constexpr QuantityInfo const& info(Quantity quantity) {
  return quantity_table[static_cast<int>(quantity)];
}

template <class Real>
KOKKOS_INLINE_FUNCTION Real evaluate(Quantity quantity, Description<Real>& d) {
  switch (quantity) {
#define PRECESSA_DETAIL_X(name, unit, meaning, ...) \
  case Quantity::name:                              \
    return __VA_ARGS__;
    PRECESSA_DETAIL_QUANTITIES(PRECESSA_DETAIL_X)
#undef PRECESSA_DETAIL_X
  }
  return not_a_number;
}

}  // namespace precessa
