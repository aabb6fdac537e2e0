// The loop of the orbit-averaged inspirals. Its rows are paths: a binary and its stops.
#pragma once

#include <precessa/detail/orbit/trajectory.hpp>
#include <precessa/kernels/detail/lanes.hpp>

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

/// Each column has `stops` consecutive rows for a path, which starts from the first of them.
struct OrbitColumns {
  Binary<double const*> binaries;
  Input a, e, target;
  OrbitPoint<double*> points;  ///< e, p and the vectors are null if they are not wanted
  Status* status;
  std::size_t stops;
  double tolerance;
  OrbitTerms terms;
  Settings settings;
};

/// One pass over the paths of one pack.
template <class Real, class Model, class Motion>
class OrbitPass {
 public:
  /// Each pass takes steps that are shorter by this, so its error is smaller by 1.5^8 = 26.
  static constexpr double refinement = 1.5;

  KOKKOS_INLINE_FUNCTION OrbitPass(OrbitColumns const& columns, Lanes<Real> const& paths)
      : columns_(columns), paths_(paths) {
    Binary<Real> const given = map_members(columns.binaries, [&](double const* column) {
      return load({column, 0}, 0);
    });
    Ellipse<Real> const orbit{load(columns.a, 0), load(columns.e, 0), given.r};
    if constexpr (Model::is_eccentric) status_ = validate(orbit);
    status_.code = select(status_.is(Status::ok), validate(given).code, status_.code);
    Mask<Real> const valid = status_.is(Status::ok);
    binary_ = precessa::detail::or_stand_in(valid, given);
    orbit_ = {select(valid, orbit.a, binary_.r), select(valid, orbit.e, Real(0)), binary_.r};
  }

  /// The radians that each path takes, which is its cost.
  KOKKOS_INLINE_FUNCTION Real phase() const {
    Plan plan{orbit_.a, 0};
    for (std::size_t stop = 0; stop < columns_.stops; ++stop)
      extend(plan, load(columns_.target, stop));
    return plan.phase;
  }

  /// Stores every stop. From pass 1 on, what the pass before stored gives the error.
  KOKKOS_INLINE_FUNCTION void run(int pass, Real const& phase) const {
    constexpr double error_per_change = 1.0 / 10;  // 1/25 for an exact eighth power
    Real const reach = reach_of(pass, phase);
    precessa::detail::Trajectory<Real, Model, Motion> trajectory(binary_, orbit_, columns_.terms);
    Plan plan{orbit_.a, 0};
    for (std::size_t stop = 0; stop < columns_.stops; ++stop) {
      Real const target = load(columns_.target, stop);
      Statuses<Real> status = extend(plan, target);
      Mask<Real> const wanted = status.is(Status::ok);
      Statuses<Real> const outcome = trajectory.advance(target, wanted, reach);
      Mask<Real> const held = outcome.is(Status::held_circular);
      status.code = select(wanted && !held, outcome.code, status.code);
      OrbitPoint<Real> const point = trajectory.point();
      status.flag(!(point.p > 1), Status::bad_target);
      Mask<Real> const arrived = status.is(Status::ok);

      Real error = infinity;
      if (pass > 0)
        error = error_per_change * precessa::detail::distance(point, stored(point, stop));
      status.flag(!(max(rounding(plan.phase), error) <= columns_.tolerance),
                  Status::tolerance_missed);
      status.flag(held, Status::held_circular);
      status.flag(precessa::detail::is_too_close(min(orbit_.p, point.p)), Status::below_r10);
      for_each_column(
          [&](double* column, Real const& value) {
            paths_.scatter(select(arrived, value, Real(not_a_number)),
                           [&](std::size_t path, double x) { column[row(path, stop)] = x; });
          },
          point);
      paths_.scatter(status.code, [&](std::size_t path, double code) {
        columns_.status[row(path, stop)] = status_of({code});
      });
    }
  }

  /// The error that shorter steps cannot remove: the rounding of the frequency, times the phase.
  template <class Number>
  KOKKOS_FORCEINLINE_FUNCTION static Number rounding(Number const& phase) {
    return machine_epsilon * (phase + 10);
  }

 private:
  /// How far a path has come, leaving out the stops that it cannot reach.
  struct Plan {
    Real a, phase;
  };

  KOKKOS_INLINE_FUNCTION Statuses<Real> extend(Plan& plan, Real const& target) const {
    Statuses<Real> status = status_;
    status.flag(!(target > 1), Status::bad_target);
    Real const phase = plan.phase + precessa::detail::phase_between<Model, Motion>(
                                        holes_of(binary_), columns_.terms, orbit_, plan.a, target);
    status.flag(!(phase <= precessa::detail::longest_phase), Status::too_many_cycles);
    Mask<Real> const goes = status.is(Status::ok);
    plan = {select(goes, target, plan.a), select(goes, phase, plan.phase)};
    return status;
  }

