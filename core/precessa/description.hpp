// One binary, with the intermediate results that its quantities share computed on first use.
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/exact.hpp>

namespace precessa {
namespace detail {

/// A value that is computed when it is first asked for. All lanes of a pack ask together.
template <class T>
class Lazy {
 public:
  template <class Compute>
  KOKKOS_FORCEINLINE_FUNCTION T const& get(Compute const& compute) {
    if (!known_) value_ = compute();
    known_ = true;
    return value_;
  }

 private:
  T value_;
  bool known_ = false;
};

}  // namespace detail

/// Either hole may be the heavier. Quantities of the pair follow the paper, where 1 is the heavier;
/// quantities of one hole keep the caller's labels.
template <class Real>
class Description {
 public:
  KOKKOS_INLINE_FUNCTION explicit Description(Binary<Real> const& given)
      : binary(heavier_first(given)),
        exchange(given.q > 1),
        holes(holes_of(binary)),
        halves(half_angles(binary.angles)),
        directions(directions_of(halves)) {}

  Binary<Real> const binary;  ///< heavier first
  Mask<Real> const exchange;  ///< whether that exchanged the caller's labels
  Holes<Real> const holes;
  Angles<SineCosine<Real>> const halves;
  Directions<Real> const directions;

  KOKKOS_INLINE_FUNCTION Cycle<Real> const& cycle() {
    return cycle_.get([&] {
      auto const [space, point] = locate(holes, halves);
      return cycle_through(space, stage_at(space, coupling_at(holes, binary.r)), point);
    });
  }

  KOKKOS_INLINE_FUNCTION Real deltachi_at(Fraction<Real> const& s) {
    Fraction<Real> const& here = cycle().point.s;
    Real const rise = s.value * here.complement - here.value * s.complement;
    return deltachi(holes, directions) + 2 * (holes.a1 + holes.a2) * cycle().space.width * rise;
  }

  struct TiltBounds {
    Tilts<Real> smallest, largest;
  };

  /// Over the precession cycle, in the caller's labels.
  KOKKOS_INLINE_FUNCTION TiltBounds const& tilt_bounds() {
    return tilt_bounds_.get([&] {
      Tilts<Real> const minus = tilts_at(cycle().space, cycle().minus);
      Tilts<Real> const plus = tilts_at(cycle().space, cycle().plus);
      Angles<Real> const& now = binary.angles;
      auto const constant = has_zero_spin(binary) || binary.r == infinity;
      auto const labelled = [&](Real const& theta1, Real const& theta2) {
        auto const a = exchanged(exchange, select(constant, now, Angles<Real>{theta1, theta2, 0}));
        return Tilts<Real>{a.theta1, a.theta2};
      };
      // The present tilts lie on the cycle, and rounding must not put them outside its bounds.
      return TiltBounds{labelled(min(plus.theta1, now.theta1), min(minus.theta2, now.theta2)),
                        labelled(max(minus.theta1, now.theta1), max(plus.theta2, now.theta2))};
    });
  }

  KOKKOS_INLINE_FUNCTION Real invariant() {
    Real const area = min(Real(1), invariant_of(cycle()).area.value);
    return select(has_no_invariant(binary), Real(not_a_number), area);
  }

 private:
  detail::Lazy<Cycle<Real>> cycle_;
  detail::Lazy<TiltBounds> tilt_bounds_;
};

}  // namespace precessa
