// A column in the memory where kernels run. On a CPU that is the host's own.
#pragma once

#include "base/table.hpp"

#include <Kokkos_Core.hpp>

namespace precessa::drivers {

using Space = Kokkos::DefaultExecutionSpace;

/// The rows of a chunk that are in hand.
struct Part {
  std::size_t first = 0, rows = 0;
};

/// To a kernel it is a View of the part in hand. It cannot be indexed, so host code that would
/// touch the memory of a GPU does not compile. The host's `Stored` values are read as `T`.
template <class T, class Stored = T>
class DeviceColumn {
  static_assert(sizeof(T) == sizeof(Stored));

 public:
  using memory_space = Space::memory_space;
  static constexpr int rank = 1;

  DeviceColumn() = default;

  DeviceColumn(io::Array<Stored> const& column, bool is_apart, Part const* part)
      : column_(column),
        view_(is_apart ? View(Kokkos::view_alloc(Kokkos::WithoutInitializing,
                                                 std::string("precessa::column")),
                              column.size())
                       : View(host_view().data(), column.size())),
        part_(part) {}

  /// All rows.
  io::Array<Stored> const& on_host() const { return column_; }

  void copy_in(Space const& space) const {
    Kokkos::deep_copy(space, in_hand(view_), in_hand(host_view()));
  }
  void copy_back(Space const& space) const {
    Kokkos::deep_copy(space, in_hand(host_view()), in_hand(view_));
  }

  T* data() const { return part_ != nullptr ? view_.data() + part_->first : nullptr; }
  std::size_t extent(int /*dimension*/) const { return part_ != nullptr ? part_->rows : 0; }
  std::size_t stride(int /*dimension*/) const { return 1; }
  std::string label() const { return view_.label(); }

 private:
  using View = Kokkos::View<T*, memory_space>;

  auto host_view() const {
    return Kokkos::View<T*, Kokkos::HostSpace>(reinterpret_cast<T*>(column_.data()),
                                               column_.size());
  }

  template <class Whole>
  auto in_hand(Whole const& whole) const {
    return Kokkos::subview(whole, std::pair{part_->first, part_->first + part_->rows});
  }

  io::Array<Stored> column_;
  View view_;
  Part const* part_ = nullptr;  ///< null if the column is empty
};

}  // namespace precessa::drivers
