// The units of what a table and the user give.
#pragma once

#include "importing/parameter_sources.hpp"

namespace precessa::drivers {

/// Sets the unit of each source and twin: by the user's word, else the file's, else that of the
/// spelling. Throws if the user's word has no place, or a value of --set is out of range.
void set_units(Given& given, TableFacts const& facts, UserValues const& user_values,
               std::vector<Spelling> const& spellings);

}  // namespace precessa::drivers
