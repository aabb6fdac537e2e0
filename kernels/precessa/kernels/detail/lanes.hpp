// How rows reach the formulas. A kernel body is a struct of raw pointers with
//
//     template <class Real> void run(Rows const& tile) const;
//
// On a GPU `Real` is double and the tile is one row. On a CPU `Real` is a pack, and the tile has up
// to `tile_capacity<Real>` rows, which the body may visit in any order and more than once.
#pragma once

#include <precessa/frames.hpp>
#include <precessa/kernels/settings.hpp>
#include <precessa/matter.hpp>
#include <precessa/orbit.hpp>
#include <precessa/random.hpp>

#include <cstddef>
#include <type_traits>

namespace precessa::kernels::detail {

template <class Real>
inline constexpr int width_of = static_cast<int>(sizeof(Real) / sizeof(double));

inline constexpr int host_tile_rows = 1024;

template <class Real>
inline constexpr int tile_capacity = std::is_same_v<Real, double> ? 1 : host_tile_rows;

/// How many blocks should fit on a multiprocessor of a GPU at once. With 2, a thread may have all
/// 255 registers; with 3, it has 168. docs/gpus.md shows what each choice spills.
template <class Body>
inline constexpr unsigned gpu_blocks = 2;

/// `count` rows from `first` on or, if `offsets` is set, the rows `first + offsets[i]`. Both go in
/// steps of `stride`.
struct Rows {
  std::size_t first;
  int count;
  int const* offsets = nullptr;
  std::size_t stride = 1;

  KOKKOS_FORCEINLINE_FUNCTION int offset(int i) const {
    return offsets != nullptr ? offsets[i] : i;
  }
  KOKKOS_FORCEINLINE_FUNCTION std::size_t operator[](int i) const {
    return first + stride * offset(i);
  }
};

/// A column to read or, if `values` is null, one number for every row.
struct Input {
  double const* values;
  double constant;
};

KOKKOS_FORCEINLINE_FUNCTION RandomKey key_of(Settings const& settings, std::size_t row) {
  std::uint64_t const number = settings.first_row + row;
  if (settings.rows_per_binary == 1) return {settings.seed, number, 0};
  return {settings.seed, number / settings.rows_per_binary, number % settings.rows_per_binary};
}

/// The rows in one `Real`. Spare lanes repeat the last row, and are never stored.
template <class Real>
struct Lanes {
  static constexpr int width = width_of<Real>;
  Rows rows;

  /// The pack of `value_of(row)`.
  template <class ValueOf>
  KOKKOS_FORCEINLINE_FUNCTION Real gather(ValueOf const& value_of) const {
    if constexpr (width == 1) {
      return value_of(rows[0]);
    } else {
      double values[width];
      for (int i = 0; i < width; ++i)
        values[i] = value_of(rows[i < rows.count ? i : rows.count - 1]);
      return Real::load(values);
    }
  }

  /// Calls `take(row, value)` for each row.
  template <class Take>
  KOKKOS_FORCEINLINE_FUNCTION void scatter(Real const& pack, Take const& take) const {
    if constexpr (width == 1) {
      take(rows[0], pack);
    } else {
      double values[width];
      pack.store(values);
      for (int i = 0; i < rows.count; ++i) take(rows[i], values[i]);
    }
  }

  KOKKOS_INLINE_FUNCTION Real load(double const* column) const {
    if constexpr (width > 1) {
      if (is_whole()) return Real::load(column + rows.first);
    }
    return gather([&](std::size_t row) { return column[row]; });
  }
  KOKKOS_FORCEINLINE_FUNCTION Real load(Input const& input) const {
    return input.values != nullptr ? load(input.values) : Real(input.constant);
  }

  /// Null stands for the e and v of a circular orbit whose frequency is unknown, and for the p that
  /// follows from a and e.
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> load(
      BinaryState<double const*> const& columns) const {
    Orbit<double const*> const& orbit = columns.orbit;
    Real const a = load(orbit.a), e = load(Input{orbit.e, 0});
    Real const p = orbit.p != nullptr ? load(orbit.p) : ellipse_of(a, e).p;
    return {load(columns.q),
            load(columns.chi1),
            load(columns.chi2),
            map_members(columns.angles, [&](double const* column) { return load(column); }),
            {{a, e, p}, load(Input{orbit.v, 0})}};
  }

  KOKKOS_FORCEINLINE_FUNCTION Matter<Real> load(Matter<double const*> const& m) const {
    return {load(Input{m.lambda1, 0}), load(Input{m.lambda2, 0}), load(Input{m.quadrupole1, 0}),
            load(Input{m.quadrupole2, 0})};
  }

  KOKKOS_INLINE_FUNCTION void store(Real const& pack, double* column) const {
    if constexpr (width > 1) {
      if (is_whole()) return pack.store(column + rows.first);
    }
    scatter(pack, [&](std::size_t row, double value) { column[row] = value; });
  }
  /// Nothing is stored where `columns` are null.
  KOKKOS_FORCEINLINE_FUNCTION void store(Momenta<Real> const& vectors,
                                         Momenta<double*> const& columns) const {
    if (columns.l.x == nullptr) return;
    for_each_component([&](Real const& x, double* column) { store(x, column); }, vectors, columns);
  }
  KOKKOS_FORCEINLINE_FUNCTION void store(Angles<Real> const& angles,
                                         Angles<double*> const& columns) const {
    store(angles.theta1, columns.theta1);
    store(angles.theta2, columns.theta2);
    store(angles.deltaphi, columns.deltaphi);
  }
  KOKKOS_FORCEINLINE_FUNCTION void store(Statuses<Real> const& statuses, Status* column) const {
    scatter(statuses.code, [&](std::size_t row, double code) { column[row] = status_of({code}); });
  }

  /// Each row's own uniform number in (0, 1).
  KOKKOS_FORCEINLINE_FUNCTION Real draw(Settings const& settings, Purpose purpose) const {
    if constexpr (width > 1) {
      if (is_whole() && settings.rows_per_binary == 1) {  // a loop that compilers vectorise
        RandomKey const first = key_of(settings, rows.first);
        double values[width];
        for (std::uint64_t i = 0; i < width; ++i) {
          values[i] = uniform({first.seed, first.row + i, first.draw}, purpose);
        }
        return Real::load(values);
      }
    }
    return gather([&](std::size_t row) { return uniform(key_of(settings, row), purpose); });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION bool is_whole() const {
    return rows.count == width && rows.offsets == nullptr && rows.stride == 1;
  }
};

/// Calls `visit(Lanes<Real>)` until all of `rows` have been seen.
template <class Real, class Visit>
KOKKOS_FORCEINLINE_FUNCTION void for_each_pack(Rows const& rows, Visit const& visit) {
  constexpr int width = width_of<Real>;
  for (int i = 0; i < rows.count; i += width) {
    int const count = rows.count - i < width ? rows.count - i : width;
    // nvcc 13.0 crashes if this is written with ?:.
    Rows pack{rows.first + i, count};
    if (rows.offsets != nullptr) pack = {rows.first, count, rows.offsets + i};
    visit(Lanes<Real>{pack});
  }
}

/// Runs one tile on the host. The files in kernels/lanes compile it for each instruction set.
template <Simd simd, class Body>
void run_tile(Body const& body, Rows const& tile);

}  // namespace precessa::kernels::detail
