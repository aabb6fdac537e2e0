// Numbers that suggest that a column is not what it is taken for.
#pragma once

#include "importing/conversion_plan.hpp"

namespace precessa::drivers {

/// Warnings on the first `rows` of a table, each with the option that takes the other view.
std::vector<std::string> suspicions(ConversionPlan const& plan, io::Table const& rows,
                                    std::string const& file);

}  // namespace precessa::drivers
