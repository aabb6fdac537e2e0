// Two sets of variables in which any model's torques can be integrated.
#pragma once

#include <precessa/detail/dop853.hpp>
#include <precessa/detail/orbit/model.hpp>
#include <precessa/frames.hpp>

namespace precessa::detail {

/// Along L, S1 and S2, in the L frame.
template <class Real>
KOKKOS_INLINE_FUNCTION Momenta<Real> unit_vectors(Angles<Real> const& angles) {
  // Equal masses with these spins, at this separation, have three momenta of size 1.
  return in_l_frame(Binary<Real>{1, 4, 4, angles, 16});
}

/// The first two variables of either set. No slope depends on the time.
inline constexpr int time_variable = 0, own_variable = 1;

template <class Real, int size>
struct Slopes {
  Variables<Real, size> of;
  Real frequency;        ///< a bound on how fast the variables oscillate, in radians per unit of x
  Vector<Real> chord{};  ///< for the angles alone: the slopes of the cosines, over T
};

/// The cosines of theta1, theta2 and theta12, and T = l·(n1 × n2), obey a closed system:
/// dc_i = d_i T, and dT follows from T² = 1 - c1² - c2² - c12² + 2 c1 c2 c12. It has only the
/// nutation to resolve, and not the faster precession about J.
///
/// A spin that starts below the orbital plane is reversed, and the variables are u = 1 - c. Then
/// they all vanish for aligned spins, and keep their digits near there.
template <class Real>
class AngleMotion {
 public:
  static constexpr int size = 6;
  static constexpr bool has_vectors = false;
  using State = Variables<Real, size>;

  /// The frequency over v^5, at large separations.
  KOKKOS_FORCEINLINE_FUNCTION static Real leading_frequency(Holes<Real> const& h,
                                                            OrbitTerms const&) {
    return 1.5 * abs(h.asymmetry);
  }

  KOKKOS_INLINE_FUNCTION State start(Binary<Real> const& binary, OrbitTerms const&) {
    auto const halves = half_angles(binary.angles);
    Directions<Real> const d = directions_of(halves);
    sign1_ = select(d.theta1.cos < 0, Real(-1), Real(1));
    sign2_ = select(d.theta2.cos < 0, Real(-1), Real(1));
    Real const u1 = 2 * square(min(halves.theta1.sin, halves.theta1.cos));
    Real const u2 = 2 * square(min(halves.theta2.sin, halves.theta2.cos));
    Real const sines = sign1_ * sign2_ * d.theta1.sin * d.theta2.sin;
    return {{0, 0, u1, u2, u1 + u2 - u1 * u2 - sines * d.deltaphi.cos, sines * d.deltaphi.sin}};
  }

  template <class Model>
  KOKKOS_FORCEINLINE_FUNCTION Slopes<Real, size> slopes(Model const& model, Real const& x,
                                                        State const& y) const {
    Real const &u1 = y[2], &u2 = y[3], &u12 = y[4], &triple = y[5];
    Real const sign12 = sign1_ * sign2_;
    Rates<Real> const r = model.rates(
        x, y[own_variable], {sign1_ - sign1_ * u1, sign2_ - sign2_ * u2, sign12 - sign12 * u12});
    Vector<Real> const d{sign2_ * (r.spin1.other - r.spin2.reaction),
                         sign1_ * (r.spin1.reaction - r.spin2.other),
                         r.spin2.orbit - r.spin1.orbit};
    // d.z is a difference, and a step must stay short beside its rounding too.
    Real const rounding = 1e-13 * abs(r.spin1.orbit);
    return {{{r.time, r.own, d.x * triple, d.y * triple, d.z * triple, triple_slope(y, d)}},
            abs(d.x) + abs(d.y) + abs(d.z) + rounding,
            d};
  }

  /// The error after so many radians, over the eighth power of the radians in a step, as measured
  /// on the paper's population.
  KOKKOS_FORCEINLINE_FUNCTION static Real typical_error(Real const& radians) {
    return radians * (3e-6 / (radians + 200) + 2.5e-10);
  }

  /// Takes out what a step of size `h` has lost in phase and in amplitude. Nearly all cycles are
  /// nearly harmonic, so this leaves a hundredth of the error.
  KOKKOS_FORCEINLINE_FUNCTION static void mend(State& y, Vector<Real> const& d, Real const& h) {
    Real const frequency2 =
        dot(d, d) - 2 * (d.x * d.y * (1 - y[4]) + d.z * (d.x * (1 - y[3]) + d.y * (1 - y[2])));
    Real const lag = h * dop853_lag(frequency2 * square(h));
    move(y, d, lag * y[5], lag * triple_slope(y, d));
    restore_triple(y, d);
  }

  KOKKOS_INLINE_FUNCTION Angles<Real> angles(State const& y) const {
    // The error of the integration can take a cosine just beyond 1.
    auto const tilt = [](Real const& u, Real const& sign) {
      return atan2(sqrt(max(Real(0), u * (2 - u))), sign * (1 - u));
    };
    Real const sign12 = sign1_ * sign2_;
    // Adding 0 turns -0 into 0, so that aligned spins get deltaphi = 0.
    return {tilt(y[2], sign1_), tilt(y[3], sign2_),
            atan2(sign12 * y[5] + 0, sign12 * in_plane(y) + 0)};
  }

