// The inspiral of one binary, by any method, on a CPU or inside a GPU's kernel.
// <precessa/kernels/evolve.hpp> has the same call for Views.
#pragma once

#include <precessa/detail/clock.hpp>
#include <precessa/detail/methods/accelerated.hpp>
#include <precessa/detail/methods/averaged.hpp>
#include <precessa/detail/methods/hybrid.hpp>

namespace precessa {

/// Evolves one binary to a target. `method` is one of those in <precessa/methods.hpp>. Where it
/// averages over the precession, the spins are put at the fraction `phase`, in [0, 1], of their
/// cycle; draw that uniformly. `matter` is for neutron stars.
///
///     evolve(state_at_frequency(binary, 20, 60), to_infinity(), Hybrid{Model::lvk}, 0.5)
template <class Method, class... Numbers>
KOKKOS_INLINE_FUNCTION Arrival<double> evolve(BinaryState<double> const& start,
                                              Target<Numbers...> const& given, Method const& method,
                                              double phase, Matter<double> const& matter = {}) {
  Target<> const target{double(given.separation), double(given.frequency), double(given.total_mass),
                        given.model, given.harmonic};
  detail::Goal<double> const goal = detail::goal_of(start, target);
  bool const is_eccentric = start.orbit.e != 0;
  detail::OneStop path(start, goal, phase, matter);
  detail::with_solver(method, is_eccentric, detail::SolveAlone{path});

  auto const& [angles, orbit, t, status, vectors] = path.arrival();
  Orbit<double> const end{{goal.a, orbit.e, orbit.p}, goal.v};
  return {angles, end, detail::observed_time(t, start, end, target.model, detail::clock_of(method)),
          detail::with_target_status(status_of(status), target, is_eccentric, goal.a), vectors};
}

/// The same from a circular orbit at `start.r`.
template <class Method, class... Numbers>
KOKKOS_INLINE_FUNCTION Arrival<double> evolve(Binary<double> const& start,
                                              Target<Numbers...> const& target,
                                              Method const& method, double phase,
                                              Matter<double> const& matter = {}) {
  return evolve(state_of(start), target, method, phase, matter);
}

}  // namespace precessa
