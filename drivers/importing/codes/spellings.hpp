// The names under which a table may give a parameter.
#pragma once

#include "importing/codes/conventions.hpp"

namespace precessa::drivers {

/// An alias for one hole and one column.
struct Spelling {
  Parameter parameter, or_else;
  std::string column;
  std::string_view unit;
};

/// The earlier of two that claim one column or one parameter has it.
struct Spellings {
  std::vector<Spelling> list;
  std::multimap<std::string, std::size_t> places;  ///< in the list, by the `comparable` column

  void add(std::vector<Alias> const& aliases);
  /// The first for this column, or null.
  Spelling const* find(std::string const& column) const;
};

Spellings const& spellings_for(Convention const* convention, bool only_ours);

struct NameWithUnit {
  std::string stem;  ///< as `comparable` gives it
  std::string unit;
  bool is_suffix = false;  ///< so that it may be no unit at all, as in E_rad
};

/// Reads `a [AU]`, `a (AU)` and `a_AU`.
NameWithUnit split_unit(std::string const& name);

/// Whether the unit of `name`, whose stem is the spelling, can be the parameter's.
bool has_fitting_unit(NameWithUnit const& name, Spelling const& spelling);

/// By an attribute or by its name; empty if it states none.
std::string unit_stated_by(io::Column const& column);

/// Whether some convention, or an output of ours, has a frequency under this name.
bool is_frequency_name(std::string const& name);

/// Whether some convention knows a column of this name.
bool is_known_name(std::string const& name);

/// For a name in lower case and without bars: the parameter, if it stands for a row's whole weight.
/// Other names may be of factors of it.
Parameter form_of_weight(std::string const& name);

/// Whether some code we know has this name, in any letter case and with or without a unit, for a
/// spin's direction or what follows from it, or for the orbit's size, shape or frequency.
bool changes_along_inspiral(std::string const& column);

}  // namespace precessa::drivers
