// What the user is told of what a table lacks.
#pragma once

#include "importing/derivation.hpp"

namespace precessa::drivers {

/// Throws Incomplete, with options that supply the `missing` parameters: from the table's columns
/// and attributes where it has any that could, and only otherwise with examples.
[[noreturn]] void refuse(std::vector<std::string> const& missing, TableFacts const& facts,
                         Given const& given, Derivation const& derivation);

/// The column with the whole turn of the orbit by supernovae; empty if there is none.
std::string total_turn(TableFacts const& facts);
/// Those that take the tilts from it.
std::string options_for_turns(std::string const& total);

}  // namespace precessa::drivers
