// Vectors in three dimensions.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// `T` is a number, a pack or a View.
template <class T>
struct Vector {
  T x, y, z;
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> operator+(Vector<Real> const& a, Vector<Real> const& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> operator*(Real const& factor, Vector<Real> const& a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real dot(Vector<Real> const& a, Vector<Real> const& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> cross(Vector<Real> const& a, Vector<Real> const& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real length(Vector<Real> const& a) {
  return sqrt(dot(a, a));
}

}  // namespace precessa
