// From the columns of a call to the launches of a method's solvers.
#pragma once

#include <precessa/evolve.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>
#include <precessa/kernels/detail/launch.hpp>
#include <precessa/kernels/detail/order.hpp>
#include <precessa/kernels/detail/target_bodies.hpp>

namespace precessa::kernels::detail {

inline void require(char const* label, bool is_met, char const* need) {
  if (!is_met) throw std::invalid_argument(std::string(label) + ": " + need);
}

template <class Method>
void require_usable(char const* label, Method const& method) {
  char const* const need = unmet_need(method);
  require(label, need == nullptr, need);
}

/// A View of constants is no room.
inline double* writable(double* room) { return room; }
inline double* writable(double const* /*room*/) { return nullptr; }

template <class Solver>
struct PlannedCost {
  Evolve<Solver> body;
  KOKKOS_INLINE_FUNCTION double operator()(int path) const {
    return body.solver.plan(PathPack<double>(body, {{static_cast<std::size_t>(path), 1}})).cost;
  }
};

/// Launches the solver that it is called with.
template <class Space>
struct Follow {
  Space space;
  std::size_t rows;
  PathColumns columns;
  double* room = nullptr;  ///< for `order_by_cost`

  template <class Solver>
  void operator()(Solver const& solver, Shapes shapes = Shapes::all) const {
    Evolve<Solver> body{columns, solver, shapes};
    require(Solver::label, body.stops > 0 && rows % body.stops == 0, "stops must divide the rows");
    if (!Solver::follows_cycles) body.stops = 1;
    if (Watch* const watch = Watching::current()) watch->start(rows / body.stops);
    int const* order = nullptr;
    if constexpr (Solver::follows_cycles &&
                  !Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible) {
      order =
          order_by_cost(Solver::label, space, rows / body.stops, PlannedCost<Solver>{body}, room);
    }
    Launch<Space>(Solver::label, space, rows / body.stops)(body, order);
  }
};

/// Launches each solver of a method on the paths that are its own.
template <class Space, class Method>
void follow_by(Method const& method, Follow<Space> const& follow) {
  bool is_split = false;
  precessa::detail::with_solver(method, false, [&](auto const& solver) {
    is_split = solver.splits_by_shape && follow.columns.starts.orbit.e != nullptr;
    follow(solver, is_split ? Shapes::circular : Shapes::all);
  });
  if (!is_split) return;
  precessa::detail::with_solver(method, true,
                                [&](auto const& solver) { follow(solver, Shapes::eccentric); });
}

/// Enqueues what finds the goals, the method, and what judges the targets.
template <class Space, class Method>
void follow_to(Target<Input, Input, Input> const& targets, Method const& method,
               Follow<Space> follow) {
  PathColumns& columns = follow.columns;
  Orbit<double*> const& orbit = columns.ends.orbit;
  TargetColumns const aimed{targets, columns.starts, columns.ends};
  bool const has_frequency = targets.frequency.values != nullptr || targets.frequency.constant != 0;
  columns.goals = {targets.separation, {nullptr, 0}};
  if (has_frequency) {
    require("precessa::evolve", orbit.a && orbit.v,
            "with a frequency for a target, the results need Views for a and v");
    columns.goals = {{orbit.a, 0}, {orbit.v, 0}};
  }
  if (orbit.a != nullptr || orbit.v != nullptr) {
    Launch<Space>("precessa::find_goals", follow.space, follow.rows).row_by_row(FindGoals{aimed});
  }
  follow_by(method, follow);
  if (has_frequency) {
    Launch<Space>("precessa::add_target_statuses", follow.space, follow.rows)
        .row_by_row(AddTargetStatuses{aimed});
  }
  if (columns.ends.t != nullptr && (has_frequency || columns.starts.orbit.v != nullptr)) {
    Launch<Space>("precessa::observe_times", follow.space, follow.rows)
        .row_by_row(ObserveTimes{aimed, precessa::detail::clock_of(method)});
  }
}

}  // namespace precessa::kernels::detail
