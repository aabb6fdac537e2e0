// One precession cycle, with what follows from it computed on first use.
#pragma once

#include <precessa/orbital_plane.hpp>

namespace precessa::detail {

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

template <class Real>
class Precessing {
 public:
  KOKKOS_FORCEINLINE_FUNCTION Precessing(Holes<Real> const& holes,
                                         Angles<SineCosine<Real>> const& halves, Real const& r)
      : holes_(holes), halves_(halves), r_(r) {}

  KOKKOS_INLINE_FUNCTION PrecessionCycle<Real> const& precession() {
    return precession_.get([&] { return precession_of(holes_, halves_, r_); });
  }

  KOKKOS_INLINE_FUNCTION OrbitalPlane<Real> const& plane() {
    return plane_.get([&] { return OrbitalPlane<Real>(precession()); });
  }

  /// deltachi-tilde
  KOKKOS_INLINE_FUNCTION Fraction<Real> const& place() {
    return place_.get([&] { return deltachi_tilde(precession().cycle); });
  }

  /// In [-1/2, 1/2], and negative while deltachi falls.
  KOKKOS_INLINE_FUNCTION Real const& phase() {
    return phase_.get(
        [&] { return cycle_sign(precession().now) * phase_at(precession(), place()); });
  }

 private:
  Holes<Real> holes_;
  Angles<SineCosine<Real>> halves_;
  Real r_;
  Lazy<PrecessionCycle<Real>> precession_;
  Lazy<OrbitalPlane<Real>> plane_;
  Lazy<Fraction<Real>> place_;
  Lazy<Real> phase_;
};

}  // namespace precessa::detail
