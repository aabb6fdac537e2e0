// Superseded calls for orbit-averaged inspirals, one for each set of equations. They keep working,
// but new code should call `evolve` with `OrbitAveraged`. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/evolve.hpp>

#include <optional>

namespace precessa::kernels {

/// The Views that an orbit-averaged inspiral fills.
template <class View, class StatusView>
struct OrbitResults {
  Angles<View> angles;
  View t;  ///< since the start; negative outwards
  StatusView status;
  /// The unit vector along L and the dimensionless spins, in the J frame of the start. They cost a
  /// few times more than the angles alone.
  std::optional<Momenta<View>> vectors{};
};
template <class View, class StatusView>
OrbitResults(Angles<View>, View, StatusView) -> OrbitResults<View, StatusView>;

/// The Views that `evolve_eccentric` fills: the spins, and the orbit's final shape.
template <class View, class StatusView>
struct EccentricResults {
  OrbitResults<View, StatusView> spins;
  View e, p;  ///< as in `Ellipse`
};
template <class View, class StatusView>
EccentricResults(OrbitResults<View, StatusView>, View, View) -> EccentricResults<View, StatusView>;

/// The accuracy, the stops and the terms of an orbit-averaged inspiral.
struct OrbitOptions {
  /// A row whose estimated error in the cosines is above this gets `tolerance_missed`.
  double tolerance = 1e-6;
  /// So many consecutive rows are one path. It starts from the binary of the first of them, and
  /// visits the target of each in turn, leaving out those that it cannot reach.
  std::size_t stops = 1;
  OrbitTerms terms{};
};

namespace detail {

template <template <class> class Equations, class Space, class View, class Separation, class Output,
          class StatusView>
auto orbit_call(Space const& space, Binary<View> const& binaries, Separation const& separation,
                OrbitResults<Output, StatusView> const& results, OrbitOptions const& options,
                Settings const& settings) {
  precessa::detail::HybridSolver<Equations> const solver{
      {}, {Model::paper, options.tolerance, options.terms, results.vectors.has_value()}, infinity};
  require_usable(solver.label, solver.near);
  Follow<Space> follow = to_separations(solver.label, space, binaries, separation,
                                        Results{results.angles, results.status}, settings);
  Launch<Space> const views(solver.label, space, follow.rows);
  follow.columns.stops = options.stops;
  follow.columns.ends.t = views.pointer(results.t);
  if (results.vectors) follow.columns.ends.vectors = views.outputs(*results.vectors, true);
  return std::pair{follow, solver};
}

}  // namespace detail

/// Superseded by `evolve` with `OrbitAveraged`, which gives the same. `r_final` is a View or one
/// number.
template <class Space, class View, class Separation, class Output, class StatusView>
void evolve_orbit(Space const& space, Binary<View> const& binaries, Separation const& r_final,
                  OrbitResults<Output, StatusView> const& results, OrbitOptions const& options = {},
                  Settings const& settings = {}) {
  auto const [follow, solver] = detail::orbit_call<precessa::detail::CircularModel>(
      space, binaries, r_final, results, options, settings);
  follow(solver);
}

/// Superseded by `evolve` with `Model::lvk`, but not the same: here the separations are those of
/// the Newtonian frequency model, 1/v², and the angles are about the normal of the orbital plane.
template <class Space, class View, class Separation, class Output, class StatusView>
void evolve_lvk(Space const& space, Binary<View> const& binaries, Separation const& r_final,
                OrbitResults<Output, StatusView> const& results, OrbitOptions const& options = {},
                Settings const& settings = {}) {
  auto [follow, solver] = detail::orbit_call<precessa::detail::LvkModel>(
      space, binaries, r_final, results, options, settings);
  solver.convention.is_given_newtonian = true;
  follow(solver);
}

/// Superseded by `evolve` of a `BinaryState`, but not the same: here orbits with e = 0 take the
/// eccentric equations too. The p of `start` stands in for the binaries' r.
template <class Space, class View, class Separation, class Output, class StatusView>
void evolve_eccentric(Space const& space, Binary<View> binaries, Ellipse<View> const& start,
                      Separation const& a_final,
                      EccentricResults<Output, StatusView> const& results,
                      OrbitOptions const& options = {}, Settings const& settings = {}) {
  binaries.r = start.a;
  auto [follow, solver] = detail::orbit_call<precessa::detail::EccentricModel>(
      space, binaries, a_final, results.spins, options, settings);
  detail::Launch<Space> const views(solver.label, space, follow.rows);
  follow.columns.starts.orbit.e = views.pointer(start.e);
  follow.columns.starts.orbit.p = views.pointer(start.p);
  follow.columns.ends.orbit.e = views.pointer(results.e);
  follow.columns.ends.orbit.p = views.pointer(results.p);
  follow(solver);
}

}  // namespace precessa::kernels
