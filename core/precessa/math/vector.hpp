// Vectors in three dimensions.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// A vector in three dimensions. `T` is a number, a pack or a View.
template <class T>
struct Vector {
  T x, y, z;
};

/// The sum of two vectors.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> operator+(Vector<Real> const& a, Vector<Real> const& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

/// A multiple of a vector.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> operator*(Real const& factor, Vector<Real> const& a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}

/// The scalar product.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real dot(Vector<Real> const& a, Vector<Real> const& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// The vector product.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vector<Real> cross(Vector<Real> const& a, Vector<Real> const& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The Euclidean length.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real length(Vector<Real> const& a) {
  return sqrt(dot(a, a));
}

}  // namespace precessa
