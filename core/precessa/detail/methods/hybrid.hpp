// The orbit average at and below a switch, joined to the exact precession average above it. The
// method `OrbitAveraged` is the hybrid whose switch is infinite.
#pragma once

#include <precessa/detail/methods/averaged.hpp>
#include <precessa/detail/methods/orbit.hpp>
#include <precessa/detail/orbit/circular.hpp>
#include <precessa/detail/orbit/eccentric.hpp>
#include <precessa/detail/orbit/lvk.hpp>

namespace precessa::detail {

/// Which side of the switch the start and each stop of a path are on, and the legs on the far one.
template <class Path, class Model>
class Sides {
 public:
  using Real = typename Path::Real;
  using Convention = typename Model::Convention;

  PRECESSA_DETAIL_OUT_OF_LINE Sides(Path const& path, Convention const& convention,
                                    double switch_at)
      : path_(path),
        convention_(convention),
        start_(convention.own_state(path.start())),
        switch_(convention.own_switch(start_.q, path.switch_or(switch_at))),
        starts_far_(start_.orbit.a > switch_),
        entry_(setting_out(start_)) {
    if (!any(starts_far_)) return;
    BinaryState<Real> at_switch = start_;
    at_switch.orbit = circular_orbit(switch_);
    Leg<Real> inwards = exact_leg(convention.for_average(start_),
                                  convention.for_average(at_switch).orbit.a, path.phase(0));
    if constexpr (!Model::is_eccentric) inwards.t = peters_time(start_, at_switch.orbit, inwards);
    BinaryState<Real> const there = convention.from_average(state_after(start_, inwards), switch_);
    inwards.angles = there.angles;
    inwards.orbit = there.orbit;
    entry_ = select(starts_far_, inwards, entry_);
  }

  /// Where the orbit average begins.
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> entry() const {
    return state_after(start_, entry_);
  }

  /// Where it ends for this stop; NaN if the stop does not need it.
  KOKKOS_INLINE_FUNCTION Real near_stop(std::size_t stop) const {
    Real const a = own_stop(stop);
    return select(a > switch_, select(starts_far_, Real(not_a_number), switch_), a);
  }

  /// The whole way to a stop, given its orbit-averaged leg.
  KOKKOS_INLINE_FUNCTION Leg<Real> whole_way(std::size_t stop, Leg<Real> const& near) const {
    Real const a = path_.goal(stop).a, own = own_stop(stop);
    Leg<Real> end = after(entry_, near);
    if constexpr (!Model::is_eccentric) end.orbit = circular_orbit(a);
    Mask<Real> const ends_far = own > switch_;
    if (any(ends_far)) {
      Leg<Real> inside = select(starts_far_, setting_out(start_), after(entry_, near));
      Mask<Real> const is_stuck = inside.status.is(Status::stopped_early);
      inside.status.code =
          select(is_stuck, Real(double(Status::flux_reversed)), inside.status.code);
      inside.angles.theta1 = select(is_stuck, Real(not_a_number), inside.angles.theta1);
      BinaryState<Real> const departure = state_after(start_, inside);
      Leg<Real> outside = exact_leg(convention_.for_average(departure), a, path_.phase(stop));
      // The model's own separations keep its time, as they do near the merger.
      if constexpr (!Model::is_eccentric) {
        outside.t = peters_time(departure, circular_orbit(own), outside);
      }
      end = select(ends_far, after(inside, outside), end);
    }
    refuse_stars(path_, starts_far_ || ends_far || Real(knows_matter<Model>) == 0, end);
    end.status = convention_.restated(end.status, path_.start(), a, start_.orbit.a, own);
    return end;
  }

 private:
  KOKKOS_INLINE_FUNCTION Real own_stop(std::size_t stop) const {
    auto const [a, v] = path_.goal(stop);
    return convention_.own_separation(start_.q, a, v);
  }

  Path const& path_;
  Convention convention_;
  BinaryState<Real> start_;  ///< in the model's convention, as the next two are
  Real switch_;
  Mask<Real> starts_far_;
  Leg<Real> entry_;
};

template <template <class> class Equations>
struct HybridSolver : SolverDefaults {
  using Convention = typename Equations<double>::Convention;
  static constexpr char const* label = Equations<double>::label;
  static constexpr bool follows_cycles = true, splits_by_shape = true;

