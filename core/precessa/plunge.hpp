// From the end of an inspiral to the remnant's spin and velocity as vectors, with G = c = M = 1.
// <precessa/merger.hpp> has the whole way, in the caller's units.
#pragma once

#include <precessa/detail/clock.hpp>
#include <precessa/detail/orbit/motion.hpp>
#include <precessa/matter.hpp>
#include <precessa/methods.hpp>
#include <precessa/random.hpp>
#include <precessa/remnant.hpp>
#include <precessa/target.hpp>

namespace precessa {

/// Where and how the fits for the remnant are applied.
struct MergerOptions {
  double plunge = smallest_reliable_r;  ///< the r or a, in M, at which the fits take the spins
  RemnantFits fits{};
  bool largest_kick = false;  ///< otherwise the phase of the orbit at merger is drawn
};

/// The black hole that a merger leaves. All is NaN if the status is a failure other than
/// `tolerance_missed`, or is `no_fit_for_star`.
template <class T, class StatusType = Status>
struct Remnant {
  T mass;
  Vector<T> spin;      ///< dimensionless
  Vector<T> velocity;  ///< the kick, relative to the binary's centre of mass
  Vector<T> normal;    ///< the unit vector along L at the plunge
  T delay;             ///< from the start to the merger
  StatusType status;
};

/// Calls `visit(member of each...)` for all but the status.
#ifdef __NVCC__
#pragma nv_exec_check_disable  // the host passes its own lambdas too
#endif
template <class Visit, class... Remnants>
KOKKOS_FORCEINLINE_FUNCTION void for_each_number(Visit const& visit, Remnants&... r) {
  visit(r.mass...), visit(r.delay...);
  visit(r.spin.x...), visit(r.spin.y...), visit(r.spin.z...);
  visit(r.velocity.x...), visit(r.velocity.y...), visit(r.velocity.z...);
  visit(r.normal.x...), visit(r.normal.y...), visit(r.normal.z...);
}

/// A remnant that is all NaN, with this status.
KOKKOS_INLINE_FUNCTION Remnant<double> no_remnant(Status status) {
  Vector<double> const none{not_a_number, not_a_number, not_a_number};
  return {not_a_number, none, none, none, not_a_number, status};
}

/// Where to evolve a binary that starts at `a`. One that is past the plunge stays as it is.
KOKKOS_INLINE_FUNCTION double plunge_of(double a, MergerOptions const& options) {
  return min(a, options.plunge);
}

/// `method`, told to follow the vectors if it can. Those of other models than the paper's are about
/// another J.
template <class Method>
KOKKOS_INLINE_FUNCTION Method with_vectors(Method method) {
  if constexpr (std::is_same_v<Method, OrbitAveraged>) {
    method.follows_vectors = method.model == Model::paper;
  }
  return method;
}

/// Whether the vector is finite, and long enough to have a direction.
KOKKOS_INLINE_FUNCTION bool is_direction(Vector<double> const& a) {
  return dot(a, a) > detail::tiny && dot(a, a) < infinity;
}

namespace detail {

/// The vector that has these components in `frame`.
KOKKOS_INLINE_FUNCTION Vector<double> out_of(Frame<double> const& frame, Vector<double> const& a) {
  return a.x * frame.x + a.y * frame.y + a.z * frame.z;
}

KOKKOS_INLINE_FUNCTION Vector<double> turned_about_z(Vector<double> const& a, double angle) {
  auto const [sine, cosine] = sin_cos(angle);
  return {cosine * a.x - sine * a.y, sine * a.x + cosine * a.y, a.z};
}

/// The binary as the fits take it, with the heavier hole first.
struct Plunge {
  KOKKOS_INLINE_FUNCTION explicit Plunge(Binary<double> const& binary)
      : holes(holes_of(binary)), directions(directions_of(binary.angles)), r(binary.r) {}

