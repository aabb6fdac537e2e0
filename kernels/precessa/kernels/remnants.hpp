// The remnants of many binaries, as vectors. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/launch.hpp>
#include <precessa/kernels/detail/remnants_body.hpp>

namespace precessa::kernels {

/// The frame of the results. With all Views empty, L starts along z, and spin 1 at y = 0, x >= 0.
template <class View>
struct StartingFrame {
  Momenta<View> vectors{};  ///< the direction of L and the dimensionless spins, in any frame
  View phi1{};              ///< without those: the azimuth of spin 1 about z
};

/// `remnant_after` for each row. `ends` is what `evolve` gave for the targets `plunge_of`, with the
/// same settings. It needs the Views of a and t, and those of e and p if the starts have e.
template <class Space, class View, class StatusView>
void remnants(Space const& space, BinaryState<View> const& starts, StartingFrame<View> const& frame,
              Arrival<View, StatusView> const& ends, Remnant<View, StatusView> const& results,
              MergerOptions const& options = {}, Settings const& settings = {},
              Matter<View> const& matter = {}) {
  detail::Launch<Space> const launch("precessa::remnants", space, starts.q.extent(0));
  auto const inputs = [&](Momenta<View> const& views) {
    Momenta<double const*> columns{};
    if (views.l.x.extent(0) == 0) return columns;
    for_each_component([&](double const*& to, View const& view) { to = launch.pointer(view); },
                       columns, views);
    return columns;
  };
  if (starts.orbit.e.extent(0) > 0) launch.pointer(ends.orbit.e), launch.pointer(ends.orbit.p);
  Remnant<double*, Status*> outputs{};
  for_each_number([&](double*& to, View const& view) { to = launch.pointer(view); }, outputs,
                  results);
  outputs.status = launch.pointer(results.status);
  // Not by `state_after`, which a device can call, and so must not copy the host's Views.
  BinaryState<View> const at_plunge{starts.q, starts.chi1, starts.chi2, ends.angles, ends.orbit};
  launch.row_by_row(detail::Remnants{
      launch.inputs(starts), launch.inputs(at_plunge), launch.pointer(ends.t),
      launch.pointer(ends.status), inputs(frame.vectors), inputs(ends.vectors),
      launch.optional_input(frame.phi1), launch.inputs(matter), outputs, options, settings});
}

}  // namespace precessa::kernels
