// Orbit-averaged inspirals of many binaries. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/detail/orbit/circular.hpp>
#include <precessa/detail/orbit/eccentric.hpp>
#include <precessa/detail/orbit/lvk.hpp>
#include <precessa/kernels/detail/launch.hpp>
#include <precessa/kernels/detail/orbit_body.hpp>

#include <optional>

namespace precessa::kernels {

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

template <class View, class StatusView>
struct EccentricResults {
  OrbitResults<View, StatusView> spins;
  View e, p;  ///< as in `Ellipse`
};
template <class View, class StatusView>
EccentricResults(OrbitResults<View, StatusView>, View, View) -> EccentricResults<View, StatusView>;

struct OrbitOptions {
  /// A row whose estimated error in the cosines is above this gets `tolerance_missed`.
  double tolerance = 1e-6;
  /// So many consecutive rows are one path. It starts from the binary of the first of them, and
  /// visits the target of each in turn, leaving out those that it cannot reach.
  std::size_t stops = 1;
  OrbitTerms terms{};
};

namespace detail {

/// For circular orbits; `evolve_eccentric` adds the rest.
template <class Space, class View, class Target, class Output, class StatusView>
OrbitColumns orbit_columns(Launch<Space> const& rows, Binary<View> const& binaries,
                           Target const& target, OrbitResults<Output, StatusView> const& results,
                           OrbitOptions const& options, Settings const& settings) {
  OrbitPoint<double*> points{
      rows.outputs(results.angles), rows.pointer(results.t), nullptr, nullptr, {}};
  if (results.vectors) {
    for_each_component([&](double*& to, Output const& view) { to = rows.pointer(view); },
                       points.vectors, *results.vectors);
  }
  return {rows.inputs(binaries),
          rows.input(binaries.r),
          rows.input(0),
          rows.input(target),
          points,
          rows.pointer(results.status),
          options.stops,
          options.tolerance,
          options.terms,
          settings};
}

template <template <class> class Model, class Space>
void follow_paths(char const* label, Space const& space, std::size_t rows,
                  OrbitColumns const& columns) {
  if (!(columns.tolerance > 0) || columns.stops == 0 || rows % columns.stops != 0) {
    throw std::invalid_argument(std::string(label) +
                                ": the tolerance must be positive, and stops must divide the rows");
  }
  Launch<Space>(label, space, rows / columns.stops)(EvolveOrbit<Model>{columns});
}

}  // namespace detail

/// By the paper's equations, to `r_final`, a View or one number.
template <class Space, class View, class Target, class Output, class StatusView>
void evolve_orbit(Space const& space, Binary<View> const& binaries, Target const& r_final,
                  OrbitResults<Output, StatusView> const& results, OrbitOptions const& options = {},
                  Settings const& settings = {}) {
  char const* const label = "precessa::evolve_orbit";
  detail::Launch<Space> const rows(label, space, binaries.q.extent(0));
  detail::follow_paths<precessa::detail::CircularModel>(
      label, space, binaries.q.extent(0),
      detail::orbit_columns(rows, binaries, r_final, results, options, settings));
}

/// By the LVK's equations, which take no `terms`. Here r stands for 1/v², with v = (pi M f)^(1/3),
/// and the angles are about the normal of the orbital plane.
template <class Space, class View, class Target, class Output, class StatusView>
void evolve_lvk(Space const& space, Binary<View> const& binaries, Target const& r_final,
                OrbitResults<Output, StatusView> const& results, OrbitOptions const& options = {},
                Settings const& settings = {}) {
  char const* const label = "precessa::evolve_lvk";
  detail::Launch<Space> const rows(label, space, binaries.q.extent(0));
  detail::follow_paths<precessa::detail::LvkModel>(
      label, space, binaries.q.extent(0),
      detail::orbit_columns(rows, binaries, r_final, results, options, settings));
}

/// From the orbits `start`, whose p stands in for the binaries' r, to `a_final`.
template <class Space, class View, class Target, class Output, class StatusView>
void evolve_eccentric(Space const& space, Binary<View> binaries, Ellipse<View> const& start,
                      Target const& a_final, EccentricResults<Output, StatusView> const& results,
                      OrbitOptions const& options = {}, Settings const& settings = {}) {
  char const* const label = "precessa::evolve_eccentric";
  detail::Launch<Space> const rows(label, space, binaries.q.extent(0));
  binaries.r = start.p;
  detail::OrbitColumns columns =
      detail::orbit_columns(rows, binaries, a_final, results.spins, options, settings);
  columns.a = rows.input(start.a);
  columns.e = rows.input(start.e);
  columns.points.e = rows.pointer(results.e);
  columns.points.p = rows.pointer(results.p);
  detail::follow_paths<precessa::detail::EccentricModel>(label, space, binaries.q.extent(0),
                                                         columns);
}

}  // namespace precessa::kernels
