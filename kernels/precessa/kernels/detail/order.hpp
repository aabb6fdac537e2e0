// A GPU's warp takes as long as its slowest thread, so paths of like cost should be neighbours.
// This is a counting sort on the logarithm of the cost, dearest first, in memory that the caller
// gives.
#pragma once

#include <precessa/math/real.hpp>

#include <Kokkos_Core.hpp>

#include <climits>
#include <cstdint>

namespace precessa::kernels::detail {

/// `cost_of(path)` is from 0 up. The order within a class differs from run to run.
template <class CostOf>
struct OrderByCost {
  static constexpr int classes = 128;
  struct Clear {};
  struct Count {};
  struct Sum {};
  struct Place {};

  CostOf cost_of;
  int *order, *counts;
  std::uint8_t* class_of;

  KOKKOS_INLINE_FUNCTION void operator()(Clear, int i) const { counts[i] = 0; }
  KOKKOS_INLINE_FUNCTION void operator()(Count, int path) const {
    constexpr double classes_per_e_fold = 7;
    double const rank = min(classes_per_e_fold * log(1 + cost_of(path)), classes - 1.0);
    class_of[path] = static_cast<std::uint8_t>(classes - 1 - static_cast<int>(rank));
    Kokkos::atomic_add(&counts[class_of[path]], 1);
  }
  KOKKOS_INLINE_FUNCTION void operator()(Sum, int /*only*/) const {
    for (int i = 0, before = 0; i < classes; ++i) {
      before += counts[i];
      counts[i] = before - counts[i];
    }
  }
  KOKKOS_INLINE_FUNCTION void operator()(Place, int path) const {
    order[Kokkos::atomic_fetch_add(&counts[class_of[path]], 1)] = path;
  }
};

/// Enqueues the sort in `room`, which has a double for each path, and gives the place of its
/// result. That is null if there is no room, or too few paths to gain.
template <class Space, class CostOf>
int const* order_by_cost(char const* label, Space const& space, std::size_t paths,
                         CostOf const& cost_of, void* room) {
  using Sort = OrderByCost<CostOf>;
  if (room == nullptr || paths < 2 * Sort::classes || paths > INT_MAX) return nullptr;
  int const count = static_cast<int>(paths);
  int* const order = static_cast<int*>(room);
  int* const counts = order + count;
  Sort const sort{cost_of, order, counts, reinterpret_cast<std::uint8_t*>(counts + Sort::classes)};
  auto const stage = [&](auto tag, int size) {
    Kokkos::parallel_for(label, Kokkos::RangePolicy<Space, decltype(tag)>(space, 0, size), sort);
  };
  stage(typename Sort::Clear(), Sort::classes);
  stage(typename Sort::Count(), count);
  stage(typename Sort::Sum(), 1);
  stage(typename Sort::Place(), count);
  return order;
}

}  // namespace precessa::kernels::detail
