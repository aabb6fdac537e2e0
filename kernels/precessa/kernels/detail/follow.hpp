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

/// Whether any of the `results` shares memory with the starts. Each has so many `rows`, or is null.
inline bool overlaps(BinaryState<double const*> const& starts,
                     std::initializer_list<double const*> results, std::size_t rows) {
  std::less<> const before;
  auto const& [q, chi1, chi2, angles, orbit] = starts;
  for (double const* const start : {q, chi1, chi2, angles.theta1, angles.theta2, angles.deltaphi,
                                    orbit.a, orbit.e, orbit.p, orbit.v}) {
    for (double const* const result : results) {
      if (start && result && before(start, result + rows) && before(result, start + rows))
        return true;
    }
  }
  return false;
}

inline constexpr char const* needs_no_overlap = "the results must not overlap the starts";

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
    // The exact method alone has read a start for the last time when it writes the angles.
    Angles<double*> const& ends = columns.ends.angles;
    require(Solver::label,
            std::is_same_v<Solver, precessa::detail::ExactSolver> ||
                !overlaps(columns.starts, {ends.theta1, ends.theta2, ends.deltaphi}, rows),
            needs_no_overlap);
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
  require(
      "precessa::evolve",
      !overlaps(columns.starts, {orbit.a, orbit.e, orbit.p, orbit.v, columns.ends.t}, follow.rows),
      needs_no_overlap);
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
