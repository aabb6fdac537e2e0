// The three angular momenta as vectors. In the L frame, L is along z and S1 in the half plane y =
// 0, x >= 0. In the J frame, J is along z and L in that half plane. Either hole may be the heavier.
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/math/vector.hpp>

namespace precessa {

/// The orbital angular momentum and the two spins, in M² unless a function says otherwise.
template <class Real>
struct Momenta {
  Vector<Real> l, s1, s2;
};

/// Calls `visit(component of each...)` for the nine components of L, S1 and S2.
#ifdef __NVCC__
#pragma nv_exec_check_disable  // the host passes its own lambdas too
#endif
template <class Visit, class... Sets>
KOKKOS_FORCEINLINE_FUNCTION void for_each_component(Visit const& visit, Sets&... sets) {
  visit(sets.l.x...), visit(sets.l.y...), visit(sets.l.z...);
  visit(sets.s1.x...), visit(sets.s1.y...), visit(sets.s1.z...);
  visit(sets.s2.x...), visit(sets.s2.y...), visit(sets.s2.z...);
}

namespace detail {

/// A right-handed set of unit vectors.
template <class Real>
struct Frame {
  Vector<Real> x, y, z;

  KOKKOS_INLINE_FUNCTION Vector<Real> operator()(Vector<Real> const& a) const {
    return {dot(x, a), dot(y, a), dot(z, a)};
  }
  KOKKOS_INLINE_FUNCTION Momenta<Real> operator()(Momenta<Real> const& m) const {
    return {(*this)(m.l), (*this)(m.s1), (*this)(m.s2)};
  }
};

template <class Real>
KOKKOS_INLINE_FUNCTION Vector<Real> unit_or(Vector<Real> const& a, Vector<Real> const& otherwise) {
  Real const size = length(a);
  auto const part = [&](Real const& x, Real const& other) {
    return select(size > 0, x / size, other);
  };
  return {part(a.x, otherwise.x), part(a.y, otherwise.y), part(a.z, otherwise.z)};
}

/// z along `axis`, and x towards `towards`. Where that leaves a choice, the old axes decide.
template <class Real>
KOKKOS_INLINE_FUNCTION Frame<Real> frame_of(Vector<Real> const& axis, Vector<Real> const& towards) {
  Vector<Real> const z = unit_or(axis, {0, 0, 1});
  auto const across = [&](Vector<Real> const& a) { return cross(cross(axis, a), z); };
  Real const old_x = select(abs(z.x) < 0.9, Real(1), Real(0));
  Vector<Real> const old{old_x, 1 - old_x, 0};
  // If `towards` is along z to rounding, what is left of it needs a second pass to be across z.
  Vector<Real> const x = unit_or(across(across(towards)), unit_or(across(old), old));
  return {x, cross(z, x), z};
}

}  // namespace detail

/// `a` in the frame with z along `axis`, and x towards `towards`.
template <class Real>
KOKKOS_INLINE_FUNCTION Vector<Real> in_frame(Vector<Real> const& a, Vector<Real> const& axis,
                                             Vector<Real> const& towards) {
  return detail::frame_of(axis, towards)(a);
}

/// The momenta of a binary in the L frame. At infinity the z part of L is infinite, in this frame
/// and in the J frame.
template <class Real>
KOKKOS_INLINE_FUNCTION Momenta<Real> in_l_frame(Binary<Real> const& binary) {
  Holes<Real> const holes = holes_of(binary);
  auto const [first, second, azimuth] = directions_of(binary.angles);
  return {{0, 0, orbital_momentum(holes, binary.r)},
          holes.m1 * holes.a1 * Vector<Real>{first.sin, 0, first.cos},
          holes.m2 * holes.a2 *
              Vector<Real>{second.sin * azimuth.cos, second.sin * azimuth.sin, second.cos}};
}

/// The momenta of a binary in the J frame, turned so that L has the azimuth `phi_l`.
template <class Real>
KOKKOS_INLINE_FUNCTION Momenta<Real> in_j_frame(Binary<Real> const& binary,
                                                Real const& phi_l = Real(0)) {
  Momenta<Real> const m = in_l_frame(binary);
  Vector<Real> const spin = m.s1 + m.s2;
  Vector<Real> const outwards = detail::unit_or<Real>({spin.x, spin.y, 0}, {-1, 0, 0});
  Vector<Real> const z = detail::unit_or<Real>(
      speed_at(binary.r) * spin + Vector<Real>{0, 0, eta_of(holes_of(binary))}, {0, 0, 1});
  Vector<Real> const x = -z.z * outwards + Vector<Real>{0, 0, dot(z, outwards)}, y = cross(z, x);
  auto const [sine, cosine] = sin_cos(phi_l - 2 * pi * floor(phi_l / (2 * pi)));
  detail::Frame<Real> const frame{cosine * x + -sine * y, sine * x + cosine * y, z};
  Vector<Real> const s1 = frame(m.s1), s2 = frame(m.s2);
  return {{-(s1.x + s2.x), -(s1.y + s2.y), m.l.z * z.z}, s1, s2};
}

/// Finite vectors in any frame, turned into the L frame.
template <class Real>
KOKKOS_INLINE_FUNCTION Momenta<Real> in_l_frame(Momenta<Real> const& m) {
  return detail::frame_of(m.l, m.s1)(m);
}

/// Finite vectors in any frame, turned into the J frame.
template <class Real>
KOKKOS_INLINE_FUNCTION Momenta<Real> in_j_frame(Momenta<Real> const& m) {
  return detail::frame_of(m.l + m.s1 + m.s2, m.l)(m);
}

/// The angles of vectors of any lengths. A zero spin gets the tilt 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Angles<Real> angles_of(Momenta<Real> const& m) {
  Momenta<Real> const turned = in_l_frame(m);
  auto const tilt = [](Vector<Real> const& s) {
    return select(dot(s, s) > 0, atan2(sqrt(square(s.x) + square(s.y)), s.z), Real(0));
  };
  // Adding 0 makes a zero positive, so that opposite spins get pi and not -pi.
  return {tilt(turned.s1), tilt(turned.s2), atan2(turned.s2.y + 0, turned.s2.x + 0)};
}

/// The binary with this mass ratio that has these momenta.
template <class Real>
KOKKOS_INLINE_FUNCTION Binary<Real> binary_of(Momenta<Real> const& m, Real const& q) {
  Holes<Real> const masses = holes_of(q, Real(0), Real(0));
  return {q, length(m.s1) / square(masses.m1), length(m.s2) / square(masses.m2), angles_of(m),
          dot(m.l, m.l) / square(eta_of(masses))};
}

}  // namespace precessa
