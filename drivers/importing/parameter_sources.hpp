// Which parameters a table and the user give, and in which units.
#pragma once

#include "importing/spellings.hpp"
#include "importing/table_facts.hpp"

#include <set>

namespace precessa::drivers {

struct ParameterSource {
  std::string column;  ///< empty if it is `value`
  SetValue value{};
  std::string stream{};  ///< equal streams give equal draws
  std::string unit{};
  double factor = 1;            ///< to our unit
  double offset = 0;            ///< taken off a logarithm
  bool is_unit_stated = false;  ///< and not only the usual one
  std::string unit_problem{};   ///< the message for whoever needs it, if the unit is unknown
  std::string option{};         ///< with which the user gave it, if they did

  /// For notes, as in `sep [Rsun]`.
  std::string description() const;
};

/// By the name of the parameter.
using ParameterSources = std::map<std::string, ParameterSource>;

/// A column that has two meanings in the field, where nothing in the file decides.
struct Doubt {
  std::string column, question;
  std::vector<std::string> meanings;  ///< parameters
};

struct Given {
  ParameterSources sources;
  ParameterSources twins{};  ///< a second column for a parameter, to check the first against
  std::vector<Doubt> doubts{};
  std::set<std::string> recognised{};  ///< the columns that have a meaning, used or not
  std::vector<std::string> remarks{};
  bool has_users_units = false;
};

Given given_by(TableFacts const& facts, UserValues const& user_values);

}  // namespace precessa::drivers
