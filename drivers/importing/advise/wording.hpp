// The phrases that several notes on a plan share.
#pragma once

#include "importing/plan/plan.hpp"

namespace precessa::drivers {

/// As in `sep [Rsun]`.
std::string description_of(Input const& input);

/// As in `from mass_1, mass_2`, by one of the plan's derivations.
std::string origin_of(Parameter parameter, Derivation const& derivation, Plan const& plan);

/// The options that declare the masses in use to be the source's; empty if they are already.
Message options_for_source_frame(Plan const& plan, Remedy const& more = {});

/// The column with the whole turn of the orbit by supernovae; empty if there is none.
std::string total_turn(Header const& header);

/// Those that take the tilts from it.
inline Remedy options_for_turns(std::string const& total) {
  return {map_flag(P::theta1, total), map_flag(P::theta2, total), set_flag(P::deltaphi, "0")};
}

}  // namespace precessa::drivers