  OrbitAveraged near;
  double switch_at;  ///< 0 for the model's own
  Convention convention{};

  template <class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION Plan<Real> plan(Path const& path) const {
    return has_vectors() ? plan_with<WithVectors<Real>>(path) : plan_with<AngleMotion<Real>>(path);
  }

  template <class Path, class Real>
  KOKKOS_INLINE_FUNCTION Mask<Real> pass(Path& path, Plan<Real> const& plan, int number) const {
    return has_vectors() ? pass_with<WithVectors<Real>>(path, plan, number)
                         : pass_with<AngleMotion<Real>>(path, plan, number);
  }

  template <class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION void finish(Path& path) const {
    Sides<Path, Equations<Real>> const sides(path, convention, switch_at);
    for (std::size_t stop = 0; stop < path.stops(); ++stop) {
      Leg<Real> const circular{{}, circular_orbit(sides.near_stop(stop)), 0, {}, {}};
      Leg<Real> leg = path.stored(stop, circular);
      leg.orbit.a = circular.orbit.a;
      path.store(stop, sides.whole_way(stop, leg));
    }
  }

 private:
  template <class Real>
  using WithVectors = VectorMotion<Real, Equations<Real>::is_eccentric>;

  KOKKOS_FORCEINLINE_FUNCTION bool has_vectors() const {
    return near.follows_vectors || near.terms.follows_periastron;
  }

  template <class Motion, class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION Plan<Real> plan_with(Path const& path) const {
    Sides<Path, Equations<Real>> const sides(path, convention, switch_at);
    Itinerary<Real, Equations<Real>, Motion> itinerary(sides.entry(), near.terms, path.matter());
    for (std::size_t stop = 0; stop < path.stops(); ++stop) itinerary.add(sides.near_stop(stop));
    return {itinerary.radians()};
  }

  template <class Motion, class Path, class Real>
  KOKKOS_INLINE_FUNCTION Mask<Real> pass_with(Path& path, Plan<Real> const& plan,
                                              int number) const {
    Sides<Path, Equations<Real>> const sides(path, convention, switch_at);
    OrbitPass<Real, Equations<Real>, Motion> trajectory(sides.entry(), path.matter(), near,
                                                        plan.cost, number);
    Mask<Real> missed = no_lanes<Real>();
    for (std::size_t stop = 0; stop < path.stops(); ++stop) {
      Leg<Real> leg = trajectory.visit(sides.near_stop(stop));
      if (!near.follows_vectors) leg.vectors = {};
      trajectory.judge(leg, number == 0 ? Real(infinity) : distance(leg, path.stored(stop, leg)));
      path.store(stop, leg);
      missed = missed || leg.status.is(Status::tolerance_missed);
    }
    return missed && trajectory.can_gain(number);
  }
};

/// The eccentric equations lack the 3.5PN term and do not keep e = 0, so circles have their own.
PRECESSA_DETAIL_VISITS
template <class Visit>
KOKKOS_INLINE_FUNCTION void with_solver(OrbitAveraged near, bool is_eccentric, Visit const& visit,
                                        double switch_at = infinity) {
  if (is_eccentric && near.model == Model::paper) {
    return visit(HybridSolver<EccentricModel>{{}, near, switch_at});
  }
  near.terms.follows_periastron = false;
  if (near.model == Model::paper) return visit(HybridSolver<CircularModel>{{}, near, switch_at});
  visit(HybridSolver<LvkModel>{{}, near, switch_at, {false, near.model == Model::lvk}});
}

PRECESSA_DETAIL_VISITS
template <class Visit>
KOKKOS_INLINE_FUNCTION void with_solver(Hybrid const& method, bool is_eccentric,
                                        Visit const& visit) {
  with_solver(OrbitAveraged{method.model, method.tolerance, method.terms}, is_eccentric, visit,
              method.switch_at);
}

}  // namespace precessa::detail