 private:
  /// Each step takes T² a little off its value from the cosines, which adds up over many cycles.
  /// This takes Newton's step back, along the chord `d` so that it leaves the cycle as it is.
  KOKKOS_FORCEINLINE_FUNCTION static void restore_triple(State& y, Vector<Real> const& d) {
    Real const excess = square(y[5]) + square(in_plane(y)) - y[2] * (2 - y[2]) * y[3] * (2 - y[3]);
    Real const frequency2 = square(abs(d.x) + abs(d.y) + abs(d.z)), slope = triple_slope(y, d);
    // At a resonance the gradient vanishes, and the excess is only rounding.
    Real const floor = 1e-8 * square(y[2] + y[3]) + 1e-200;
    Real const step = 0.5 * excess / (square(slope) + frequency2 * (square(y[5]) + floor) + tiny);
    move(y, d, step * slope, -step * frequency2 * y[5]);
  }

  KOKKOS_FORCEINLINE_FUNCTION static void move(State& y, Vector<Real> const& d, Real const& along,
                                               Real const& of_triple) {
    y[2] = y[2] + along * d.x;
    y[3] = y[3] + along * d.y;
    y[4] = y[4] + along * d.z;
    y[5] = y[5] + of_triple;
  }

  /// c12 - c1 c2 = sin theta1 sin theta2 cos deltaphi
  KOKKOS_FORCEINLINE_FUNCTION static Real in_plane(State const& y) {
    return y[2] + y[3] - y[2] * y[3] - y[4];
  }

  KOKKOS_FORCEINLINE_FUNCTION static Real triple_slope(State const& y, Vector<Real> const& d) {
    Real const &u1 = y[2], &u2 = y[3], &u12 = y[4];
    return d.x * (u2 + u12 - u2 * u12 - u1) + d.y * (u1 + u12 - u1 * u12 - u2) + d.z * in_plane(y);
  }

  Real sign1_, sign2_;
};

/// The unit vectors l, n1, n2 and, for eccentric orbits, P, in the J frame of the start.
template <class Real, bool has_periastron>
class VectorMotion {
 public:
  static constexpr int size = has_periastron ? 14 : 11;
  static constexpr bool has_vectors = true;
  using State = Variables<Real, size>;

  KOKKOS_FORCEINLINE_FUNCTION static Real leading_frequency(Holes<Real> const& h,
                                                            OrbitTerms const& terms) {
    Real const heavier = max(h.m1, h.m2);
    return heavier * (2 - 0.5 * heavier) + (terms.follows_periastron ? 6.0 : 0.0);
  }

  KOKKOS_FORCEINLINE_FUNCTION static Real typical_error(Real const& radians) {
    return 1e-7 * (radians + 100);
  }

  KOKKOS_FORCEINLINE_FUNCTION static void mend(State& /*y*/, Vector<Real> const& /*d*/,
                                               Real const& /*h*/) {}

  KOKKOS_INLINE_FUNCTION State start(Binary<Real> const& binary, OrbitTerms const& terms) const {
    Momenta<Real> const unit = unit_vectors(binary.angles), sized = in_l_frame(binary);
    Frame<Real> const turned = frame_of(sized.l + sized.s1 + sized.s2, unit.l);
    State y{};
    put(y, 0, turned(unit.l));
    put(y, 1, turned(unit.s1));
    put(y, 2, turned(unit.s2));
    if constexpr (has_periastron) {
      SineCosine<double> const azimuth = precessa::sin_cos(terms.periastron);
      put(y, 3, turned(Vector<Real>{azimuth.cos, azimuth.sin, 0}));
    }
    return y;
  }

  template <class Model>
  KOKKOS_INLINE_FUNCTION Slopes<Real, size> slopes(Model const& model, Real const& x,
                                                   State const& y) const {
    auto const [l, n1, n2] = vectors(y);
    Orientation<Real> orientation{dot(l, n1), dot(l, n2), dot(n1, n2)};
    if constexpr (has_periastron) {
      orientation.periastron1 = dot(get(y, 3), n1);
      orientation.periastron2 = dot(get(y, 3), n2);
    }
    Rates<Real> const r = model.rates(x, y[own_variable], orientation);
    Slopes<Real, size> slopes;
    slopes.of[time_variable] = r.time;
    slopes.of[own_variable] = r.own;
    Vector<Real> const dl = cross(r.spin1.reaction * n1 + r.spin2.reaction * n2, l);
    put(slopes.of, 0, dl);
    put(slopes.of, 1, cross(r.spin1.orbit * l + r.spin1.other * n2, n1));
    put(slopes.of, 2, cross(r.spin2.orbit * l + r.spin2.other * n1, n2));
    if constexpr (has_periastron) {
      put(slopes.of, 3, cross(cross(l, dl) + r.periastron * l, get(y, 3)));
    }
    slopes.frequency = max(abs(r.spin1.orbit), abs(r.spin2.orbit)) + abs(r.spin1.reaction) +
                       abs(r.spin2.reaction) + 2 * abs(r.periastron);
    return slopes;
  }

  KOKKOS_FORCEINLINE_FUNCTION static Momenta<Real> vectors(State const& y) {
    return {get(y, 0), get(y, 1), get(y, 2)};
  }
  KOKKOS_FORCEINLINE_FUNCTION static Angles<Real> angles(State const& y) {
    return angles_of(vectors(y));
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION static Vector<Real> get(State const& y, int vector) {
    return {y[2 + 3 * vector], y[3 + 3 * vector], y[4 + 3 * vector]};
  }
  KOKKOS_FORCEINLINE_FUNCTION static void put(State& y, int vector, Vector<Real> const& value) {
    y[2 + 3 * vector] = value.x;
    y[3 + 3 * vector] = value.y;
    y[4 + 3 * vector] = value.z;
  }
};

}  // namespace precessa::detail
