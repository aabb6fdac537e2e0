// Which parameters a table and the user give, and in which units.
#pragma once

#include "importing/conventions.hpp"
#include "importing/user_values.hpp"

namespace precessa::drivers {

struct ParameterSource {
  std::string column;  ///< empty if it is `value`
  SetValue value{};
  std::string stream{};  ///< equal streams give equal draws
  std::string unit{};
  double factor = 1;           ///< to our unit
  std::string unit_problem{};  ///< the message for whoever needs it, if the unit is unknown
  std::string option{};        ///< with which the user gave it, if they did

  /// For notes, as in `sep [Rsun]`.
  std::string description() const;
};

/// By the name of the parameter.
using ParameterSources = std::map<std::string, ParameterSource>;

/// What is known of a table before its first row.
struct TableFacts {
  std::string file;
  io::Table columns;  ///< with no rows
  Convention const* convention = nullptr;
  std::optional<SetValue> reference_frequency{};  ///< from outside the table
  bool overrules_column = false;                  ///< whether a column of them does not count
};

ParameterSources sources_of(TableFacts const& facts, UserValues const& user_values);

/// By an attribute or by its name; empty if it states none.
std::string unit_stated_by(io::Column const& column);

/// Whether some convention, or an output of ours, has a frequency under this name.
bool is_frequency_name(std::string const& name);

/// Whether some convention knows a column of this name.
bool is_known_name(std::string const& name);

}  // namespace precessa::drivers
