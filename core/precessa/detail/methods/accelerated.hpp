// The accelerated method (docs/accelerated.md). A window takes a binary from its start to far away,
// where the exact invariant holds, and the same window reversed takes it in to its target.
#pragma once

#include <precessa/aligned.hpp>
#include <precessa/detail/methods/averaged.hpp>
#include <precessa/detail/methods/orbit.hpp>
#include <precessa/detail/orbit/circular.hpp>
#include <precessa/detail/orbit/lvk.hpp>
#include <precessa/detail/orbit/window.hpp>
#include <precessa/precession.hpp>

namespace precessa::detail {

/// Below this speed the precession average is within a tenth of the tolerance. It lacks terms of
/// about 0.3 v³, and a passage near up-down can move the invariant by 0.6 eta v²/(a1 + a2).
template <class Real>
KOKKOS_INLINE_FUNCTION Real far_speed(Holes<Real> const& h, double tolerance) {
  constexpr double slowest = 1e-9;  // spins that ask for less pass up-down sooner, or never
  Real const past_updown = sqrt(tolerance * (h.a1 + h.a2) / (6 * h.m1 * h.m2));
  return min(Real(cbrt(tolerance / 80)), max(past_updown, Real(slowest)));
}

/// The radians that a window from the speed `near` needs for an error of 1e-5, by the slowest
/// nutation on the adiabatic path through `binary`. That is looked for at `near`, halfway in the
/// coupling and at the onset of the up-down instability. The numbers are a fit, which one binary in
/// ten exceeds.
template <class Real>
PRECESSA_DETAIL_OUT_OF_LINE Real radians_needed(Binary<Real> const& given, Real const& near,
                                                Real const& far) {
  constexpr double fewest = 47, typical = 26;
  Binary<Real> const binary = heavier_first(given);
  Holes<Real> const h = holes_of(binary);
  auto const location = locate(h, half_angles(binary.angles));
  PhaseSpace<Real> const& space = location.space;
  Fraction<Real> const invariant =
      invariant_at(space, stage_at(space, coupling_at(h, binary.r)), location.point);
  Real const halfway = near * h.asymmetry / (2 * h.asymmetry + near * (h.a1 + h.a2));
  Real const onset = 1 / sqrt(updown_instability(h).high);

  Real radians = fewest;
  for (int i = 0; i < 3; ++i) {
    Real const v = max(min(i == 0 ? near : i == 1 ? halfway : onset, near), far);
    Stage<Real> const stage = stage_at(space, coupling_at(h, 1 / square(v)));
    Cycle<Real> const cycle =
        cycle_through(space, stage, solve_for_invariant(space, stage, invariant).point);
    Real const slowness = complete_carlson(cycle.kc, Real(1)).rf / (0.5 * pi * cycle.rate);
    // The coupling changes most abruptly if it does so late in the window, even by a thousandth.
    Real const lateness = max(near / v * min(Real(1), 1e3 * stage.coupling.complement), Real(1));
    radians =
        max(typical * exp(1.55 * log(min(slowness, Real(50))) + 0.6 * log(lateness)), radians);
  }
  return radians;
}

/// One pass over the far legs of a path. Each window is crossed twice, the second time more slowly
/// and with shorter steps, and the change in the tilts at infinity gives the error.
template <class Real, class Model>
class AcceleratedPass {
 public:
  /// A window is never longer: that takes about a tenth of a second.
  static constexpr double most_radians = 1e6;
  /// What rounding leaves, in the clock above all.
  static constexpr double least_error = 1e-10;

  /// `start` is in the model's convention.
  KOKKOS_INLINE_FUNCTION AcceleratedPass(BinaryState<Real> const& start, Accelerated const& method,
                                         int number)
      : method_(method), number_(number) {
    status_.flag(start.orbit.e != 0, Status::needs_circular);
    status_ = graver(status_, validate(start));
    start_ = or_stand_in(status_.is(Status::ok), start);
    holes_ = holes_of(circular_twin(start_));
    far_ = far_speed(holes_, method.tolerance);
    Real const r = start_.orbit.a;
    nutates_ = status_.is(Status::ok) &&
               !has_constant_tilts(holes_, directions_of(start_.angles)) &&
               !(r < infinity && cancelling_spins(holes_, half_angles(start_.angles), r).is_frozen);
  }

  /// The radians of the first pass's window at this separation of the model's.
  KOKKOS_INLINE_FUNCTION Real radians_at(Real const& own) const {
    Mask<Real> const wanted = needs_window(own);
    if (!any(wanted)) return 0;
    Real const near = select(wanted, speed_at(own), Real(0.1));
    return select(wanted, radians_needed(circular_twin(start_), near, far_), Real(0));
  }