  /// The error is about `typical` phase reach^8, as measured on the paper's population. Most paths
  /// are then done after pass 1.
  KOKKOS_INLINE_FUNCTION Real reach_of(int pass, Real const& phase) const {
    constexpr double typical = 1e-7, longest = 1.2;
    Real const tolerance = max(rounding(phase), Real(columns_.tolerance));
    Real reach =
        min(Real(longest), refinement * sqrt(sqrt(sqrt(tolerance / (typical * (phase + 100))))));
    for (int i = 0; i < pass; ++i) reach = reach / refinement;
    return reach;
  }

  KOKKOS_INLINE_FUNCTION OrbitPoint<Real> stored(OrbitPoint<Real> point, std::size_t stop) const {
    for_each_column([&](double* column, Real& value) { value = load({column, 0}, stop); }, point);
    return point;
  }

  /// Calls `visit(column, member of point)` for each column that is wanted.
  template <class Visit, class Point>
  KOKKOS_FORCEINLINE_FUNCTION void for_each_column(Visit const& visit, Point& point) const {
    OrbitPoint<double*> const& columns = columns_.points;
    auto const if_wanted = [&](double* column, auto& value) {
      if (column != nullptr) visit(column, value);
    };
    if_wanted(columns.angles.theta1, point.angles.theta1);
    if_wanted(columns.angles.theta2, point.angles.theta2);
    if_wanted(columns.angles.deltaphi, point.angles.deltaphi);
    if_wanted(columns.t, point.t);
    if_wanted(columns.e, point.e);
    if_wanted(columns.p, point.p);
    if constexpr (Motion::has_vectors)
      for_each_component(if_wanted, columns.vectors, point.vectors);
  }

  KOKKOS_FORCEINLINE_FUNCTION std::size_t row(std::size_t path, std::size_t stop) const {
    return path * columns_.stops + stop;
  }

  KOKKOS_INLINE_FUNCTION Real load(Input const& input, std::size_t stop) const {
    if (input.values == nullptr) return input.constant;
    return paths_.gather([&](std::size_t path) { return input.values[row(path, stop)]; });
  }

  OrbitColumns const& columns_;
  Lanes<Real> paths_;
  Statuses<Real> status_;
  Binary<Real> binary_;
  Ellipse<Real> orbit_;
};

/// Paths of like cost share a pack. Those that miss the tolerance are gathered for another pass.
template <template <class> class Model>
struct EvolveOrbit : OrbitColumns {
  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    if (points.vectors.l.x != nullptr || terms.follows_periastron) {
      follow<Real, precessa::detail::VectorMotion<Real, Model<Real>::is_eccentric>>(tile);
    } else {
      follow<Real, precessa::detail::AngleMotion<Real>>(tile);
    }
  }

 private:
  template <class Real, class Motion>
  KOKKOS_INLINE_FUNCTION void follow(Rows const& tile) const {
    using Pass = OrbitPass<Real, Model<Real>, Motion>;
    constexpr int most_passes = 7;
    double phases[tile_capacity<Real>];
    int order[tile_capacity<Real>];
    auto const phase_of = [&](std::size_t path) -> double& { return phases[path - tile.first]; };
    for_each_pack<Real>(tile, [&](Lanes<Real> const& paths) {
      paths.scatter(Pass(*this, paths).phase(),
                    [&](std::size_t path, double phase) { phase_of(path) = phase; });
    });
    for (int i = 0; i < tile.count; ++i) order[i] = i;
    if constexpr (tile_capacity < Real >> 1) {
      sort_by_falling([&](int i) { return phases[i]; }, order, tile.count);
    }

    Rows left{tile.first, tile.count, order};
    for (int pass = 0; pass < most_passes && left.count > 0; ++pass) {
      for_each_pack<Real>(left, [&](Lanes<Real> const& paths) {
        Pass(*this, paths).run(pass, paths.gather(phase_of));
      });
      int count = 0;
      for (int i = 0; i < left.count; ++i) {
        bool const can_gain = pass < 2 || Pass::rounding(phase_of(left[i])) <= tolerance;
        if (can_gain && has_missed(left[i])) order[count++] = order[i];
      }
      left.count = count;
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION bool has_missed(std::size_t path) const {
    for (std::size_t row = path * stops; row < (path + 1) * stops; ++row) {
      if (status[row] == Status::tolerance_missed) return true;
    }
    return false;
  }
};

}  // namespace precessa::kernels::detail
