// The paper's workflow for one binary (Gerosa et al. 2023, section III B): from angles to a cycle,
// along the inspiral, and back to angles at a drawn phase. Either hole may be the heavier.
#pragma once

#include <precessa/detail/exact.hpp>
#include <precessa/detail/rk45.hpp>
#include <precessa/detail/slow_precession.hpp>
#include <precessa/status.hpp>

namespace precessa {

/// The spins at the end of a precession-averaged inspiral, and what became of it.
template <class Real>
struct Evolved {
  Angles<Real> angles;  ///< NaN if the status is a failure other than `tolerance_missed`
  Statuses<Real> status;
};

namespace detail {

/// `ok`, or what is wrong with a binary or its target.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Statuses<Real> validate(Binary<Real> const& binary,
                                                    Real const& r_final) {
  Statuses<Real> status = precessa::validate(binary);
  status.flag(!(r_final > 1), Status::bad_target);
  return status;
}

/// What the methods share. `carry(space, point, from, to, status)` gives a point of the final
/// cycle.
template <class Real, class Carry>
KOKKOS_FORCEINLINE_FUNCTION Evolved<Real> evolve_with(Binary<Real> const& given,
                                                      Real const& r_final, Real const& phase,
                                                      Carry const& carry) {
  Statuses<Real> status = validate(given, r_final);
  auto const valid = status.is(Status::ok);
  Binary<Real> const binary = heavier_first(or_stand_in(valid, given));
  Holes<Real> const holes = holes_of(binary);
  Angles<SineCosine<Real>> const halves = half_angles(binary.angles);
  auto const [space, start] = locate(holes, halves);
  Stage<Real> const from = stage_at(space, coupling_at(holes, binary.r));
  Stage<Real> const to = stage_at(space, coupling_at(holes, select(valid, r_final, binary.r)));

  Statuses<Real> outcome;
  Point<Real> const carried = carry(space, start, from, to, outcome);
  // The cycle stays as it is for q = 1 between finite separations, or if the binary goes nowhere.
  auto const moves = from.coupling.value != to.coupling.value ||
                     from.coupling.complement != to.coupling.complement;
  auto const fixed_tilts = has_zero_spin(binary);
  status.code = select(valid && moves && !fixed_tilts, outcome.code, status.code);
  Point<Real> const end = select(moves, carried, start);

  // At infinity, and with a zero spin, the tilts are constant and deltaphi turns uniformly.
  auto const uniform_turn = fixed_tilts || to.coupling.value <= least_coupling;
  Angles<Real> angles{0, 0, pi * (1 - 2 * phase)};
  if (any(uniform_turn)) {
    auto const [theta1, theta2] = tilts_at(space, end.s);
    angles.theta1 = select(fixed_tilts, binary.angles.theta1, theta1);
    angles.theta2 = select(fixed_tilts, binary.angles.theta2, theta2);
  }
  if (any(!uniform_turn)) {
    angles = select(uniform_turn, angles, angles_at_phase(cycle_through(space, to, end), phase));
  }

  Real const inner = min(binary.r, r_final), outer = max(binary.r, r_final);
  Cancelling<Real> const cancelling = cancelling_spins(holes, halves, outer);
  auto const is_frozen = cancelling.is_frozen && binary.r < infinity;
  angles = select(is_frozen, binary.angles, angles);
  status.code = select(valid && is_frozen, Real(0), status.code);
  auto const is_slow =
      (cancelling.is_slow && inner < outer) ||
      passes_updown(holes, select(binary.r < r_final, angles, binary.angles), inner, outer);

  Real const sum = angles.theta1 + angles.theta2 + angles.deltaphi;
  status.flag(!(abs(sum) < infinity), Status::not_converged);
  auto const has_values = valid && !status.is(Status::not_converged);
  status.flag(binary.q == 1 && !fixed_tilts && (binary.r == infinity || r_final == infinity),
              Status::equal_mass_limit);
  status.flag(is_slow && !fixed_tilts && !is_frozen, Status::slow_precession);
  status.flag(is_too_close(inner), Status::below_r10);
  return {select(has_values, exchanged(given.q > 1, angles),
                 Angles<Real>{not_a_number, not_a_number, not_a_number}),
          status};
}

}  // namespace detail

/// The spins at `r_final`, at the fraction `phase` in [0, 1] of their precession period. It solves
/// Eq. (61) with no time stepping.
template <class Real>
KOKKOS_INLINE_FUNCTION Evolved<Real> evolve_exact(Binary<Real> const& binary, Real const& r_final,
                                                  Real const& phase) {
  return detail::evolve_with(
      binary, r_final, phase,
      [](PhaseSpace<Real> const& space, Point<Real> const& point, Stage<Real> const& from,
         Stage<Real> const& to, Statuses<Real>& status) {
        Solution<Real> const solution = inspiral_exact(space, point, from, to);
        status.flag(!solution.converged, Status::not_converged);
        return solution.point;
      });
}

/// Like `evolve_exact`, by one pass of Runge-Kutta steps on Eq. (61). `error`, if given, gets the
/// estimated error of h, which `Rk45Pass` describes.
template <class Real>
KOKKOS_INLINE_FUNCTION Evolved<Real> evolve_rk45(Binary<Real> const& binary, Real const& r_final,
                                                 Real const& phase, Rk45Pass const& pass,
                                                 Real* error = nullptr) {
  return detail::evolve_with(
      binary, r_final, phase,
      [&](PhaseSpace<Real> const& space, Point<Real> const& point, Stage<Real> const& from,
          Stage<Real> const& to, Statuses<Real>& status) {
        SteppedSolution<Real> const solution = inspiral_rk45(space, point, from, to, pass);
        if (error != nullptr) *error = solution.error;
        status.flag(!(solution.error < infinity), Status::not_converged);
        status.flag(solution.error > pass.tolerance, Status::tolerance_missed);
        return solution.point;
      });
}

}  // namespace precessa
