// Quantities of many binaries. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/describe_body.hpp>
#include <precessa/kernels/detail/launch.hpp>

#include <map>

namespace precessa::kernels {

/// How the quantities of the remnant are computed.
struct RemnantOptions {
  RemnantFits fits{};
  bool largest_kick = false;  ///< otherwise each row draws the phase of its orbit at merger
};

/// The masses and the frequency model, for the quantities in physical units.
template <class Mass = double>
struct PhysicalUnits {
  Mass total_mass{};  ///< in solar masses; a View or one number
  FrequencyModel frequency_model{};
  Mass source_mass{};  ///< `total_mass` over 1 + z
};

/// Fills each View of `wanted` with its quantity, and computes nothing that they do not need.
/// `binaries` is a `Binary` or a `BinaryState` of Views.
template <class Space, template <class> class Binaries, class View, class Output, class StatusView,
          class Mass = double>
void describe(Space const& space, Binaries<View> const& binaries,
              std::map<Quantity, Output> const& wanted, StatusView const& status,
              RemnantOptions const& remnant = {}, Settings const& settings = {},
              PhysicalUnits<Mass> const& units = {}, Matter<View> const& matter = {}) {
  detail::Launch<Space> const launch("precessa::describe", space, binaries.q.extent(0));
  detail::Describe body{launch.inputs(binaries),
                        launch.pointer(status),
                        settings,
                        remnant.fits,
                        launch.optional_input(units.total_mass),
                        units.frequency_model,
                        launch.optional_input(units.source_mass),
                        launch.inputs(matter)};
  for (auto const& [quantity, view] : wanted) {
    body.outputs[body.output_count++] = {quantity, launch.pointer(view)};
    if (needs_kick_phase(quantity) && !remnant.largest_kick) body.draws_kick_phase = true;
  }
  launch(body);
}

}  // namespace precessa::kernels
