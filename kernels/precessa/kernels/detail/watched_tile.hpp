// The kernels' side of a `Watch`. What a body calls is forced inline, as each instruction set
// compiles it.
#pragma once

#include <precessa/detail/interruption.hpp>
#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/kernels/watch.hpp>

namespace precessa::kernels::detail {

inline thread_local WatchedTile* watched_tile = nullptr;

/// Lives while a thread of the host runs a tile.
class WatchedTile {
 public:
  WatchedTile(Watch& watch, int paths)
      : watch_(watch), parts_left_(Watch::parts_of_path * static_cast<std::uint64_t>(paths)) {
    watched_tile = this;
    precessa::detail::interruption = &watch.is_stopped_;
  }
  WatchedTile(WatchedTile const&) = delete;
  WatchedTile& operator=(WatchedTile const&) = delete;
  ~WatchedTile() {
    watch_.parts_done_ += parts_left_;
    watched_tile = nullptr;
    precessa::detail::interruption = nullptr;
  }

  __attribute__((always_inline)) void add(double paths) {
    double const parts = paths * Watch::parts_of_path;
    if (!(parts >= 0 && parts <= static_cast<double>(parts_left_))) return;
    parts_left_ -= static_cast<std::uint64_t>(parts);
    watch_.parts_done_.fetch_add(static_cast<std::uint64_t>(parts), std::memory_order_relaxed);
  }

 private:
  Watch& watch_;
  std::uint64_t parts_left_;
};

/// Reports the passes over some paths, each in proportion to its planned cost.
class PassProgress {
 public:
  KOKKOS_FORCEINLINE_FUNCTION explicit PassProgress(int paths) : paths_(paths) {}

  KOKKOS_FORCEINLINE_FUNCTION void expect(double cost) { total_cost_ += cost; }

  /// Pass `number` over these paths has ended, and those in `again` need another.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION void count(Lanes<Real> const& paths, Real const& cost,
                                         Mask<Real> const& again, int number) const {
    if (PRECESSA_DETAIL_ON_HOST(watched_tile == nullptr, true) || !(total_cost_ > 0)) return;
    // A pass that is not the last has done about this much of what was left.
    constexpr double share_of_pass = 0.35;
    [[maybe_unused]] double done = 0;
    paths.scatter(select(again, share_of_pass * cost, cost),
                  [&](std::size_t /*path*/, double part) { done += part; });
    for (int i = 0; i < number; ++i) done *= 1 - share_of_pass;
    PRECESSA_DETAIL_ON_HOST(watched_tile->add(paths_ * done / total_cost_), void(paths_));
  }

 private:
  int paths_;
  double total_cost_ = 0;
};

}  // namespace precessa::kernels::detail
