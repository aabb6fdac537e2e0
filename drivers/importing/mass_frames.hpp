// A length goes with source-frame masses, and a frequency with detector-frame ones.
#pragma once

#include "importing/conversion_plan.hpp"

namespace precessa::drivers {

/// Derives the total mass in the frames that are needed, from a distance if need be, and says in
/// `plan.frame` how. `is_physical` means that the start is a length or a period.
void settle_frames(ConversionPlan& plan, TableFacts const& facts, PlanRequest const& request,
                   bool is_physical);

/// The options that declare the masses in use to be the source's; empty if they are already.
std::string options_for_source_frame(Derivation const& derivation);

}  // namespace precessa::drivers
