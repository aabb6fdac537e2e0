// The orbit-averaged inspiral of one binary, for any model and either set of variables.
//
// Each step covers the same angle, its `reach`, of the fastest oscillation. The cost is then known
// in advance, no step is wasted, and the error goes as reach^8, so two runs tell how large it is.
#pragma once

#include <precessa/detail/interruption.hpp>
#include <precessa/detail/orbit/motion.hpp>
#include <precessa/detail/phase_space.hpp>

namespace precessa {

/// A binary somewhere on its orbit-averaged inspiral.
template <class Real>
struct OrbitPoint {
  Angles<Real> angles;
  Real t;                 ///< since the start; negative outwards
  Real e, p;              ///< as in `Ellipse`
  Momenta<Real> vectors;  ///< the unit vector along L and the dimensionless spins, if followed
};

namespace detail {

/// The most radians of its fastest oscillation that a binary is followed for: about a minute.
inline constexpr double longest_phase = 1e7;

/// The radians between the orbit `start` and the semi-major axis `a`, at leading order.
template <class Model, class Motion, class Real>
KOKKOS_INLINE_FUNCTION Real phase_between(Holes<Real> const& holes, OrbitTerms const& terms,
                                          Ellipse<Real> const& start, Real const& from,
                                          Real const& to) {
  auto const phase_from_merger = [&](Real p) {
    if constexpr (Model::is_eccentric) p = peters_ellipse(start, p).p;
    return p * (5.0 / 96 * Motion::leading_frequency(holes, terms) * sqrt(p) +
                15.0 / 128 * (holes.a1 + holes.a2));
  };
  Real const phase = abs(phase_from_merger(to) - phase_from_merger(from)) / (holes.m1 * holes.m2);
  return select(from < infinity && to < infinity, phase, Real(infinity));
}

template <class Real, class Model, class Motion>
class Trajectory {
 public:
  /// `binary` is valid, and its r is `orbit.p`.
  KOKKOS_INLINE_FUNCTION Trajectory(Binary<Real> const& binary, Ellipse<Real> const& orbit,
                                    OrbitTerms const& terms)
      : Trajectory(binary, orbit, terms, Model(holes_of(binary), terms)) {}

  KOKKOS_INLINE_FUNCTION Trajectory(Binary<Real> const& binary, Ellipse<Real> const& orbit,
                                    OrbitTerms const& terms, Model const& model)
      : binary_(binary), orbit_(orbit), model_(model), a_(orbit.a) {
    y_ = motion_.start(binary, terms);
    y_[own_variable] = model.own_at(orbit);
  }

  /// Moves the lanes in `wanted` to the semi-major axis `a`. One that fails stays where it was.
  KOKKOS_INLINE_FUNCTION Statuses<Real> advance(Real const& a, Mask<Real> const& wanted,
                                                Real const& reach) {
    constexpr double secular_frequency = Model::secular_frequency, shortest_step = 1e-13;
    Real const end = reciprocal_sqrt(a);
    Real x = reciprocal_sqrt(a_), phase = 0;
    State y = y_;
    Statuses<Real> status;
    Mask<Real> has_crossed = no_lanes<Real>();
    Sample beyond{x, 0};
    for (Mask<Real> active = wanted && x != end && !has_stopped_;
         any(active) && !is_interrupted();) {
      auto const first = motion_.slopes(model_, x, y);
      Real const longest = reach * x / (first.frequency * x + secular_frequency);
      Real const next = min(max(end, x - longest), x + longest);
      Real slowest = first.of[time_variable];
      Vector<Real> chord = first.chord;
      State stepped =
          dop853_step(x, y, first.of, next - x, [&](Real const& at, State const& trial) {
            auto const slopes = motion_.slopes(model_, at, trial);
            slowest = min(slowest, slopes.of[time_variable]);
            chord = slopes.chord;
            return slopes.of;
          });
      Motion::mend(stepped, chord, next - x);
      if (follows_pesummary(model_)) {
        Mask<Real> const stops = active && !(slowest > 0);
        has_stopped_ = has_stopped_ || stops;
        has_crossed = has_crossed || (stops && first.of[time_variable] > 0);
        beyond = {select(stops, next, beyond.x), select(stops, slowest, beyond.slope)};
        active = active && !stops;
        slowest = 1;
      }
      // Towards a zero of the flux the steps either shrink without end or cross it.
      status.flag(active && !(slowest > 0 && longest > shortest_step * x), Status::flux_reversed);
      phase = phase + reach;
      status.flag(active && phase > 4 * longest_phase, Status::too_many_cycles);
      for (int i = 0; i < Motion::size; ++i) y[i] = select(active, stepped[i], y[i]);
      x = select(active, next, x);
      active = active && x != end && status.is(Status::ok);
    }
    Mask<Real> const arrived = wanted && status.is(Status::ok);
    Real reached = a;
    if (follows_pesummary(model_) && any(has_stopped_)) {
      go_to_zero(x, y, beyond, has_crossed);
      reached = select(has_crossed, 1 / square(x), select(has_stopped_, a_, a));
      status.flag(arrived && has_stopped_, Status::stopped_early);
    }
    if constexpr (Model::is_eccentric) {
      status.flag(arrived && y[own_variable] <= 0 && a > orbit_.a, Status::held_circular);
      y[own_variable] = max(Real(0), y[own_variable]);
    }
    for (int i = 0; i < Motion::size; ++i) y_[i] = select(arrived, y[i], y_[i]);
    a_ = select(arrived, reached, a_);
    return status;
  }

