// Columns to and from the memory in which kernels run. On a CPU nothing is copied.
#pragma once

#include "io/table.hpp"

#include <precessa/status.hpp>

#include <Kokkos_Core.hpp>

namespace precessa::pipeline {

using Space = Kokkos::DefaultExecutionSpace;

template <class T>
using DeviceView = Kokkos::View<T*, Space::memory_space>;

inline constexpr bool is_host_memory = std::is_same_v<Space::memory_space, Kokkos::HostSpace>;

/// Room on the device for `column`, whose bytes are read as `T`. The column must outlive it.
template <class T, class Stored>
DeviceView<T> device_room(io::Array<Stored> const& column) {
  static_assert(sizeof(T) == sizeof(Stored));
  if constexpr (is_host_memory) {
    return DeviceView<T>(reinterpret_cast<T*>(column.data()), column.size());
  } else {
    return DeviceView<T>(Kokkos::view_alloc(Kokkos::WithoutInitializing, "precessa::column"),
                         column.size());
  }
}

template <class T, class Stored>
auto host_view(io::Array<Stored> const& column) {
  return Kokkos::View<T*, Kokkos::HostSpace>(reinterpret_cast<T*>(column.data()), column.size());
}

inline DeviceView<double> to_device(io::Numbers const& column) {
  DeviceView<double> view = device_room<double>(column);
  if constexpr (!is_host_memory) Kokkos::deep_copy(view, host_view<double>(column));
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
  explicit DeviceOutput(std::size_t rows) : column_(rows), view_(device_room<T>(column_)) {}

  DeviceView<T> const& view() const { return view_; }

  /// Waits for the kernel.
  io::Array<Stored> fetch() const {
    Space().fence();
    if constexpr (!is_host_memory) Kokkos::deep_copy(host_view<T>(column_), view_);
    return column_;
  }

 private:
  io::Array<Stored> column_;
  DeviceView<T> view_;
};

using StatusOutput = DeviceOutput<Status, std::uint8_t>;

}  // namespace precessa::pipeline
