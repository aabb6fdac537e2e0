// How the LVK's equations meet the precession average (arXiv:2107.11902). They follow the
// frequency, so their separation is the Newtonian one, and their angles are about the normal of the
// orbit. The average takes r = (L/eta)² and angles about L, with the L of 1.5PN order.
#pragma once

#include <precessa/detail/orbit/motion.hpp>
#include <precessa/detail/phase_space.hpp>
#include <precessa/frequency.hpp>

namespace precessa {

/// The model by which `binary_at_speed` gives the state that the precession average takes over.
KOKKOS_FORCEINLINE_FUNCTION FrequencyModel lvk_transition_model() {
  return {FrequencyModel::Formula::lalsuite, {true, true, false}};
}

/// The way back, from angles about L to angles about the normal of the orbit. Their error is the
/// square of the small angle between the two.
template <class Real>
KOKKOS_INLINE_FUNCTION Angles<Real> about_orbital_plane(Binary<Real> const& binary, Real const& v) {
  auto const momentum = detail::orbital_momentum_at_speed(v, binary, lvk_transition_model().orders);
  Momenta<Real> unit = detail::unit_vectors(binary.angles);
  unit.l = {-momentum.x, -momentum.y, momentum.z};
  return angles_of(unit);
}

namespace detail {

/// Its members are those of `PaperConvention`.
struct LvkConvention {
  /// Whether the caller's separations are Newtonian already, and not of the default frequency
  /// model.
  bool is_given_newtonian = false;
  bool corrects_l = true;  ///< for the spins; otherwise it lies along the normal of the orbit

  template <class Real>
  KOKKOS_INLINE_FUNCTION Real own_separation(Real const& q, Real const& r, Real const& v) const {
    if (is_given_newtonian) return r;
    Real speed = v;
    if (any(v == 0)) {
      Binary<Real> const spinless{q, 0, 0, {0, 0, 0}, r};
      speed = select(v == 0, speed_at_separation(spinless, FrequencyModel()), v);
    }
    return 1 / square(speed);
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION BinaryState<Real> own_state(BinaryState<Real> state) const {
    Real const own = own_separation(state.q, state.orbit.a, state.orbit.v);
    state.orbit.a = state.orbit.p = select(state.orbit.e == 0, own, Real(not_a_number));
    return state;
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION Real own_switch(Real const& q, Real const& r) const {
    return own_separation(q, r, select(r == 0, lvk_transition_speed(q), Real(0)));
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION BinaryState<Real> for_average(BinaryState<Real> state) const {
    Binary<Real> const given = circular_twin(state);
    FrequencyModel model = lvk_transition_model();
    model.orders.one_and_a_half = corrects_l;
    Binary<Real> turned = binary_at_speed(speed_at(given.r), given, model);
    Real& deltaphi = turned.angles.deltaphi;
    deltaphi = deltaphi - 2 * pi * floor(deltaphi / (2 * pi) + 0.5);
    state.angles = select(keeps_its_angles(state), given.angles, turned.angles);
    state.orbit.a = state.orbit.p = turned.r;
    return state;
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION BinaryState<Real> from_average(BinaryState<Real> state,
                                                        Real const& own) const {
    if (corrects_l) {
      state.angles = select(keeps_its_angles(state), state.angles,
                            about_orbital_plane(circular_twin(state), speed_at(own)));
    }
    state.orbit.a = state.orbit.p = own;
    return state;
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION Statuses<Real> restated(Statuses<Real> const& status,
                                                 BinaryState<Real> const& start, Real const& a,
                                                 Real const& own_start, Real const& own) const {
    Statuses<Real> stated;
    stated.flag(start.orbit.e != 0, Status::needs_circular);
    stated.flag(validate(start).is(Status::ok) && a > 1 && !(own_start + own > 0),
                Status::no_frequency);
    stated = graver(stated, {select(status.is(Status::below_r10), Real(0), status.code)});
    stated.flag(own * square(double{fastest_reliable_speed}) < 1, Status::high_frequency);
    stated.flag(is_too_close(min(start.orbit.a, a)), Status::below_r10);
    return stated;
  }

 private:
  /// With a zero spin the LVK keep both tilts as they are. A bad row is kept too, for its status.
  template <class Real>
  KOKKOS_INLINE_FUNCTION static Mask<Real> keeps_its_angles(BinaryState<Real> const& state) {
    return has_zero_spin(circular_twin(state)) || !validate(state).is(Status::ok);
  }
};

}  // namespace detail
}  // namespace precessa
