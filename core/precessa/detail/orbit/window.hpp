// Radiation reaction that is true at first, then hastened, and at last switched off, all smoothly.
// An adiabatic invariant is conserved to all orders under any smooth change of the rate, so a few
// dozen cycles of this do what thousands of true ones would (docs/accelerated.md).
#pragma once

#include <precessa/detail/orbit/trajectory.hpp>

namespace precessa::detail {

/// Radians of nutation until the merger, at leading order and for the fastest cycle that the holes
/// can have.
template <class Real>
struct NominalPhase {
  Real spin_orbit, spin_spin;  ///< the coefficients of 1/v³ and 1/v²

  KOKKOS_FORCEINLINE_FUNCTION Real at(Real const& inverse_v) const {
    return square(inverse_v) * (spin_orbit * inverse_v + spin_spin);
  }
  /// -v⁴ d/dv, which is in proportion to the frequency over v⁵.
  KOKKOS_FORCEINLINE_FUNCTION Real pace(Real const& v) const {
    return 3 * spin_orbit + 2 * spin_spin * v;
  }
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION NominalPhase<Real> nominal_phase(Holes<Real> const& h) {
  // The nutation is a difference of two precession rates. Hastening a slower one would hasten
  // their rounding errors.
  constexpr double least_asymmetry = 1e-12;
  Real const asymmetry = max(abs(h.asymmetry), Real(least_asymmetry));
  Real const inverse_eta = 1 / (h.m1 * h.m2);
  return {5.0 / 64 * asymmetry * inverse_eta, 15.0 / 128 * (h.a1 + h.a2) * inverse_eta};
}

/// The speeds at the ends of a window. Its clock x is the speed that the true inspiral would have.
template <class Real>
struct Window {
  Real near;       ///< both v and x
  Real clock_end;  ///< x at the far end
  Real far;        ///< v there
  NominalPhase<Real> phase;
};

/// About `radians` long. It ends at the speed `far`, or below if the true inspiral does.
template <class Real>
KOKKOS_INLINE_FUNCTION Window<Real> window_of(Holes<Real> const& holes, Real const& near,
                                              Real const& far, Real const& radians) {
  // Beyond this phase a step would be lost in the rounding of the clock. A faster clock changes
  // nothing, as its drift over a radian is still negligible.
  constexpr double most_resolved = 1e10;
  NominalPhase<Real> phase = nominal_phase(holes);
  Real const haste = min(Real(1), most_resolved / phase.at(1 / near));
  phase = {haste * phase.spin_orbit, haste * phase.spin_spin};

  // Newton's method, from above.
  Real const goal = phase.at(1 / near) + radians;
  Real u =
      min(exp(log(goal / (phase.spin_orbit + tiny)) / 3), sqrt(goal / (phase.spin_spin + tiny)));
  u = min(u, 1 / near + radians * square(near) / phase.pace(near));
  for (int i = 0; i < 3; ++i) u = u - (phase.at(u) - goal) / (square(u) * phase.pace(1 / u));
  return {near, 1 / u, min(far, 1 / u), phase};
}

/// `Model` inside a window, as a model whose independent variable is the clock.
template <class Real, class Model>
class Hastened : public CircularOrbits<Real> {
 public:
  static constexpr double secular_frequency = 8;

  KOKKOS_INLINE_FUNCTION Hastened(Holes<Real> const& holes, Model const& model,
                                  Window<Real> const& window)
      : model_(model),
        true_phase_(nominal_phase(holes)),
        phase_(window.phase),
        far_(window.far),
        first_phase_(phase_.at(1 / window.near)),
        per_length_(1 / (phase_.at(1 / window.clock_end) - first_phase_)) {}

  KOKKOS_FORCEINLINE_FUNCTION Real own_at(Ellipse<Real> const& clock) const {
    return log(speed_at_clock(reciprocal_sqrt(clock.a), sqrt(clock.a)).v);
  }

  /// A radian of the clock's nominal phase moves the spins as one would at the speed v.
  KOKKOS_FORCEINLINE_FUNCTION Rates<Real> rates(Real const& x, Real const& log_v,
                                                Orientation<Real> const& o) const {
    Real const inverse_x = reciprocal(x);
    auto const [v, per_clock] = speed_at_clock(x, inverse_x);
    Real const share = square(square(v * inverse_x)) * phase_.pace(x) / true_phase_.pace(v);
    Rates<Real> rates = model_.rates(v, log_v, o, share);
    rates.own = rates.own * per_clock;
    return rates;
  }

 private:
  struct Speed {
    Real v, per_clock;
  };

  /// v leaves the clock for its final value as the integral of s⁶ (1 - s)⁵, where s is the share of
  /// the window that has passed.
  KOKKOS_FORCEINLINE_FUNCTION Speed speed_at_clock(Real const& x, Real const& inverse_x) const {
    Real const s = (phase_.at(inverse_x) - first_phase_) * per_length_;
    Real const s_per_clock = -square(square(inverse_x)) * phase_.pace(x) * per_length_;
    Real const s6 = square(square(s) * s), rest = 1 - s, rest5 = square(square(rest)) * rest;
    // What is left of the way, in a form that cannot round to a negative speed.
    Real const left = rest5 * rest * polynomial(s, 1.0, 6.0, 21.0, 56.0, 126.0, 252.0, 462.0);
    Real const slope = -5544 * s6 * rest5;
    return {far_ + left * (x - far_), left + slope * s_per_clock * (x - far_)};
  }

  Model model_;
  NominalPhase<Real> true_phase_, phase_;
  Real far_, first_phase_, per_length_;
};

}  // namespace precessa::detail
