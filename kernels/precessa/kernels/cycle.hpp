// The precession of many binaries as time series. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/cycle_body.hpp>
#include <precessa/kernels/detail/launch.hpp>

namespace precessa::kernels {

/// Fills `instants` with the precession of each binary. Each binary stands in
/// `settings.rows_per_binary` consecutive rows of `binaries`, a `Binary` or a `BinaryState` of
/// Views. Its k-th row gets the instant k/`steps` periods after deltachi-. The Views of the momenta
/// may be left empty.
template <class Space, template <class> class Binaries, class View, class Output, class StatusView>
void cycle(Space const& space, Binaries<View> const& binaries, std::uint64_t steps,
           Instant<Output> const& instants, StatusView const& status,
           Settings const& settings = {}) {
  if (steps == 0) throw std::invalid_argument("precessa::cycle: the steps must be at least 1");
  detail::Launch<Space> const launch("precessa::cycle", space, binaries.q.extent(0));
  launch(detail::FollowCycle{launch.inputs(binaries),
                             static_cast<double>(steps),
                             {launch.pointer(instants.phase), launch.pointer(instants.time),
                              launch.outputs(instants.angles), launch.pointer(instants.phi_l),
                              launch.outputs(instants.momenta, instants.momenta.l.x.extent(0) > 0)},
                             launch.pointer(status),
                             settings});
}

}  // namespace precessa::kernels
