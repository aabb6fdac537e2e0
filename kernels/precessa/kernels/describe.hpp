// Quantities of many binaries. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/describe_body.hpp>
#include <precessa/kernels/detail/launch.hpp>

#include <map>

namespace precessa::kernels {

struct RemnantOptions {
  RemnantFits fits{};
  bool largest_kick = false;  ///< otherwise each row draws the phase of its orbit at merger
};

/// Fills each View of `wanted` with its quantity, and computes nothing that they do not need.
template <class Space, class View, class Output, class StatusView>
void describe(Space const& space, Binary<View> const& binaries,
              std::map<Quantity, Output> const& wanted, StatusView const& status,
              RemnantOptions const& remnant = {}, Settings const& settings = {}) {
  detail::Launch<Space> const launch("precessa::describe", space, binaries.q.extent(0));
  detail::Describe body{launch.inputs(binaries), launch.pointer(status), settings, remnant.fits};
  for (auto const& [quantity, view] : wanted) {
    body.outputs[body.output_count++] = {quantity, launch.pointer(view)};
    if (needs_kick_phase(quantity) && !remnant.largest_kick) body.draws_kick_phase = true;
  }
  launch(body);
}

}  // namespace precessa::kernels