  /// Takes the lanes in `wanted` far away. `radians` is `radians_at` their start.
  KOKKOS_INLINE_FUNCTION void leave(Mask<Real> const& wanted, Real const& radians) {
    Mask<Real> const crosses = wanted && needs_window(start_.orbit.a);
    away_ = Convention().for_average(start_);
    if (!any(crosses)) return;
    away_ = select(crosses, outwards(start_, crosses, radians, true, status_), away_);
    check(start_, crosses, radians, status_);
  }

  /// From there to the separation `a`, which is `own` to the model. The time is left to the caller.
  KOKKOS_INLINE_FUNCTION Leg<Real> arrive(Mask<Real> const& wanted, Real const& a, Real const& own,
                                          Real const& phase) {
    Statuses<Real> status = status_;
    status.flag(!(own > 1), Status::bad_target);
    Mask<Real> const crosses = wanted && needs_window(own) && has_values(status);
    Leg<Real> leg =
        any(crosses) ? inwards(crosses, a, own, phase, status) : exact_leg(away_, a, phase, false);
    // Aligned spins stay so, as they do wherever cycles are followed.
    leg.angles.theta1 = select(nutates_, leg.angles.theta1, start_.angles.theta1);
    leg.angles.theta2 = select(nutates_, leg.angles.theta2, start_.angles.theta2);
    // The average is used only so far out that no passage there exceeds the tolerance.
    leg.status.code = select(leg.status.is(Status::slow_precession), Real(0), leg.status.code);
    leg.status = graver(status, leg.status);
    leg.angles = select(has_values(leg.status), leg.angles,
                        Angles<Real>{not_a_number, not_a_number, not_a_number});
    leg.orbit = circular_orbit(a);
    return leg;
  }

  /// Whether another pass could do better.
  KOKKOS_INLINE_FUNCTION Mask<Real> can_gain() const {
    return longest_ < most_radians && Real(method_.tolerance) >= least_error;
  }

 private:
  using Convention = typename Model::Convention;

  KOKKOS_FORCEINLINE_FUNCTION Mask<Real> needs_window(Real const& own) const {
    return nutates_ && own > 1 && own * square(far_) < 1;
  }

  KOKKOS_FORCEINLINE_FUNCTION static Mask<Real> has_values(Statuses<Real> const& status) {
    return gravity_of(status) <= gravity_of(Statuses<Real>{double(Status::tolerance_missed)});
  }

  struct Crossing {
    Window<Real> window;
    Real reach;
  };

  /// The errors of both the window and the steps go about as an eighth power of their lengths.
  KOKKOS_INLINE_FUNCTION Crossing crossing_at(Real const& own, Real radians, bool is_fine) {
    constexpr double growth = 1.5, refinement = 1.1, usual_reach = 2.45;
    Real const strictness = min(Real(1e5), max(Real(1e-5 / method_.tolerance), Real(0.1)));
    Real const factor = sqrt(sqrt(sqrt(strictness)));
    Real reach = usual_reach / factor;
    radians = radians * factor;
    for (int i = 0; i < 2 * number_ + (is_fine ? 1 : 0); ++i) {
      radians = growth * radians;
      reach = max(reach / refinement, Real(0.4));
    }
    radians = min(radians, Real(is_fine ? most_radians : most_radians / growth));
    longest_ = max(radians, longest_);
    return {window_of(holes_, speed_at(own), far_, radians), reach};
  }

  /// The angles of `state` once the clock has gone between two speeds.
  PRECESSA_DETAIL_OUT_OF_LINE Angles<Real> crossed(BinaryState<Real> const& state,
                                                   Mask<Real> const& wanted,
                                                   Crossing const& crossing, bool is_outwards,
                                                   Statuses<Real>& status) const {
    Window<Real> const& window = crossing.window;
    Real const near = 1 / square(window.near), far = 1 / square(window.clock_end);
    Binary<Real> binary = circular_twin(state);
    binary.r = is_outwards ? near : far;
    Trajectory<Real, Hastened<Real, Model>, AngleMotion<Real>> trajectory(
        binary, circular_orbit(binary.r), method_.terms,
        {holes_, equations_of<Model>(holes_, method_, Matter<Real>{0, 0, 0, 0}), window});
    status = graver(status, trajectory.advance(is_outwards ? far : near, wanted, crossing.reach));
    return trajectory.point().angles;
  }

  /// In the convention of the precession average.
  PRECESSA_DETAIL_OUT_OF_LINE BinaryState<Real> outwards(BinaryState<Real> state,
                                                         Mask<Real> const& wanted,
                                                         Real const& radians, bool is_fine,
                                                         Statuses<Real>& status) {
    Crossing const crossing = crossing_at(select(wanted, state.orbit.a, Real(100)),
                                          select(wanted, radians, Real(1)), is_fine);
    state.angles = crossed(state, wanted, crossing, true, status);
    state.orbit = circular_orbit(1 / square(crossing.window.far));
    return Convention().for_average(state);
  }

