// Columns to and from the memory in which kernels run. On a CPU nothing is copied.
#pragma once

#include "io/table.hpp"

#include <precessa/kernels/detail/launch.hpp>
#include <precessa/status.hpp>

#include <Kokkos_Core.hpp>

namespace precessa::pipeline {

using Space = Kokkos::DefaultExecutionSpace;

#ifdef PRECESSA_ALWAYS_COPIES  // so that tests on a CPU notice a missing copy
inline constexpr bool is_host_memory = false;
#else
inline constexpr bool is_host_memory = std::is_same_v<Space::memory_space, Kokkos::HostSpace>;
#endif

template <class T, class Stored>
auto host_view(io::Array<Stored> const& column) {
  return Kokkos::View<T*, Kokkos::HostSpace>(reinterpret_cast<T*>(column.data()), column.size());
}

/// What a kernel needs of a View. It cannot be indexed, so host code that would touch the memory of
/// a GPU does not compile, on any back end.
template <class T>
class DeviceView {
 public:
  using memory_space = Space::memory_space;
  static constexpr int rank = 1;

  DeviceView() = default;

  /// Room for `column`, whose bytes are read as `T`. The column must outlive it.
  template <class Stored>
  explicit DeviceView(io::Array<Stored> const& column) {
    static_assert(sizeof(T) == sizeof(Stored));
    if constexpr (is_host_memory) {
      view_ = View(reinterpret_cast<T*>(column.data()), column.size());
    } else {
      view_ = View(Kokkos::view_alloc(Kokkos::WithoutInitializing, std::string("precessa::column")),
                   column.size());
    }
  }

  template <class Stored>
  void copy_from(io::Array<Stored> const& column) const {
    if constexpr (!is_host_memory) Kokkos::deep_copy(view_, host_view<T>(column));
  }

  /// Waits for the kernels.
  template <class Stored>
  void copy_to(io::Array<Stored> const& column) const {
    Space().fence();
    if constexpr (!is_host_memory) Kokkos::deep_copy(host_view<T>(column), view_);
  }

  std::size_t extent(int dimension) const { return view_.extent(dimension); }

 private:
  using View = Kokkos::View<T*, memory_space>;

  template <class>
  friend class kernels::detail::Launch;
  T* data() const { return view_.data(); }
  std::size_t stride(int dimension) const { return view_.stride(dimension); }
  std::string label() const { return view_.label(); }

  View view_;
};

inline DeviceView<double> to_device(io::Numbers const& column) {
  DeviceView<double> view(column);
  view.copy_from(column);
  return view;
}

inline Binary<DeviceView<double>> to_device(Binary<io::Numbers> const& columns) {
  Binary<DeviceView<double>> views;
  for_each_member([](char const*, auto& view, auto const& column) { view = to_device(column); },
                  views, columns);
  return views;
}

/// A column that a kernel fills.
template <class T, class Stored = T>
class DeviceOutput {
 public:
  explicit DeviceOutput(std::size_t rows) : column_(rows), view_(column_) {}

  DeviceView<T> const& view() const { return view_; }

  /// Waits for the kernel.
  io::Array<Stored> fetch() const {
    view_.copy_to(column_);
    return column_;
  }

 private:
  io::Array<Stored> column_;
  DeviceView<T> view_;
};

using StatusOutput = DeviceOutput<Status, std::uint8_t>;

}  // namespace precessa::pipeline
