// From the paper's variables back to the angles (Gerosa et al. 2023, arXiv:2304.04801, section
// II A).
#pragma once

#include <precessa/limits.hpp>
#include <precessa/status.hpp>

namespace precessa {

/// A binary in the paper's variables; `T` is as for Binary. Either hole may be the heavier, and
/// deltachi counts the heavier first.
template <class T>
struct Conserved {
  T q, chi1, chi2;
  T r;
  T chieff;
  T kappa;     ///< or kappa-tilde
  T deltachi;  ///< if it is given
};

/// How to read a Conserved.
struct ConservedForm {
  bool kappa_is_tilde = false;
  bool has_deltachi = false;
};

/// The tilts from Eqs. (17) and (18), for q <= 1 and a deltachi within `deltachi_range`. That of a
/// zero spin is pi/2.
template <class Real>
KOKKOS_INLINE_FUNCTION Tilts<Real> tilts_from(Holes<Real> const& holes, Real const& chieff,
                                              Real const& deltachi) {
  auto const tilt = [](Real const& along, Real const& length) {
    return select(length > 0, detail::whole_angle(detail::half_tilt(along, length)), Real(pi / 2));
  };
  return {tilt(0.5 * (chieff + deltachi), holes.a1), tilt(0.5 * (chieff - deltachi), holes.a2)};
}

/// The constant deltachi of a binary at infinity, for q < 1, Eq. (74).
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_at_infinity(Holes<Real> const& holes, Real const& chieff,
                                                 Real const& kappa) {
  return (2 * kappa - chieff) / holes.asymmetry;
}

/// The angles that `angles_from` found, or why there are none.
template <class Real>
struct Oriented {
  Angles<Real> angles;  ///< NaN unless the status is `ok`
  Statuses<Real> status;
};

namespace detail {

/// Values may be outside their ranges by this share of their scale, as rounding puts them there.
inline constexpr double range_slack = 64 * machine_epsilon;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> within(Real const& value, Range<Real> const& range,
                                              Real const& slack) {
  return value >= range.low - slack && value <= range.high + slack;
}

/// Changes `angles` to those on `cycle` at the given deltachi, and tells whether the cycle reaches
/// it. The turning points are too sensitive to kappa to tell that, so it goes by
/// kappa = middle + swing cos deltaphi.
template <class Real>
KOKKOS_INLINE_FUNCTION Mask<Real> move_to_deltachi(Angles<Real>& angles, Holes<Real> const& holes,
                                                   Cycle<Real> const& cycle,
                                                   Conserved<Real> const& given,
                                                   Real const& kappa_slack) {
  Tilts<Real> tilts = tilts_from(holes, given.chieff, given.deltachi);
  Directions<Real> const d = directions_of(Angles<Real>{tilts.theta1, tilts.theta2, pi / 2});
  Real const offset = given.kappa - kappa(holes, d, given.r), v = speed_at(given.r);
  Real const across1 = holes.a1 * d.theta1.sin, across2 = holes.a2 * d.theta2.sin;
  Real const swing = v * across1 * across2;
  Range<Real> const range = deltachi_range(holes, given.chieff);

  // deltachi does not resolve a tilt next to 0 or pi. kappa does, and puts it at a turning point.
  auto const unresolved = abs(offset) > swing + kappa_slack;
  if (any(unresolved)) {
    auto const upper = given.deltachi > range.at(0.5 * (cycle.minus.value + cycle.plus.value));
    Tilts<Real> const turning = tilts_at(cycle.space, select(upper, cycle.plus, cycle.minus));
    tilts = {select(unresolved, turning.theta1, tilts.theta1),
             select(unresolved, turning.theta2, tilts.theta2)};
  }
  Real const deltaphi = whole_angle(half_tilt(offset, swing));
  // Where kappa does not depend on deltaphi, as at infinity, the phase has chosen it.
  angles = {tilts.theta1, tilts.theta2,
            select(swing > 0 || unresolved, select(angles.deltaphi < 0, -deltaphi, deltaphi),
                   angles.deltaphi)};

  Real const slack = range_slack * (holes.a1 + holes.a2);
  Real const widest =
      v * sqrt((square(across1) + slack * holes.a1) * (square(across2) + slack * holes.a2));
  return within(given.deltachi, range, slack) && abs(offset) <= widest + kappa_slack;
}

}  // namespace detail

/// The angles at the fraction `phase` in [0, 1] of the period. If deltachi is given, the phase only
/// chooses the half of the cycle: deltachi rises in the first. A zero spin gets the tilt pi/2. For
/// q = 1 at infinity every binary has kappa = chieff/2, so kappa alone gives `bad_kappa`.
template <class Real>
KOKKOS_INLINE_FUNCTION Oriented<Real> angles_from(Conserved<Real> const& given,
                                                  ConservedForm const& form, Real const& phase) {
  Binary<Real> const unoriented{given.q, given.chi1, given.chi2, {1, 1, 1}, given.r};
  Statuses<Real> status = validate(unoriented);
  Binary<Real> const binary = heavier_first(detail::or_stand_in(status.is(Status::ok), unoriented));
  Holes<Real> const holes = holes_of(binary);
  Real const slack = detail::range_slack * (holes.a1 + holes.a2);
  status.flag(!detail::within(given.chieff, chieff_range(holes), slack), Status::bad_chieff);
  Real const chieff = select(status.is(Status::ok), given.chieff, Real(0));

  ResonantPair<Real> const resonances = resonances_at(holes, chieff, binary.r);
  Range<Real> const& kappas = resonances.kappas();
  Real const kappa_slack = slack + detail::range_slack * kappa_range(holes, binary.r).high;
  auto const zero_spin = has_zero_spin(binary);
  auto const has_choice = !zero_spin && abs(chieff) < holes.a1 + holes.a2;
  auto const kappa_is_blind = binary.q == 1 && binary.r == infinity && has_choice;
  Fraction<Real> tilde{given.kappa, 1 - given.kappa};
  if (form.kappa_is_tilde) {
    // Where there is one cycle only, kappa-tilde is NaN on output, and so it may be on input.
    status.flag(tilde.value < 0 || tilde.value > 1 || (has_choice && !(tilde.value <= 1)),
                Status::bad_kappa_tilde);
  } else {
    status.flag(!detail::within(given.kappa, kappas, kappa_slack), Status::bad_kappa);
    if (!form.has_deltachi) status.flag(kappa_is_blind, Status::bad_kappa);
    tilde = detail::shares(given.kappa - kappas.low, kappas.high - given.kappa);
  }
  tilde = select(status.is(Status::ok) && has_choice, tilde, Fraction<Real>{0.5, 0.5});
  Cycle<Real> const cycle = resonances.cycle_at(tilde);
  Angles<Real> angles = angles_at_phase(cycle, phase);

  // With a zero spin, up-up or down-down, chieff alone fixes the tilts.
  if (any(!has_choice)) {
    Range<Real> const only = deltachi_range(holes, chieff);
    Tilts<Real> const tilts = tilts_from(holes, chieff, only.at(0.5));
    angles = select(has_choice, angles, {tilts.theta1, tilts.theta2, pi * (1 - 2 * phase)});
  }
  if (form.has_deltachi) {
    Conserved<Real> wanted = given;
    wanted.r = binary.r;
    if (form.kappa_is_tilde) {
      wanted.kappa = kappas.at(tilde.value);
      Real const settled = deltachi_range(holes, chieff).at(tilde.value);
      status.flag(kappa_is_blind && abs(given.deltachi - settled) > slack, Status::bad_deltachi);
    }
    status.flag(!detail::move_to_deltachi(angles, holes, cycle, wanted, kappa_slack),
                Status::bad_deltachi);
  }
  return {select(status.is(Status::ok), exchanged(given.q > 1, angles),
                 Angles<Real>{not_a_number, not_a_number, not_a_number}),
          status};
}

}  // namespace precessa
