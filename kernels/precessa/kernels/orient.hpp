// The angles of many binaries, from chieff and kappa. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/launch.hpp>
#include <precessa/kernels/detail/orient_body.hpp>

namespace precessa::kernels {

/// `angles_from` for each row, at a drawn phase. The View `deltachi` is read only if `form` has it.
template <class Space, class View, class Output, class StatusView>
void orient(Space const& space, Conserved<View> const& given, ConservedForm const& form,
            Angles<Output> const& angles, StatusView const& status, Settings const& settings = {}) {
  detail::Launch<Space> const launch("precessa::orient", space, given.q.extent(0));
  launch(detail::Orient{
      {launch.pointer(given.q), launch.pointer(given.chi1), launch.pointer(given.chi2),
       launch.pointer(given.r), launch.pointer(given.chieff), launch.pointer(given.kappa),
       form.has_deltachi ? launch.pointer(given.deltachi) : nullptr},
      form,
      launch.outputs(angles),
      launch.pointer(status),
      settings});
}

}  // namespace precessa::kernels