  /// The phase is drawn at the window's far end. The way back out checks the way in.
  KOKKOS_INLINE_FUNCTION Leg<Real> inwards(Mask<Real> const& wanted, Real const& a, Real const& own,
                                           Real const& phase, Statuses<Real>& status) {
    Real const near = select(wanted, own, Real(100));
    Real const radians = select(wanted, radians_at(near), Real(1));
    Crossing const crossing = crossing_at(near, radians, true);
    BinaryState<Real> state = start_;
    state.orbit = circular_orbit(1 / square(crossing.window.far));
    Leg<Real> leg =
        exact_leg(away_, select(wanted, Convention().for_average(state).orbit.a, a), phase, false);

    state = Convention().from_average(state_after(start_, leg), state.orbit.a);
    state.angles = crossed(state, wanted, crossing, false, status);
    state.orbit = circular_orbit(near);
    check(state, wanted, radians, status);
    leg.angles = select(wanted, state.angles, leg.angles);
    return leg;
  }

  /// Whether a rough window from `near` leads to `away_` too. Near q = 1 the error falls slowly and
  /// changes its sign as the window grows, so a second one, of a length in between, must agree.
  KOKKOS_INLINE_FUNCTION void check(BinaryState<Real> const& near, Mask<Real> wanted, Real radians,
                                    Statuses<Real>& status) {
    constexpr double small_asymmetry = 0.02, in_between = 1.2;
    for (int i = 0; i < 2 && any(wanted); ++i) {
      judge(wanted, outwards(near, wanted, radians, false, status), status);
      wanted =
          wanted && abs(holes_.asymmetry) < small_asymmetry && !status.is(Status::tolerance_missed);
      radians = in_between * radians;
    }
  }

  /// Two windows can agree by chance, which matters most for the binaries that have already missed.
  KOKKOS_INLINE_FUNCTION void judge(Mask<Real> const& wanted, BinaryState<Real> const& rough,
                                    Statuses<Real>& status) const {
    double const error_per_change = number_ == 0 ? 2 : 6;
    Directions<Real> const one = at_infinity(rough), other = at_infinity(away_);
    Real const change =
        max(abs(one.theta1.cos - other.theta1.cos), abs(one.theta2.cos - other.theta2.cos));
    status.flag(wanted && !(max(Real(least_error), error_per_change * change) <= method_.tolerance),
                Status::tolerance_missed);
  }

  KOKKOS_INLINE_FUNCTION static Directions<Real> at_infinity(BinaryState<Real> const& state) {
    return directions_of(exact_leg(state, Real(infinity), Real(0), false).angles);
  }

  Accelerated method_;
  int number_;
  Statuses<Real> status_;
  BinaryState<Real> start_, away_;
  Holes<Real> holes_;
  Real far_, longest_ = 0;
  Mask<Real> nutates_;
};

template <template <class> class Equations>
struct AcceleratedSolver : SolverDefaults {
  using Convention = typename Equations<double>::Convention;
  static constexpr char const* label = std::is_same_v<Convention, PaperConvention>
                                           ? "precessa::evolve_accelerated"
                                           : "precessa::evolve_accelerated_lvk";
  static constexpr bool follows_cycles = true;
  static constexpr double largest_near = Accelerated::largest_near;

  Accelerated method;

  /// The window at the start if there is one, as `pass` needs; otherwise a guess for sorting.
  template <class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION Plan<Real> plan(Path const& path) const {
    BinaryState<Real> const start = Convention().own_state(path.start());
    AcceleratedPass<Real, Equations<Real>> const far(start, method, 0);
    Real cost = far.radians_at(start.orbit.a);
    if (any(cost == 0)) cost = select(cost == 0, far.radians_at(own_stop(path, 0)), cost);
    Mask<Real> stays_near = start.orbit.a <= largest_near;
    for (std::size_t stop = 0; stop < path.stops() && any(stays_near); ++stop) {
      stays_near = stays_near && is_near(own_stop(path, stop));
    }
    return {any(stays_near) ? select(stays_near, near_radians(path, start), cost) : cost};
  }

