// A precession cycle in the paper's variables: deltachi against time, and the morphology (Gerosa et
// al. 2023, arXiv:2304.04801, sections II B and IV B).
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/detail/cycle.hpp>
#include <precessa/math/carlson.hpp>

namespace precessa {

/// A binary with q <= 1 and the cycle that it is on. A place on the cycle is given as the Fraction
/// deltachi-tilde, or as a phase: the time since deltachi- over the period.
template <class Real>
struct PrecessionCycle {
  Holes<Real> holes;
  Directions<Real> now;
  Real v;  ///< 1/sqrt(r)
  Cycle<Real> cycle;
  CompleteCarlson<Real> complete;  ///< K(m) and the average of deltachi-tilde
};

/// The cycle of a binary with q <= 1, from its `half_angles` and separation, or from all of it.
template <class Real>
KOKKOS_INLINE_FUNCTION PrecessionCycle<Real> precession_of(Holes<Real> const& holes,
                                                           Angles<SineCosine<Real>> const& halves,
                                                           Real const& r) {
  auto const [space, point] = locate(holes, halves);
  Cycle<Real> const cycle = cycle_through(space, stage_at(space, coupling_at(holes, r)), point);
  return {holes, directions_of(halves), speed_at(r), cycle, complete_carlson(cycle.kc, Real(1))};
}

template <class Real>
KOKKOS_INLINE_FUNCTION PrecessionCycle<Real> precession_of(Binary<Real> const& binary) {
  return precession_of(holes_of(binary), half_angles(binary.angles), binary.r);
}

/// Whether a spin is zero or both are aligned. The Cycle is then that of a small perturbation.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Mask<Real> has_constant_tilts(Holes<Real> const& holes,
                                                          Directions<Real> const& d) {
  return holes.a1 == 0 || holes.a2 == 0 || is_aligned(holes, d);
}

/// The parameter m = k² of the Jacobi functions, Eq. (34).
template <class Real>
KOKKOS_INLINE_FUNCTION Real elliptic_parameter(Cycle<Real> const& cycle) {
  return min(Real(1), cycle.stage.cubic * cycle.span / square(cycle.rate));
}

/// deltachi at the height `s` of the phase space.
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_at_height(PrecessionCycle<Real> const& p,
                                               Fraction<Real> const& s) {
  Fraction<Real> const& here = p.cycle.point.s;
  Real const rise = s.value * here.complement - here.value * s.complement;
  return deltachi(p.holes, p.now) + 2 * (p.holes.a1 + p.holes.a2) * p.cycle.space.width * rise;
}

/// The deltachi at which deltachi-tilde is `along`, by Eq. (32).
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_at(PrecessionCycle<Real> const& p,
                                        Fraction<Real> const& along) {
  return deltachi_at_height(p, height_at(p.cycle, along));
}

/// The turning points deltachi- and deltachi+ of Eq. (29).
template <class Real>
KOKKOS_INLINE_FUNCTION Range<Real> turning_points(PrecessionCycle<Real> const& p) {
  return {deltachi_at_height(p, p.cycle.minus), deltachi_at_height(p, p.cycle.plus)};
}

namespace detail {

/// m1 - m2 + v (a1 + a2), the unit of h and of the rates of a Cycle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real total_coupling(Holes<Real> const& holes, Real const& v) {
  return holes.asymmetry + v * (holes.a1 + holes.a2);
}

/// v⁵, the scale of all frequencies of precession.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real frequency_scale(Real const& v) {
  return square(square(v)) * v;
}

/// (3/2) (1 - chieff v)
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real torque_factor(Real const& chieff, Real const& v) {
  return 1.5 * (1 - chieff * v);
}

/// `size`, or 0 where only the perturbation of constant tilts gave it.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real if_nutating(PrecessionCycle<Real> const& p, Real const& size) {
  return select(has_constant_tilts(p.holes, p.now), Real(0), size);
}

/// The rate of the argument of sn, over v⁵.
template <class Real>
KOKKOS_INLINE_FUNCTION Real argument_rate(PrecessionCycle<Real> const& p) {
  return 0.5 * torque_factor(chieff(p.holes, p.now), p.v) * total_coupling(p.holes, p.v) *
         p.cycle.rate;
}

}  // namespace detail

/// The deltachi_3 of Eq. (29), which is (1 - q) times the cubic's spurious root. It is infinite at
/// infinity, except for q = 1.
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_3(PrecessionCycle<Real> const& p) {
  Real const excess = square(detail::total_coupling(p.holes, p.v) * p.cycle.rate);
  return (1 - p.holes.q) * turning_points(p).low +
         select(excess > 0, (1 + p.holes.q) * excess / p.v, Real(0));
}

/// The rate d deltachi/dt in 1/M, Eq. (27).
template <class Real>
KOKKOS_INLINE_FUNCTION Real deltachi_rate(Holes<Real> const& holes, Directions<Real> const& d,
                                          Real const& r) {
  Real const v = speed_at(r);
  return 2 * detail::torque_factor(chieff(holes, d), v) * detail::frequency_scale(v) * v *
         holes.a1 * holes.a2 * d.theta1.sin * d.theta2.sin * d.deltaphi.sin;
}

/// The frequency 2 pi/tau in 1/M. Aligned spins get that of a small perturbation, which is 0 if
/// they are unstable.
template <class Real>
KOKKOS_INLINE_FUNCTION Real nutation_frequency(PrecessionCycle<Real> const& p) {
  constexpr double negligible = 1e-10;  // only the offsets of aligned spins keep these above 0
  auto const never_returns =
      is_aligned(p.holes, p.now) && min(p.cycle.kc, p.cycle.rate) < negligible;
  return select(never_returns, Real(0),
                pi * detail::frequency_scale(p.v) * detail::argument_rate(p) / p.complete.rf);
}

