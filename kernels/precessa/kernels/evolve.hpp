// Precession-averaged inspirals of many binaries.
//
// Like all kernels, these enqueue on `space`, and neither allocate nor fence. Columns are
// contiguous Views of rank 1 and equal length, or std::invalid_argument is thrown. Results must not
// overlap the inputs. A bad row gets NaN and a status, and the others go on.
#pragma once

#include <precessa/kernels/detail/evolve_bodies.hpp>
#include <precessa/kernels/detail/launch.hpp>

#include <optional>

namespace precessa::kernels {

/// Where a kernel puts the spins at the target.
template <class AngleView, class StatusView>
struct Results {
  Angles<AngleView> angles;  ///< of double
  StatusView status;         ///< of Status
};
template <class AngleView, class StatusView>
Results(Angles<AngleView>, StatusView) -> Results<AngleView, StatusView>;

/// Evolves to `r_final`, a View or one number, with no time stepping. The final precession phase is
/// drawn uniformly in time.
template <class Space, class View, class Target, class AngleView, class StatusView>
void evolve_exact(Space const& space, Binary<View> const& binaries, Target const& r_final,
                  Results<AngleView, StatusView> const& results, Settings const& settings = {}) {
  detail::Launch<Space> const launch("precessa::evolve_exact", space, binaries.q.extent(0));
  launch(detail::EvolveExact{{launch.inputs(binaries), launch.input(r_final),
                              launch.outputs(results.angles), launch.pointer(results.status),
                              settings}});
}

struct Rk45Options {
  /// A row whose estimated error in kappa is above this gets `tolerance_missed`.
  double tolerance = 1e-8;
  /// Exactly this many equal steps. By default, rows that miss the tolerance get further passes.
  std::optional<int> steps;
};

/// The same by Dormand-Prince steps on kappa(u).
template <class Space, class View, class Target, class AngleView, class StatusView>
void evolve_rk45(Space const& space, Binary<View> const& binaries, Target const& r_final,
                 Results<AngleView, StatusView> const& results, Rk45Options const& options = {},
                 Settings const& settings = {}) {
  constexpr int first_steps = 5, most_passes = 4;
  constexpr double least_tolerance = 1e-14;
  if (!(options.tolerance >= least_tolerance) || options.steps.value_or(1) < 1) {
    throw std::invalid_argument(
        "precessa::evolve_rk45: the tolerance must be at least 1e-14, and the steps at least 1");
  }
  detail::Launch<Space> const launch("precessa::evolve_rk45", space, binaries.q.extent(0));
  launch(
      detail::EvolveRk45{{launch.inputs(binaries), launch.input(r_final),
                          launch.outputs(results.angles), launch.pointer(results.status), settings},
                         {options.steps.value_or(first_steps), options.tolerance},
                         options.steps ? 1 : most_passes});
}

}  // namespace precessa::kernels
