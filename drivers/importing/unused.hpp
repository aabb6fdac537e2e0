// What a table holds that bears on the result, and is not used.
#pragma once

#include "importing/conversion_plan.hpp"

namespace precessa::drivers {

/// Adds a remark on each weight, unit, eccentricity, tilt or tide that the plan does not use.
void note_unused(ConversionPlan& plan, TableFacts const& facts, Given const& given);

}  // namespace precessa::drivers