  Holes<double> holes;
  Directions<double> directions;
  double r;
};

/// The rate at which radiation turns J, over that at which L precesses about it, where J is least.
/// The precession averages the turn away only if this is small (Apostolatos et al. 1994, PRD 49,
/// 6274). It takes the leading orders, and the total spin as it is at the end.
KOKKOS_INLINE_FUNCTION double wobble_of_j(Plunge const& end, double p_start) {
  Projections<double> const spin = total_spin(end.holes, end.directions);
  double const eta = eta_of(end.holes);
  double const balance = -spin.along / eta;
  double const root_r = max(sqrt(end.r), min(sqrt(p_start), balance));
  double const j2 = square(eta * (root_r - balance)) + spin.across_squared;
  if (j2 < 1e-100) return infinity;  // J passes right through 0
  return 6.4 * square(eta) * sqrt(spin.across_squared) /
         ((2 + 1.5 * end.holes.q) * root_r * j2 * sqrt(j2));
}

/// Unit vectors at the plunge, in the J frame of the start.
struct PlungeAxes {
  Vector<double> j, l;
  bool is_doubtful = false;
};

/// S, from the dimensionless spins.
KOKKOS_INLINE_FUNCTION Vector<double> total_spin_of(Holes<double> const& holes,
                                                    Momenta<double> const& vectors) {
  return square(holes.m1) * vectors.s1 + square(holes.m2) * vectors.s2;
}

/// J keeps its direction, and L lies on a cone about it. But where J passes through 0 too fast for
/// the precession, as it does for spins against the orbit, L keeps its direction and J reverses.
/// `first_l` is in the J frame.
KOKKOS_INLINE_FUNCTION PlungeAxes averaged_axes(Plunge const& end, double p_start,
                                                Vector<double> const& first_l, double azimuth) {
  // With one spin this is a Landau-Zener passage: cos(turn of J) = 1 - 2 exp(-pi/(2 wobble)).
  constexpr double slow = 0.2, halfway = 2.27, sudden = 150;
  double const tilt = theta_l(end.holes, end.directions, end.r);
  double const wobble = wobble_of_j(end, p_start);
  bool const reverses = first_l.z >= 0 && tilt > pi / 2 && !(wobble < halfway);
  double const sign = reverses ? -1 : 1;
  auto const [sine, cosine] = sin_cos(tilt);
  // A sudden passage that has begun at the start, or is not over at the end, leaves J off the axis.
  bool const is_whole = max(sine, std::hypot(first_l.x, first_l.y)) < slow;
  return {{0, 0, sign},
          turned_about_z({sine, 0, sign * cosine}, azimuth),
          wobble > slow && (wobble < sudden || !is_whole)};
}

}  // namespace detail

/// The direction of L and the dimensionless spins, with L along z and spin 1 at this azimuth.
KOKKOS_INLINE_FUNCTION Momenta<double> vectors_of(BinaryState<double> const& state, double phi1) {
  Momenta<double> const unit = detail::unit_vectors(state.angles);
  return {unit.l, state.chi1 * detail::turned_about_z(unit.s1, phi1),
          state.chi2 * detail::turned_about_z(unit.s2, phi1)};
}

/// How far two sets of such vectors are from being one binary in two frames; 0 if they are.
KOKKOS_INLINE_FUNCTION double spin_mismatch(Momenta<double> const& a, Momenta<double> const& b) {
  Vector<double> const la = 1 / length(a.l) * a.l, lb = 1 / length(b.l) * b.l;
  return sqrt(square(length(a.s1) - length(b.s1)) + square(length(a.s2) - length(b.s2)) +
              square(dot(a.s1, la) - dot(b.s1, lb)) + square(dot(a.s2, la) - dot(b.s2, lb)) +
              square(dot(a.s1, a.s2) - dot(b.s1, b.s2)));
}

/// The remnant of the binary that was at `start`, and has arrived at its `plunge_of`. `given` has
/// the direction of L and the dimensionless spins at the start, and the result is in their frame.
/// The vectors of `end` are used unless they are 0.
KOKKOS_INLINE_FUNCTION Remnant<double> remnant_after(
    BinaryState<double> const& start, Momenta<double> const& given, Arrival<double> const& end,
    RandomKey const& key, MergerOptions const& options = {}, Matter<double> const& matter = {}) {
  if (!is_direction(given.l)) return no_remnant(Status::bad_orbit_direction);
  if (is_failure(end.status) && end.status != Status::tolerance_missed) {
    Status const of_start = status_of(validate(start));
    return no_remnant(of_start != Status::ok ? of_start : end.status);
  }
  // A phi1 of NaN, which the inspiral never sees.
  if (!(length(given.s1 + given.s2) < infinity)) return no_remnant(Status::bad_deltaphi);
  if (has_star(matter)) return no_remnant(Status::no_fit_for_star);
  auto const angle = [&](Purpose purpose) { return 2 * pi * uniform(key, purpose); };
  bool const moves = end.orbit.a != start.orbit.a;
  detail::Plunge const plunge(
      heavier_first(circular_twin(moves ? state_after(start, end) : start)));

  // The J frame of the start. L leans away from S, which shows the way at infinity too.
  Holes<double> const h = holes_of(circular_twin(start));
  Vector<double> const l = 1 / length(given.l) * given.l, spin = detail::total_spin_of(h, given);
  Vector<double> const j = eta_of(h) * l + speed_at(start.orbit.p) * spin;
  detail::Frame<double> const frame = detail::frame_of(detail::unit_or(j, l), -1.0 * spin);

  detail::PlungeAxes axes{{0, 0, 1}, frame(l)};
  if (moves && is_direction(end.vectors.l)) {
    Vector<double> const final_j =
        orbital_momentum(h, end.orbit.p) * end.vectors.l + detail::total_spin_of(h, end.vectors);
    axes = {detail::unit_or(final_j, end.vectors.l), end.vectors.l};
  } else if (moves) {
    axes = detail::averaged_axes(plunge, start.orbit.p, frame(l), angle(Purpose::plunge_azimuth));
  }
  Kick<double> const kick =
      remnant_kick(plunge.holes, plunge.directions,
                   options.largest_kick ? 0 : angle(Purpose::kick_phase), options.fits.kick);
  Vector<double> const velocity = detail::out_of(
      detail::frame_of(axes.l, axes.j),
      detail::turned_about_z({kick.x, kick.y, kick.z}, angle(Purpose::kick_azimuth)));

  Statuses<double> notes;
  notes.flag(axes.is_doubtful, Status::transitional_precession);
  notes.flag(plunge.r > largest_remnant_r, Status::far_from_merger);
  notes.flag(detail::is_too_close(plunge.r), Status::below_r10);
  return {remnant_mass(plunge.holes, plunge.directions),
          remnant_spin(plunge.holes, plunge.directions, options.fits.spin) *
              detail::out_of(frame, axes.j),
          1 / speed_of_light_in_km_per_s * detail::out_of(frame, velocity),
          detail::out_of(frame, axes.l),
          end.t + time_to_merger(detail::keplerian_end(start, end.orbit, {}), start.q),
          graver(end.status, status_of(notes))};
}

}  // namespace precessa
