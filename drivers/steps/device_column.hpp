// A column on the host, with its copy in the memory where kernels run. On a CPU they are one.
#pragma once

#include "io/table.hpp"
#include "steps/round_trip.hpp"

#include <Kokkos_Core.hpp>

namespace precessa::drivers {

using Space = Kokkos::DefaultExecutionSpace;

/// It has what a kernel needs of a View, but cannot be indexed, so host code that would touch the
/// memory of a GPU does not compile. The host's `Stored` values are read as `T`.
template <class T, class Stored = T>
class DeviceColumn {
  static_assert(sizeof(T) == sizeof(Stored));

 public:
  using memory_space = Space::memory_space;
  static constexpr int rank = 1;

  DeviceColumn() = default;

  static DeviceColumn sent(io::Array<Stored> const& column) {
    DeviceColumn copy(column, false);
    if (copy.is_apart()) Kokkos::deep_copy(copy.view_, copy.host_view());
    return copy;
  }

  /// For a kernel to fill.
  static DeviceColumn room(std::size_t rows) { return {io::Array<Stored>(rows), true}; }

  /// Waits for the kernels. A column that was sent is not copied back.
  io::Array<Stored> fetch() const {
    Space().fence();
    if (is_result_ && is_apart()) Kokkos::deep_copy(host_view(), view_);
    return column_;
  }

  T* data() const { return view_.data(); }
  std::size_t extent(int dimension) const { return view_.extent(dimension); }
  std::size_t stride(int dimension) const { return view_.stride(dimension); }
  std::string label() const { return view_.label(); }

 private:
  using View = Kokkos::View<T*, memory_space>;

  DeviceColumn(io::Array<Stored> const& column, bool is_result)
      : column_(column), is_result_(is_result) {
    if (is_apart()) {
      view_ = View(Kokkos::view_alloc(Kokkos::WithoutInitializing, std::string("precessa::column")),
                   column.size());
    } else {
      view_ = View(host_view().data(), column.size());
    }
  }

  bool is_apart() const {
    return column_.size() > 0 &&
           (always_copies || !std::is_same_v<memory_space, Kokkos::HostSpace>);
  }

  auto host_view() const {
    return Kokkos::View<T*, Kokkos::HostSpace>(reinterpret_cast<T*>(column_.data()),
                                               column_.size());
  }

  io::Array<Stored> column_;
  View view_;
  bool is_result_ = false;
};

}  // namespace precessa::drivers
