// The stages of `make_plan` that have files of their own, in their order.
#pragma once

#include "importing/plan/plan.hpp"

namespace precessa::drivers {

/// Derives the total mass in the frames that are needed, from a distance if need be. Gives whether
/// total_mass_source is to be made. `is_physical` means that the start is a length or a period.
bool settle_frames(Plan& plan, Header const& header, bool is_physical);

/// Lists the operations for the parameters that are made, and those of the cross-checks.
void list_operations(Plan& plan, Header const& header);

/// Names and orders the columns of the converted table, and notes the fate of the input's.
void arrange_columns(Plan& plan, Header const& header);

}  // namespace precessa::drivers
