// What a model of the orbit-averaged inspiral gives the integrator. A model is a class template
// over `Real` with
//
//     Model(Holes<Real> const&, OrbitTerms const&);
//     Rates<Real> rates(Real const& x, Real const& own, Orientation<Real> const&) const;
//     static constexpr char const* label;  // of its kernel
//
// and the members of `CircularOrbits`. The independent variable is x = 1/sqrt(a), and `own` is one
// more variable, whose meaning is the model's. Either hole may be the heavier. A model for which
// `knows_matter` is true is made from the holes, the `Model` that was chosen and their `Matter`.
#pragma once

#include <precessa/matter.hpp>
#include <precessa/methods.hpp>
#include <precessa/orbit.hpp>

namespace precessa {
namespace detail {

inline constexpr double euler_gamma = 0.5772156649015329;
inline constexpr double ln2 = 0.6931471805599453;

KOKKOS_FORCEINLINE_FUNCTION double flux_weight(OrbitTerms const& terms, int power) {
  return (terms.flux >> power) & 1U;
}

/// Scalar products of the unit vectors l, n1 and n2 along L, S1 and S2, and P to the periastron.
template <class Real>
struct Orientation {
  Real c1, c2, c12;
  Real periastron1 = 0, periastron2 = 0;  ///< P·n1, P·n2
};

/// dn1 = (orbit l + other n2) × n1 for one spin, which adds (reaction n1) × l to dl.
template <class Real>
struct Torque {
  Real orbit, other, reaction;
};

/// All per unit of x.
template <class Real>
struct Rates {
  Real time, own;
  Torque<Real> spin1, spin2;
  Real periastron = 0;  ///< its advance in the orbital plane
};

template <class Equations>
inline constexpr bool knows_matter = false;

/// Whether a binary stops where dt/dx falls to 0, and a zero spin turns as a small one would.
template <class Equations>
KOKKOS_FORCEINLINE_FUNCTION constexpr bool follows_pesummary(Equations const& /*equations*/) {
  return false;
}

template <class Equations, class Real, class Method>
KOKKOS_FORCEINLINE_FUNCTION Equations equations_of(Holes<Real> const& holes, Method const& method,
                                                   [[maybe_unused]] Matter<Real> const& matter) {
  if constexpr (knows_matter<Equations>) {
    return {holes, method.model, matter};
  } else {
    return {holes, method.terms};
  }
}

/// The precession equations at 2PN (Gerosa et al. 2023, arXiv:2304.04801, section II A).
template <class Real>
class Precession {
 public:
  KOKKOS_INLINE_FUNCTION Precession(Holes<Real> const& h, OrbitTerms const& terms)
      : first_(hole(h.m1, h.m2, h.a1, h.a2, terms)), second_(hole(h.m2, h.m1, h.a2, h.a1, terms)) {}

  /// Sets the torques of `rates`. `scale` is v^5 dt/dx.
  KOKKOS_FORCEINLINE_FUNCTION void apply(Rates<Real>& rates, Real const& v, Real const& scale,
                                         Real const& chieff) const {
    auto const torque = [&](Hole const& h) {
      Real const orbit = h.spin_orbit - h.quadrupole * (chieff * v);
      return Torque<Real>{scale * orbit, scale * (v * h.other), scale * (orbit * (v * h.reaction))};
    };
    rates.spin1 = torque(first_);
    rates.spin2 = torque(second_);
  }

 private:
  struct Hole {
    Real spin_orbit, quadrupole, other, reaction;
  };

  KOKKOS_FORCEINLINE_FUNCTION static Hole hole(Real const& m, Real const& other_m, Real const& a,
                                               Real const& other_a, OrbitTerms const& terms) {
    Real const second_order = terms.spin_spin ? other_m : Real(0);
    return {other_m * (2 * m + 1.5 * other_m), 1.5 * second_order, 0.5 * second_order * other_a,
            a / other_m};
  }

  Hole first_, second_;
};

/// The separation is no observable, and the angles can be about L or about the normal of the orbit.
/// A convention says how a model's own choices meet those of the precession average. In the
/// paper's, they are the same.
struct PaperConvention {
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION Real own_separation(Real const& /*q*/, Real const& a,
                                                  Real const& /*v*/) const {
    return a;
  }
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> own_state(BinaryState<Real> const& state) const {
    return state;
  }
  /// The hybrid's switch, for which 0 asks for the default.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION Real own_switch(Real const& /*q*/, Real const& a) const {
    return select(a == 0, Real(1000), a);
  }
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> for_average(BinaryState<Real> const& own) const {
    return own;
  }
  /// `own` is the model's separation there.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> from_average(BinaryState<Real> const& averaged,
                                                             Real const& /*own*/) const {
    return averaged;
  }
  /// The status of the way from `start` to `a`, in the user's terms. `own` is NaN if either has no
  /// separation of the model's.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION Statuses<Real> restated(Statuses<Real> const& status,
                                                      BinaryState<Real> const& /*start*/,
                                                      Real const& /*a*/, Real const& /*own_start*/,
                                                      Real const& /*own*/) const {
    return status;
  }
};

/// For models of circular orbits x is the speed v, and `own` is ln(v): the 3PN term needs it, and
/// it is cheaper to integrate than to evaluate. Their `rates` take a last argument, the share of
/// the true time and torques that is wanted.
template <class Real>
struct CircularOrbits {
  using Convention = PaperConvention;
  static constexpr bool is_eccentric = false;
  /// Per unit of ln(x): powers of x, up to the ninth in dt/dx, must be resolved too.
  static constexpr double secular_frequency = 10;
  KOKKOS_FORCEINLINE_FUNCTION static Real own_at(Ellipse<Real> const& orbit) {
    return -0.5 * log(orbit.a);
  }
  KOKKOS_FORCEINLINE_FUNCTION static Ellipse<Real> ellipse_at(Real const& a, Real const&) {
    return {a, 0, a};
  }
};

}  // namespace detail
}  // namespace precessa
