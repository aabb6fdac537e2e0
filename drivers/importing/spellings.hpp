// The names under which a table may give a parameter.
#pragma once

#include "importing/conventions.hpp"

namespace precessa::drivers {

/// An alias for one hole and one column.
struct Spelling {
  std::string parameter, column;
  std::string_view unit;
};

/// The earlier of two that claim one column or one parameter has it.
std::vector<Spelling> spellings_for(Convention const* convention, bool only_ours);

/// Ours, and those of every convention.
std::vector<Spelling> const& all_spellings();

struct NameWithUnit {
  std::string stem;  ///< as `comparable` gives it
  std::string unit;
  bool is_suffix = false;  ///< so that it may be no unit at all, as in E_rad
};

/// Reads `a [AU]`, `a (AU)` and `a_AU`.
NameWithUnit parted(std::string const& name);

/// Whether `name` is the spelling with a unit that can be the parameter's.
bool is_spelling_with_unit(NameWithUnit const& name, Spelling const& spelling);

/// By an attribute or by its name; empty if it states none.
std::string unit_stated_by(io::Column const& column);

/// Whether some convention, or an output of ours, has a frequency under this name.
bool is_frequency_name(std::string const& name);

/// Whether some convention knows a column of this name.
bool is_known_name(std::string const& name);

}  // namespace precessa::drivers