  KOKKOS_INLINE_FUNCTION OrbitPoint<Real> point() const {
    Mask<Real> const unmoved = a_ == orbit_.a && y_[time_variable] == 0;
    Ellipse<Real> const orbit = Model::ellipse_at(a_, y_[own_variable]);
    Angles<Real> const angles = motion_.angles(y_);
    Angles<Real> const kept{binary_.angles.theta1, binary_.angles.theta2, angles.deltaphi};
    Angles<Real> given = binary_.angles;
    given.deltaphi = given.deltaphi - select(given.deltaphi > pi, Real(2 * pi),
                                             select(given.deltaphi < -pi, Real(-2 * pi), Real(0)));
    Angles<Real> const moved =
        follows_pesummary(model_) ? angles : select(has_zero_spin(binary_), kept, angles);
    OrbitPoint<Real> point{select(unmoved, given, moved),
                           y_[time_variable],
                           select(unmoved, orbit_.e, orbit.e),
                           select(unmoved, orbit_.p, orbit.p),
                           {}};
    if constexpr (Motion::has_vectors) {
      Momenta<Real> const unit = motion_.vectors(y_);
      point.vectors = {unit.l, binary_.chi1 * unit.s1, binary_.chi2 * unit.s2};
    }
    return point;
  }

 private:
  using State = typename Motion::State;

  /// dt/dx at one place.
  struct Sample {
    Real x, slope;
  };

  /// The secant method, from either side of the zero of dt/dx. Nothing is singular there, and the
  /// error of the spins is the square of that of x.
  KOKKOS_INLINE_FUNCTION void go_to_zero(Real& x, State& y, Sample other,
                                         Mask<Real> const& wanted) const {
    constexpr int steps = 4;
    auto const slopes_at = [&](Real const& at, State const& trial) {
      return motion_.slopes(model_, at, trial).of;
    };
    for (int step = 0; step < steps && any(wanted); ++step) {
      State const first = slopes_at(x, y);
      Real const slope = first[time_variable];
      Mask<Real> const moves = wanted && slope != other.slope;
      Real const change = select(moves, slope * (other.x - x) / (slope - other.slope), Real(0));
      State const stepped = dop853_step(x, y, first, change, slopes_at);
      other = {x, slope};
      for (int i = 0; i < Motion::size; ++i) y[i] = select(moves, stepped[i], y[i]);
      x = x + change;
    }
  }

  Binary<Real> binary_;
  Ellipse<Real> orbit_;
  Model model_;
  Motion motion_;
  Real a_;
  State y_;
  Mask<Real> has_stopped_ = no_lanes<Real>();
};

}  // namespace detail
}  // namespace precessa
