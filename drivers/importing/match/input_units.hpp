// The units of what a table and the user give.
#pragma once

#include "importing/match/inputs.hpp"

namespace precessa::drivers {

/// Sets the unit of each input: by the user's word, else the file's, else that of the spelling.
void set_units(Inputs& inputs, Header const& header, UserValues const& user,
               Largest const& largest);

}  // namespace precessa::drivers
