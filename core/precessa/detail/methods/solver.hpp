// What a method is written against, so that one source serves a single binary and SIMD packs.
//
// A *path* is one start and its stops, as `OneStop` below shows. A *solver* is a struct with the
// members of `SolverDefaults` and
//
//     static constexpr char const* label;  // of its kernel
//     Mask<Real> pass(Path& path, Plan<Real>& plan, int number) const;
//
// A pass stores every stop, and returns the lanes that need another. Paths are independent, so a
// kernel can gather those of like cost, and those that need another pass, into full packs.
//
// Each method has an overload of `with_solver(method, is_eccentric, visit)`, which calls `visit`
// with the solver for such orbits.
#pragma once

#include <precessa/detail/device.hpp>
#include <precessa/matter.hpp>
#include <precessa/methods.hpp>
#include <precessa/target.hpp>

#include <cstddef>

namespace precessa {
namespace detail {
/// The end of one stretch of an inspiral.
template <class Real>
using Leg = Arrival<Real, Statuses<Real>>;
}  // namespace detail

/// The vectors are those of `no`.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION detail::Leg<Real> select(Mask<Real> const& mask,
                                                     detail::Leg<Real> const& yes,
                                                     detail::Leg<Real> const& no) {
  return {select(mask, yes.angles, no.angles),
          select(mask, yes.orbit, no.orbit),
          select(mask, yes.t, no.t),
          {select(mask, yes.status.code, no.status.code)},
          no.vectors};
}

}  // namespace precessa

namespace precessa::detail {

/// `state`, with no time gone and nothing to report.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Leg<Real> setting_out(BinaryState<Real> const& state) {
  return {state.angles, state.orbit, 0, {}, {}};
}

/// `second` with the time and the status of the whole way.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Leg<Real> after(Leg<Real> const& first, Leg<Real> second) {
  second.t = first.t + second.t;
  second.status = graver(first.status, second.status);
  return second;
}

/// Fails the lanes of `leg` that took equations of black holes, `where`, for a spinning star.
template <class Path, class Real>
KOKKOS_FORCEINLINE_FUNCTION void refuse_stars(Path const& path, Mask<Real> const& where,
                                              Leg<Real>& leg) {
  if (!path.has_matter()) return;
  BinaryState<Real> const start = path.start();
  Matter<Real> const matter = path.matter();
  Statuses<Real> refusal = validate(matter, false);
  refusal.flag(where && has_spinning_star(matter, start.chi1, start.chi2), Status::spinning_star);
  Mask<Real> const fails = !refusal.is(Status::ok);
  auto const blank = [&](Real& x) { x = select(fails, Real(not_a_number), x); };
  blank(leg.angles.theta1), blank(leg.angles.theta2), blank(leg.angles.deltaphi), blank(leg.t);
  for_each_component(blank, leg.vectors);
  leg.status = graver(leg.status, refusal);
}

/// What a solver finds out about a path before its first pass or, if it `learns_cost`, in each.
template <class Real>
struct Plan {
  Real cost = 0;  ///< in radians of precession, where cycles are followed
};

struct SolverDefaults {
  /// Whether the stops of a path lie on one trajectory. Such paths differ widely in cost.
  static constexpr bool follows_cycles = false;
  /// Whether a pass sets `Plan::cost` to something that grows with the cost of the next.
  static constexpr bool learns_cost = false;
  /// Whether `with_solver` gives another solver for eccentric orbits.
  static constexpr bool splits_by_shape = false;

  template <class Path>
  KOKKOS_FORCEINLINE_FUNCTION Plan<typename Path::Real> plan(Path const& /*path*/) const {
    return {};
  }
  /// Follows the last pass.
  template <class Path>
  KOKKOS_FORCEINLINE_FUNCTION void finish(Path& /*path*/) const {}
};

/// The path of one binary to one target.
class OneStop {
 public:
  using Real = double;

  KOKKOS_INLINE_FUNCTION OneStop(BinaryState<Real> const& start, Goal<Real> const& goal, Real phase,
                                 Matter<Real> const& matter)
      : start_(start), goal_(goal), phase_(phase), matter_(matter) {}

  KOKKOS_INLINE_FUNCTION BinaryState<Real> start() const { return start_; }
  /// False only if all bodies are black holes.
  KOKKOS_INLINE_FUNCTION bool has_matter() const { return true; }
  KOKKOS_INLINE_FUNCTION Matter<Real> matter() const { return matter_; }
  KOKKOS_INLINE_FUNCTION std::size_t stops() const { return 1; }
  KOKKOS_INLINE_FUNCTION Goal<Real> goal(std::size_t /*stop*/) const { return goal_; }
  /// Of the precession, in [0, 1].
  KOKKOS_INLINE_FUNCTION Real phase(std::size_t /*stop*/) const { return phase_; }
  /// The path's own switch for the hybrid, or else the method's.
  KOKKOS_INLINE_FUNCTION Real switch_or(double of_method) const { return of_method; }
  KOKKOS_INLINE_FUNCTION bool wants_time() const { return true; }

  /// Keeps all but a and v, which the goal fixes.
  KOKKOS_INLINE_FUNCTION void store(std::size_t /*stop*/, Leg<Real> const& leg) { stored_ = leg; }
  /// What was stored. Members that the path does not keep come from `otherwise`.
  KOKKOS_INLINE_FUNCTION Leg<Real> stored(std::size_t /*stop*/,
                                          Leg<Real> const& /*otherwise*/) const {
    return stored_;
  }

  KOKKOS_INLINE_FUNCTION Leg<Real> const& arrival() const { return stored_; }

 private:
  BinaryState<Real> start_;
  Goal<Real> goal_;
  Real phase_;
  Matter<Real> matter_;
  Leg<Real> stored_{};
};

/// Takes one path through all its passes.
struct SolveAlone {
  OneStop& path;

  template <class Solver>
  KOKKOS_INLINE_FUNCTION void operator()(Solver const& solver) const {
    Plan<double> plan = solver.plan(path);
    for (int number = 0; solver.pass(path, plan, number);) ++number;
    solver.finish(path);
  }
};

}  // namespace precessa::detail
