// The copies and kernels of one chunk. They are first listed, and then run for one part of the rows
// after another, so that a GPU can copy one part while it computes the next.
#pragma once

#include "device/device_column.hpp"

#include <precessa/kernels/settings.hpp>

#include <functional>
#include <set>
#include <stdexcept>

namespace precessa::drivers {

class Schedule {
 public:
  using Launch = std::function<void(Space const&, kernels::Settings const&)>;

  /// No part ends within a `group` of rows. `always_copies` makes a CPU copy as a GPU must.
  Schedule(std::size_t rows, std::size_t group, bool always_copies)
      : rows_(rows),
        group_(group),
        is_apart_(always_copies || !std::is_same_v<Space::memory_space, Kokkos::HostSpace>) {}
  Schedule(Schedule const&) = delete;
  Schedule& operator=(Schedule const&) = delete;

  DeviceColumn<double> send(io::Numbers const& column) {
    if (column.size() == 0) return {};
    if (column.size() != rows_) throw std::logic_error("the columns of a chunk differ in length");
    DeviceColumn<double> copy(column, is_apart_, &part_);
    is_on_host_.insert(column.data());
    if (is_apart_) copies_in_.emplace_back([copy](Space const& space) { copy.copy_in(space); });
    return copy;
  }

  /// For a kernel to fill.
  template <class T = double, class Stored = T>
  DeviceColumn<T, Stored> allocate() {
    return {io::Array<Stored>(rows_), is_apart_ && rows_ > 0, &part_};
  }

  /// It must hold the columns that it uses.
  void add(Launch launch) { launches_.push_back(std::move(launch)); }

  /// The result has its values once `run` has returned.
  template <class T, class Stored>
  io::Array<Stored> fetch(DeviceColumn<T, Stored> const& column) {
    io::Array<Stored> const& values = column.on_host();
    if (is_apart_ && values.size() > 0 && is_on_host_.insert(values.data()).second) {
      copies_back_.emplace_back([column](Space const& space) { column.copy_back(space); });
    }
    return values;
  }

  void run(kernels::Settings const& settings);

 private:
  using Copy = std::function<void(Space const&)>;

  std::vector<Part> parts() const;

  std::size_t rows_, group_;
  bool is_apart_;
  Part part_{0, rows_};
  std::set<void const*> is_on_host_;
  std::vector<Copy> copies_in_, copies_back_;
  std::vector<Launch> launches_;
};

}  // namespace precessa::drivers
