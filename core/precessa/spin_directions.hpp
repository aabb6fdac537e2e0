// The angles of the spins, from the other ways in which their directions are given.
#pragma once

#include <precessa/frames.hpp>

namespace precessa {

/// The angles of spins in any frame, in which the orbit has this normal. The lengths do not matter,
/// but a zero normal gives NaN.
KOKKOS_INLINE_FUNCTION Angles<double> angles_about(Vector<double> const& normal,
                                                   Vector<double> const& spin1,
                                                   Vector<double> const& spin2) {
  if (!(dot(normal, normal) > 0)) return {not_a_number, not_a_number, not_a_number};
  return angles_of(Momenta<double>{normal, spin1, spin2});
}

/// How far numbers that were stored in single precision may contradict each other.
inline constexpr double stored_rounding = 1e-5;

/// The tilt of a spin of this size, with the component `z` along the normal.
KOKKOS_INLINE_FUNCTION double tilt_from_component(double z, double size) {
  if (!(abs(z) <= size + stored_rounding)) return not_a_number;
  return atan2(sqrt(max(0.0, (size - z) * (size + z))), z);
}

/// The size of a spin with this tilt and the component `z` along the normal. It is NaN for a spin
/// in the orbital plane, whose component says nothing of its size.
KOKKOS_INLINE_FUNCTION double size_from_component(double z, double tilt) {
  double const cosine = sin_cos(tilt).cos;
  return abs(cosine) > stored_rounding ? z / cosine : not_a_number;
}

/// The size of deltaphi, from the cosine of the angle between the spins. It is NaN if the tilts
/// rule that angle out, and 0 beside a spin on the axis.
KOKKOS_INLINE_FUNCTION double deltaphi_from_cos_theta12(double cosine, double theta1,
                                                        double theta2) {
  SineCosine<double> const first = sin_cos(theta1), second = sin_cos(theta2);
  double const across = cosine - first.cos * second.cos, most = first.sin * second.sin;
  if (!(abs(across) <= most + stored_rounding)) return not_a_number;
  return most > machine_epsilon ? std::acos(max(-1.0, min(1.0, across / most))) : 0;
}

/// What a supernova does to an orbit. Rz(phi) Rx(theta) Rz(psi) takes coordinates in the orbit
/// after it to those in the orbit before it, with z along L and x towards the periastron.
struct OrbitTurn {
  double theta = 0, phi = 0, psi = 0;

  /// A fixed vector, in the coordinates of the new orbit.
  KOKKOS_INLINE_FUNCTION Vector<double> seen_after(Vector<double> const& before) const {
    SineCosine<double> const node = sin_cos(phi), lean = sin_cos(theta), apse = sin_cos(psi);
    double const x = node.cos * before.x + node.sin * before.y;
    double const across = node.cos * before.y - node.sin * before.x;
    double const y = lean.cos * across + lean.sin * before.z;
    return {apse.cos * x + apse.sin * y, apse.cos * y - apse.sin * x,
            lean.cos * before.z - lean.sin * across};
  }
};

/// About the last orbit, the angles of the first orbit's normal (as spin 1) and of the normal
/// between the supernovae (as spin 2). So theta1 is the whole turn of the orbital plane.
KOKKOS_INLINE_FUNCTION Angles<double> angles_of_earlier_normals(OrbitTurn const& first,
                                                                OrbitTurn const& last) {
  Vector<double> const z{0, 0, 1};
  Vector<double> const oldest = last.seen_after(first.seen_after(z));
  if (!(length(oldest) > 0)) return {not_a_number, not_a_number, not_a_number};
  return angles_about(z, oldest, last.seen_after(z));
}

}  // namespace precessa