  template <class Path, class Real>
  KOKKOS_INLINE_FUNCTION Mask<Real> pass(Path& path, Plan<Real> const& plan, int number) const {
    constexpr int most_passes = 12;
    BinaryState<Real> const given = path.start(), start = Convention().own_state(given);
    Mask<Real> const starts_near = start.orbit.a <= largest_near;
    Mask<Real> has_near = no_lanes<Real>(), leaves = !starts_near;
    for (std::size_t stop = 0; stop < path.stops(); ++stop) {
      leaves = leaves || !is_near(own_stop(path, stop));
    }
    AcceleratedPass<Real, Equations<Real>> far(start, method, number);
    far.leave(leaves, plan.cost);

    // A binary from afar arrives at its first near stop, and is followed from there.
    Leg<Real> entry = setting_out(start);
    Mask<Real> again = no_lanes<Real>();
    for (std::size_t stop = 0; stop < path.stops(); ++stop) {
      Real const a = path.goal(stop).a, own = own_stop(path, stop);
      Mask<Real> const enters = is_near(own) && !starts_near && !has_near;
      has_near = has_near || is_near(own);
      if (!any(enters || !is_near(own))) continue;
      Leg<Real> leg = far.arrive(enters || !is_near(own), a, own, path.phase(stop));
      if (path.wants_time()) leg.t = peters_time(start, circular_orbit(own), leg);
      refuse_stars(path, !no_lanes<Real>(), leg);
      again = again || ((enters || !is_near(own)) && leg.status.is(Status::tolerance_missed));
      path.store(stop, restated(leg, given, start.orbit.a, own));
      leg.orbit = circular_orbit(own);
      entry = select(enters, leg, entry);
    }
    again = again && far.can_gain();
    if (any(has_near)) again = follow_near(path, start, entry, number) || again;
    return again && Real(number + 1) < most_passes;
  }

 private:
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION static Mask<Real> is_near(Real const& own) {
    return own > 1 && own <= largest_near;
  }

  template <class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION static Real own_stop(Path const& path, std::size_t stop) {
    auto const [a, v] = path.goal(stop);
    return Convention().own_separation(path.start().q, a, v);
  }

  /// NaN for a far one.
  template <class Path, class Real = typename Path::Real>
  KOKKOS_INLINE_FUNCTION static Real near_stop(Path const& path, std::size_t stop) {
    Real const own = own_stop(path, stop);
    return select(is_near(own), own, Real(not_a_number));
  }

  template <class Path, class Real>
  KOKKOS_INLINE_FUNCTION Real near_radians(Path const& path, BinaryState<Real> const& entry) const {
    Itinerary<Real, Equations<Real>, AngleMotion<Real>> itinerary(entry, method.terms,
                                                                  path.matter());
    for (std::size_t stop = 0; stop < path.stops(); ++stop) itinerary.add(near_stop(path, stop));
    return itinerary.radians();
  }

  /// The entry changes from pass to pass, so two trajectories go side by side.
  template <class Path, class Real>
  KOKKOS_INLINE_FUNCTION Mask<Real> follow_near(Path& path, BinaryState<Real> const& start,
                                                Leg<Real> const& entry, int number) const {
    using Pass = OrbitPass<Real, Equations<Real>, AngleMotion<Real>>;
    BinaryState<Real> const from = state_after(start, entry);
    OrbitAveraged const orbit{method.model, method.tolerance, method.terms};
    Real const radians = near_radians(path, from);
    int const rough_number = number + 2 < Pass::most_passes ? number : Pass::most_passes - 2;
    Pass rough(from, path.matter(), orbit, radians, rough_number);
    Pass fine(from, path.matter(), orbit, radians, rough_number + 1);
    Mask<Real> missed = no_lanes<Real>();
    for (std::size_t stop = 0; stop < path.stops(); ++stop) {
      Real const own = near_stop(path, stop);
      Leg<Real> leg = fine.visit(own);
      fine.judge(leg, distance(leg, rough.visit(own)));
      missed = missed || leg.status.is(Status::tolerance_missed);
      leg = after(entry, leg);
      leg.orbit = circular_orbit(path.goal(stop).a);
      refuse_stars(path, Real(knows_matter<Equations<Real>>) == 0, leg);
      leg = restated(leg, path.start(), start.orbit.a, own);
      path.store(stop, any(!(own > 1)) ? select(own > 1, leg, path.stored(stop, leg)) : leg);
    }
    return missed && fine.can_gain(number + 1);
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION static Leg<Real> restated(Leg<Real> leg, BinaryState<Real> const& given,
                                                   Real const& own_start, Real const& own) {
    leg.status.flag(is_too_close(min(given.orbit.a, leg.orbit.a)), Status::below_r10);
    leg.status = Convention().restated(leg.status, given, leg.orbit.a, own_start, own);
    return leg;
  }
};

PRECESSA_DETAIL_VISITS
template <class Visit>
KOKKOS_INLINE_FUNCTION void with_solver(Accelerated method, bool /*is_eccentric*/,
                                        Visit const& visit) {
  method.terms.follows_periastron = false;
  if (method.model == Model::paper) return visit(AcceleratedSolver<CircularModel>{{}, method});
  visit(AcceleratedSolver<LvkModel>{{}, method});
}

}  // namespace precessa::detail
