// Quantities of many binaries. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/describe_body.hpp>
#include <precessa/kernels/detail/launch.hpp>

#include <map>

namespace precessa::kernels {

/// Fills each View of `wanted` with its quantity, and computes nothing that they do not need.
template <class Space, class View, class Output, class StatusView>
void describe(Space const& space, Binary<View> const& binaries,
              std::map<Quantity, Output> const& wanted, StatusView const& status,
              Settings const& settings = {}) {
  detail::Launch<Space> const launch("precessa::describe", space, binaries.q.extent(0));
  detail::Describe body{launch.inputs(binaries), {}, launch.pointer(status), settings};
  for (auto const& [quantity, view] : wanted) {
    body.outputs[static_cast<int>(quantity)] = launch.pointer(view);
  }
  launch(body);
}

}  // namespace precessa::kernels