/// The period tau of deltachi in M, Eq. (35).
template <class Real>
KOKKOS_INLINE_FUNCTION Real period(PrecessionCycle<Real> const& p) {
  return 2 * pi / nutation_frequency(p);
}

/// The binary's own deltachi-tilde, Eq. (32). At a resonance the cycle is a point, and rounding
/// decides.
template <class Real>
KOKKOS_INLINE_FUNCTION Fraction<Real> deltachi_tilde(Cycle<Real> const& cycle) {
  // Next to a turning point the distance to it follows from sin deltaphi, with all its digits:
  // x (1 - x) (1 - m x) = speed².
  Real const rough = min(Real(1), -cycle.t_minus / cycle.t_span);
  Real const speed = sqrt(cycle.point.triple_squared) / cycle.t_span / cycle.rate;
  Real const kc2 = square(cycle.kc);
  auto const early = rough < 0.5;
  Real const product = square(speed) / select(early, 1 - rough, rough);
  Real const nearer =
      min(Real(1), select(early, product / (1 - rough + kc2 * rough),
                          2 * product / (kc2 + sqrt(square(kc2) + 4 * (1 - kc2) * product))));
  return {select(early, nearer, 1 - nearer), select(early, 1 - nearer, nearer)};
}

/// The deltachi-tilde at any phase, Eq. (36); with `deltachi_at` this is the paper's deltachi(t).
template <class Real>
KOKKOS_INLINE_FUNCTION Fraction<Real> deltachi_tilde_at(Cycle<Real> const& cycle,
                                                        Real const& phase) {
  Jacobi<Real> const f = jacobi_at_quarters(2 * (phase - floor(phase + 0.5)), cycle.kc);
  return {square(f.sn), square(f.cn)};
}

/// The phase in [0, 1/2] at which deltachi-tilde rises through `along`: t/tau of Eq. (37).
template <class Real>
KOKKOS_INLINE_FUNCTION Real phase_at(PrecessionCycle<Real> const& p, Fraction<Real> const& along) {
  Real const dn_squared = along.complement + square(p.cycle.kc) * along.value;
  Real const argument = sqrt(along.value) * carlson_rf(along.complement, dn_squared, Real(1));
  return 0.5 * min(Real(1), argument / p.complete.rf);
}

/// +1 while deltachi rises and at the turning points, -1 while it falls.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real cycle_sign(Directions<Real> const& d) {
  return select(d.deltaphi.sin < 0, Real(-1), Real(1));
}

/// The time at a phase. That of phase 0 is 0 even if the period is infinite.
template <class Real>
KOKKOS_INLINE_FUNCTION Real time_at(Real const& period, Real const& phase) {
  return select(phase == 0, Real(0), phase * period);
}
template <class Real>
KOKKOS_INLINE_FUNCTION Real time_at(PrecessionCycle<Real> const& p, Real const& phase) {
  return time_at(period(p), phase);
}

/// How deltaphi behaves. The values are stored in files, so they never change.
enum class Morphology {
  librating_0 = 0,        ///< L0: deltaphi is 0 at both turning points
  librating_pi = 1,       ///< Lpi: it is pi at both
  circulating_plus = 2,   ///< C+: 0 at deltachi-, pi at deltachi+
  circulating_minus = 3,  ///< C-: pi at deltachi-, 0 at deltachi+
  undefined = 4,          ///< a zero spin, or both aligned: there is no deltaphi
};

/// Indexed by `Morphology`; for the host.
inline constexpr char const* morphology_names[] = {"L0", "Lpi", "C+", "C-", "undefined"};

/// A `Morphology` for each lane. Along deltaphi = 0, h is concave, so a turning point lies on that
/// meridian exactly if the cycle's h is above that of the nearer pole.
template <class Real>
KOKKOS_INLINE_FUNCTION Real morphology(PrecessionCycle<Real> const& p) {
  auto const code = [](Morphology kind) { return Real(static_cast<double>(kind)); };
  auto const parallel_at_plus = p.cycle.above_high_pole > 0;
  Real const kind = select(
      p.cycle.above_low_pole > 0,
      select(parallel_at_plus, code(Morphology::librating_0), code(Morphology::circulating_plus)),
      select(parallel_at_plus, code(Morphology::circulating_minus),
             code(Morphology::librating_pi)));
  return select(has_constant_tilts(p.holes, p.now), code(Morphology::undefined), kind);
}

/// The angles at deltachi-tilde = `along`, with deltaphi >= 0. Aligned spins stay as they are, and
/// so do both tilts if a spin is zero.
template <class Real>
KOKKOS_INLINE_FUNCTION Angles<Real> angles_at(PrecessionCycle<Real> const& p,
                                              Fraction<Real> const& along) {
  Cycle<Real> const& cycle = p.cycle;
  Tilts<Real> tilts = tilts_at(cycle.space, height_at(cycle, along));
  auto const constant = has_constant_tilts(p.holes, p.now);
  if (any(constant)) {
    tilts = {select(constant, atan2(p.now.theta1.sin, p.now.theta1.cos), tilts.theta1),
             select(constant, atan2(p.now.theta2.sin, p.now.theta2.cos), tilts.theta2)};
  }
  Real const dn_squared = along.complement + square(cycle.kc) * along.value;
  Real const triple = cycle.t_span * cycle.rate * sqrt(along.value * along.complement * dn_squared);
  return {tilts.theta1, tilts.theta2, atan2(triple, in_plane_product(cycle, along.value))};
}

}  // namespace precessa
