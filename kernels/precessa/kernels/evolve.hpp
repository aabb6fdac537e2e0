// The inspirals of many binaries, by any method. <precessa/evolve.hpp> has the same call for one.
//
// Like all kernels, these enqueue on `space` and allocate no View. They fence only under a `Watch`.
// Columns are contiguous Views of rank 1 and equal length, or std::invalid_argument is thrown.
// Results must not overlap the inputs. A bad row gets NaN and a status, and the others go on.
#pragma once

#include <precessa/kernels/detail/follow.hpp>

#include <optional>

namespace precessa::kernels {

/// What the rows of a call are, beyond binaries with a target each. The Views may be left empty.
template <class View>
struct Paths {
  /// So many consecutive rows have the same start, and their targets are the stops of one inspiral.
  /// Where cycles are followed it visits them in turn, leaving out those that it cannot reach.
  std::size_t stops = 1;
  View phase{};           ///< of the precession, in [0, 1], in place of one that is drawn
  View switch_at{};       ///< in place of that of a `Hybrid`
  Matter<View> matter{};  ///< of neutron stars
  /// Room that a GPU overwrites to give each warp paths of like cost. It changes no result.
  View scratch{};
};

/// Evolves `starts`, a `BinaryState` or a `Binary` of Views, by a method of <precessa/methods.hpp>.
///
/// In a BinaryState the Views of e, p and v may be left empty. So may those of `results`, but for
/// the angles, the status and:
/// - a and v, if a target is a frequency;
/// - t with `OrbitAveraged` and `Hybrid`, and then e and p too if the starts have e;
/// - the vectors, if the method follows them.
template <class Space, template <class> class Starts, class View, class... Targets, class Output,
          class StatusView, class Method>
void evolve(Space const& space, Starts<View> const& starts, Target<Targets...> const& target,
            Arrival<Output, StatusView> const& results, Method const& method,
            Settings const& settings = {}, Paths<View> const& paths = {}) {
  char const* const label = "precessa::evolve";
  std::size_t const rows = starts.q.extent(0);
  detail::require_usable(label, method);
  detail::Launch<Space> const views(label, space, rows);
  auto const wanted = [&](Output const& view) { return views.optional_pointer(view); };
  Orbit<Output> const& orbit = results.orbit;
  detail::PathColumns const columns{
      views.inputs(starts),
      {},
      {views.outputs(results.angles),
       {{wanted(orbit.a), wanted(orbit.e), wanted(orbit.p)}, wanted(orbit.v)},
       wanted(results.t),
       views.pointer(results.status),
       views.outputs(results.vectors, gives_vectors(method))},
      settings,
      paths.stops,
      views.optional_pointer(paths.phase),
      std::is_same_v<Method, Hybrid> ? views.optional_pointer(paths.switch_at) : nullptr,
      views.inputs(paths.matter)};
  if (rows == 0) return;
  if (needs_time(method)) {
    auto const& ends = columns.ends;
    detail::require(label, ends.t != nullptr, "the results of this method need a View for t");
    detail::require(label, columns.starts.orbit.e == nullptr || (ends.orbit.e && ends.orbit.p),
                    "the results of eccentric orbits need Views for e and p");
  }
  detail::follow_to(
      {views.optional_input(target.separation), views.optional_input(target.frequency),
       views.optional_input(target.total_mass), target.model, target.harmonic},
      method,
      detail::Follow<Space>{space, rows, columns,
                            detail::writable(views.optional_pointer(paths.scratch))});
}

/// The results of `evolve_exact` and `evolve_rk45`, which take circular orbits to a separation.
template <class AngleView, class StatusView>
struct Results {
  Angles<AngleView> angles;  ///< of double
  StatusView status;         ///< of Status
};
template <class AngleView, class StatusView>
Results(Angles<AngleView>, StatusView) -> Results<AngleView, StatusView>;

namespace detail {

template <class Space, class View, class Separation, class AngleView, class StatusView>
Follow<Space> to_separations(char const* label, Space const& space, Binary<View> const& binaries,
                             Separation const& separation,
                             Results<AngleView, StatusView> const& results,
                             Settings const& settings) {
  std::size_t const rows = binaries.q.extent(0);
  Launch<Space> const views(label, space, rows);
  return {space,
          rows,
          {views.inputs(binaries),
           {views.input(separation), views.input(0)},
           {views.outputs(results.angles), {}, nullptr, views.pointer(results.status), {}},
           settings}};
}

}  // namespace detail

/// Superseded by `evolve` with `Exact`, which gives the same. `r_final` is a View or one number.
template <class Space, class View, class Separation, class AngleView, class StatusView>
void evolve_exact(Space const& space, Binary<View> const& binaries, Separation const& r_final,
                  Results<AngleView, StatusView> const& results, Settings const& settings = {}) {
  detail::follow_by(Exact{}, detail::to_separations("precessa::evolve_exact", space, binaries,
                                                    r_final, results, settings));
}

/// The accuracy of `evolve_rk45`.
struct Rk45Options {
  /// A row whose estimated error in kappa is above this gets `tolerance_missed`.
  double tolerance = 1e-8;
  /// Exactly this many equal steps. By default, rows that miss the tolerance get further passes.
  std::optional<int> steps;
};

/// Superseded by `evolve` with `Rk45`, which gives the same. `r_final` is a View or one number.
template <class Space, class View, class Separation, class AngleView, class StatusView>
void evolve_rk45(Space const& space, Binary<View> const& binaries, Separation const& r_final,
                 Results<AngleView, StatusView> const& results, Rk45Options const& options = {},
                 Settings const& settings = {}) {
  char const* const label = "precessa::evolve_rk45";
  Rk45 const method{options.tolerance, options.steps.value_or(0)};
  detail::require(label, options.steps != 0, "the steps must be at least 1");
  detail::require_usable(label, method);
  detail::follow_by(method,
                    detail::to_separations(label, space, binaries, r_final, results, settings));
}

}  // namespace precessa::kernels
