// The loop of every inspiral. Its rows are paths.
#pragma once

#include <precessa/kernels/detail/paths.hpp>
#include <precessa/kernels/detail/watched_tile.hpp>

namespace precessa::kernels::detail {

/// Shell's sort, since std::sort would be compiled for each instruction set under one name.
template <class Cost>
KOKKOS_FORCEINLINE_FUNCTION void sort_by_falling(Cost const& cost, int* items, int count) {
  for (int gap = count / 3 + 1; count > 1; gap = gap / 3 + 1) {
    for (int i = gap; i < count; ++i) {
      int const item = items[i];
      int j = i;
      for (; j >= gap && cost(items[j - gap]) < cost(item); j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
    if (gap == 1) return;
  }
}

enum class Shapes { all, circular, eccentric };

/// Paths of like cost share a pack, and those that need another pass are gathered for it.
template <class Solver>
struct Evolve : PathColumns {
  Solver solver;
  Shapes shapes = Shapes::all;  ///< the other paths are left to another solver

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    using Plan = precessa::detail::Plan<Real>;
    double costs[Solver::follows_cycles || Solver::learns_cost ? tile_capacity<Real> : 1];
    int order[tile_capacity<Real>], missed[tile_capacity<Real>];
    auto const cost_of = [&](std::size_t path) -> double& { return costs[path - tile.first]; };
    [[maybe_unused]] auto const sort = [&](int* paths, int count) {
      if (tile_capacity < Real >> 1) sort_by_falling([&](int i) { return costs[i]; }, paths, count);
    };
    PassProgress progress(tile.count);

    Rows taken = tile;
    if constexpr (Solver::follows_cycles) {
      taken = {tile.first, 0, order};
      for (int i = 0; i < tile.count; ++i) {
        if (takes(tile[i])) order[taken.count++] = i;
      }
      for_each_pack<Real>(taken, [&](Lanes<Real> const& paths) {
        paths.scatter(
            solver.plan(PathPack<Real>(*this, paths)).cost,
            [&](std::size_t path, double cost) { progress.expect(cost_of(path) = cost); });
      });
      sort(order, taken.count);
    }

    Rows left = taken;
    for (int number = 0; left.count > 0; ++number) {
      int count = 0;
      for_each_pack<Real>(left, [&](Lanes<Real> const& paths) {
        PathPack<Real> pack(*this, paths);
        Plan plan;
        if constexpr (Solver::follows_cycles) plan.cost = paths.gather(cost_of);
        Mask<Real> const again = solver.pass(pack, plan, number);
        if constexpr (Solver::follows_cycles) progress.count(paths, plan.cost, again, number);
        if (!any(again)) return;
        if constexpr (Solver::learns_cost) {
          paths.scatter(plan.cost, [&](std::size_t path, double cost) { cost_of(path) = cost; });
        }
        paths.scatter(select(again, Real(1), Real(0)), [&](std::size_t path, double flag) {
          if (flag > 0) missed[count++] = static_cast<int>(path - tile.first);
        });
      });
      if constexpr (Solver::learns_cost) sort(missed, count);
      left = {tile.first, count, missed};
    }

    for_each_pack<Real>(taken, [&](Lanes<Real> const& paths) {
      PathPack<Real> pack(*this, paths);
      solver.finish(pack);
    });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION bool takes(std::size_t path) const {
    return shapes == Shapes::all ||
           (starts.orbit.e[path * stops] == 0) == (shapes == Shapes::circular);
  }
};

template <class Solver>
inline constexpr unsigned gpu_blocks<Evolve<Solver>> = Solver::follows_cycles ? 2 : 3;

}  // namespace precessa::kernels::detail
