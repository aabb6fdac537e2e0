// One orbit-averaged trajectory through the stops of a path, and the estimate of its error. The
// orbits here are in the convention of the model.
#pragma once

#include <precessa/detail/methods/solver.hpp>
#include <precessa/detail/orbit/trajectory.hpp>

namespace precessa::detail {

/// The stops that a binary can reach, and the radians that the way through them takes.
template <class Real, class Model, class Motion>
class Itinerary {
 public:
  KOKKOS_INLINE_FUNCTION Itinerary(BinaryState<Real> const& given, OrbitTerms const& terms,
                                   [[maybe_unused]] Matter<Real> const& matter)
      : terms_(terms) {
    if constexpr (Model::is_eccentric) {
      status_ = validate(given.orbit);
    } else {
      status_.flag(given.orbit.e != 0, Status::needs_circular);
    }
    status_ = graver(status_, validate(given));
    if constexpr (knows_matter<Model>) status_ = graver(status_, validate(matter, true));
    start_ = or_stand_in(status_.is(Status::ok), given);
    a_ = start_.orbit.a;
  }

  /// Adds a stop, or says why it is left out.
  KOKKOS_INLINE_FUNCTION Statuses<Real> add(Real const& a) {
    Statuses<Real> status = status_;
    status.flag(!(a > 1), Status::bad_target);
    Real const radians = radians_ + phase_between<Model, Motion>(holes_of(circular_twin(start_)),
                                                                 terms_, start_.orbit, a_, a);
    status.flag(!(radians <= longest_phase), Status::too_many_cycles);
    Mask<Real> const goes = status.is(Status::ok);
    a_ = select(goes, a, a_);
    radians_ = select(goes, radians, radians_);
    return status;
  }

  /// A stand-in where the given one is bad.
  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> const& start() const { return start_; }
  KOKKOS_FORCEINLINE_FUNCTION Real const& radians() const { return radians_; }

 private:
  OrbitTerms terms_;
  Statuses<Real> status_;
  BinaryState<Real> start_;
  Real a_, radians_ = 0;
};

/// The error that shorter steps cannot remove: the rounding of the frequency, times the phase.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real rounding_error(Real const& radians) {
  return machine_epsilon * (radians + 10);
}

/// One pass along a path of so many radians in all.
template <class Real, class Model, class Motion>
class OrbitPass {
 public:
  static constexpr int most_passes = 7;

  KOKKOS_INLINE_FUNCTION OrbitPass(BinaryState<Real> const& start, Matter<Real> const& matter,
                                   OrbitAveraged const& method, Real const& radians, int number)
      : itinerary_(start, method.terms, matter),
        trajectory_(
            circular_twin(itinerary_.start()), itinerary_.start().orbit, method.terms,
            equations_of<Model>(holes_of(circular_twin(itinerary_.start())), method, matter)),
        tolerance_(method.tolerance),
        reach_(reach_of(number, radians)) {}

  /// Goes on to the next stop. The status is that of the way alone, until `judge` has seen it.
  KOKKOS_INLINE_FUNCTION Leg<Real> visit(Real const& a) {
    Statuses<Real> status = itinerary_.add(a);
    Mask<Real> const wanted = status.is(Status::ok);
    Statuses<Real> const outcome = trajectory_.advance(a, wanted, reach_);
    auto const is_note = outcome.is(Status::held_circular) || outcome.is(Status::stopped_early);
    note_.code = select(is_note, outcome.code, Real(0));
    status.code = select(wanted && !is_note, outcome.code, status.code);
    OrbitPoint<Real> const point = trajectory_.point();
    status.flag(!(point.p > 1), Model::is_eccentric ? Status::bad_target : Status::flux_reversed);

    Mask<Real> const arrived = status.is(Status::ok);
    auto const kept = [&](Real const& x) { return select(arrived, x, Real(not_a_number)); };
    Leg<Real> leg{map_members(point.angles, kept),
                  {{a, kept(point.e), kept(point.p)}, 0},
                  kept(point.t),
                  status,
                  point.vectors};
    if constexpr (Motion::has_vectors) {
      for_each_component([&](Real& x) { x = kept(x); }, leg.vectors);
    }
    return leg;
  }

  /// `change` is the `distance` of the last stop from where the pass before put it.
  KOKKOS_INLINE_FUNCTION void judge(Leg<Real>& leg, Real const& change) const {
    constexpr double error_per_change = 1.0 / 10;  // 1/25 for an exact eighth power
    Real const error = max(rounding_error(itinerary_.radians()), error_per_change * change);
    leg.status.flag(!(error <= tolerance_), Status::tolerance_missed);
    leg.status = graver(leg.status, note_);
    leg.status.flag(is_too_close(min(itinerary_.start().orbit.p, leg.orbit.p)), Status::below_r10);
  }

  /// Whether a pass after this one could meet the tolerance.
  KOKKOS_INLINE_FUNCTION Mask<Real> can_gain(int number) const {
    Real const passes = number + 1;
    return passes < most_passes &&
           (passes < 3 || rounding_error(itinerary_.radians()) <= tolerance_);
  }

 private:
  /// Most paths are done after pass 1.
  KOKKOS_INLINE_FUNCTION Real reach_of(int number, Real const& radians) const {
    // Each pass takes steps that are shorter by `refinement`, so its error is 1.5^8 = 26 times
    // less.
    constexpr double longest = 1.8, refinement = 1.5;
    Real const tolerance = max(rounding_error(radians), Real(tolerance_));
    Real reach = min(Real(longest),
                     refinement * sqrt(sqrt(sqrt(tolerance / Motion::typical_error(radians + 1)))));
    for (int i = 0; i < number; ++i) reach = reach / refinement;
    return reach;
  }

  Itinerary<Real, Model, Motion> itinerary_;
  Trajectory<Real, Model, Motion> trajectory_;
  double tolerance_;
  Real reach_;
  Statuses<Real> note_;  ///< on the way to the last stop
};

/// The largest difference in the components of the spins' directions and of the vectors, in e, and
/// in the logarithms of t and p. It is NaN if either leg is.
template <class Real>
KOKKOS_INLINE_FUNCTION Real distance(Leg<Real> const& one, Leg<Real> const& other) {
  Directions<Real> const a = directions_of(one.angles), b = directions_of(other.angles);
  Real const sines_a = a.theta1.sin * a.theta2.sin, sines_b = b.theta1.sin * b.theta2.sin;
  Real largest = abs(a.theta1.cos - b.theta1.cos);
  auto const see = [&](Real const& x, Real const& y) { largest = max(abs(x - y), largest); };
  see(a.theta2.cos, b.theta2.cos);
  see(sines_a * a.deltaphi.cos, sines_b * b.deltaphi.cos);
  see(sines_a * a.deltaphi.sin, sines_b * b.deltaphi.sin);
  see(one.orbit.e, other.orbit.e);
  see(one.orbit.p / other.orbit.p, 1);
  // The time can return to 0, so it is measured against that left to the merger as well.
  see((one.t - other.t) / (abs(one.t) + 5.0 / 64 * square(square(one.orbit.p))), 0);
  for_each_component(see, one.vectors, other.vectors);
  return largest;
}

}  // namespace precessa::detail
