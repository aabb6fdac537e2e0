// What the user is told of what a table lacks, and of what it holds that is not used.
#pragma once

#include "importing/conversion_plan.hpp"

namespace precessa::drivers {

/// Throws Incomplete, with options that supply the `missing` parameters: from the table's columns
/// and attributes where it has any that could, and only otherwise with examples.
[[noreturn]] void refuse(std::vector<std::string> const& missing, TableFacts const& facts,
                         Given const& given, Derivation const& derivation);

/// Adds a remark on each weight, unit, eccentricity, tilt or tide that the plan does not use.
void note_unused(ConversionPlan& plan, TableFacts const& facts, Given const& given);

}  // namespace precessa::drivers
