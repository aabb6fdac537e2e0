// The precession-averaged methods. An eccentric orbit follows Peters' track, and its spins those of
// its circular twin (Fumagalli & Gerosa 2023, arXiv:2310.16893).
#pragma once

#include <precessa/detail/methods/solver.hpp>
#include <precessa/inspiral.hpp>

namespace precessa::detail {

/// The orbit of `start` when its semi-major axis is `a`; e and p are NaN if there is none.
template <class Real>
KOKKOS_INLINE_FUNCTION Orbit<Real> along_peters(Orbit<Real> const& start, Real const& a) {
  auto const valid = validate(start).is(Status::ok) && a > 1;
  Orbit<Real> end = circular_orbit(a);
  if (any(valid && start.e != 0)) {
    end = {peters_ellipse(select(valid, start, circular_orbit(Real(100))), a), 0};
  }
  return select(valid, end, Orbit<Real>{{a, not_a_number, not_a_number}, 0});
}

/// Peters' time for a `leg` from `start` to `end`; NaN if it has failed.
template <class Real>
KOKKOS_INLINE_FUNCTION Real peters_time(BinaryState<Real> const& start, Ellipse<Real> const& end,
                                        Leg<Real> const& leg) {
  Real const time = time_to_merger(start.orbit, start.q) - time_to_merger(end, start.q);
  return select(leg.angles.theta1 >= 0, select(start.orbit.a == end.a, Real(0), time),
                Real(not_a_number));
}

/// `evolve_twin(binary, r)` is `evolve_exact` or `evolve_rk45`.
template <class Real, class EvolveTwin>
KOKKOS_FORCEINLINE_FUNCTION Leg<Real> averaged_leg(BinaryState<Real> const& start, Real const& a,
                                                   bool wants_time, EvolveTwin const& evolve_twin) {
  Orbit<Real> const orbit = along_peters(start.orbit, a);
  Evolved<Real> const spins = evolve_twin(circular_twin(start), orbit.p);
  Leg<Real> leg{spins.angles, orbit, 0, spins.status, {}};
  if (any(start.orbit.e != 0)) {
    Statuses<Real> limit;
    limit.flag(is_parabolic(orbit), Status::parabolic_limit);
    leg.status = graver(graver(validate(start), leg.status), limit);
  }
  if (wants_time) leg.t = peters_time(start, orbit, leg);
  return leg;
}

template <class Real>
struct Exactly {
  Real phase;
  KOKKOS_FORCEINLINE_FUNCTION Evolved<Real> operator()(Binary<Real> const& twin,
                                                       Real const& r) const {
    return evolve_exact(twin, r, phase);
  }
};

/// For the methods that have such a leg among others.
template <class Real>
PRECESSA_DETAIL_OUT_OF_LINE Leg<Real> exact_leg(BinaryState<Real> const& start, Real const& a,
                                                Real const& phase, bool wants_time = true) {
  return averaged_leg(start, a, wants_time, Exactly<Real>{phase});
}

struct ExactSolver : SolverDefaults {
  static constexpr char const* label = "precessa::evolve_exact";

  template <class Path, class Real>
  KOKKOS_FORCEINLINE_FUNCTION Mask<Real> pass(Path& path, Plan<Real> const& /*plan*/,
                                              int /*number*/) const {
    Real const phase = path.phase(0);
    Leg<Real> leg =
        averaged_leg(path.start(), path.goal(0).a, path.wants_time(), Exactly<Real>{phase});
    refuse_stars(path, !no_lanes<Real>(), leg);
    path.store(0, leg);
    return no_lanes<Real>();
  }
};

/// The first pass takes equal steps. Later ones size their steps: a kink would need tens of
/// thousands of equal ones.
struct Rk45Solver : SolverDefaults {
  static constexpr char const* label = "precessa::evolve_rk45";
  static constexpr bool learns_cost = true;
  Rk45 method;

  template <class Path, class Real>
  KOKKOS_INLINE_FUNCTION Mask<Real> pass(Path& path, Plan<Real>& plan, int number) const {
    constexpr int first_steps = 5, fewest_sized_steps = 12, most_passes = 4;
    constexpr double tightening = 30;
    bool const is_fixed = method.steps > 0;
    Rk45Pass steps{is_fixed ? method.steps : first_steps, method.tolerance};
    if (number > 0) steps = {fewest_sized_steps, method.tolerance, method.tolerance};
    for (int i = 1; i < number; ++i) steps.budget /= tightening;

    Real const phase = path.phase(0);
    Leg<Real> leg = averaged_leg(path.start(), path.goal(0).a, path.wants_time(),
                                 [&](Binary<Real> const& twin, Real const& r) {
                                   return evolve_rk45(twin, r, phase, steps, &plan.cost);
                                 });
    refuse_stars(path, !no_lanes<Real>(), leg);
    path.store(0, leg);
    return (leg.status.is(Status::tolerance_missed) || leg.status.is(Status::not_converged)) &&
           Real(number + 1) < (is_fixed ? 1 : most_passes);
  }
};

PRECESSA_DETAIL_VISITS
template <class Visit>
KOKKOS_INLINE_FUNCTION void with_solver(Exact const& /*method*/, bool /*is_eccentric*/,
                                        Visit const& visit) {
  visit(ExactSolver{});
}

PRECESSA_DETAIL_VISITS
template <class Visit>
KOKKOS_INLINE_FUNCTION void with_solver(Rk45 const& method, bool /*is_eccentric*/,
                                        Visit const& visit) {
  visit(Rk45Solver{{}, method});
}

}  // namespace precessa::detail
