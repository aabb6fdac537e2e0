// Which parameters a table and the user give, and in which units.
#pragma once

#include "importing/codes/spellings.hpp"
#include "importing/match/header.hpp"

namespace precessa::drivers {

/// Who gives a parameter: the file, the default population, or the user with one of three options.
enum class Origin { file, population, set, map, from };

struct Input {
  std::string column;  ///< empty if it is `value`
  SetValue value{};
  Origin origin = Origin::file;
  Parameter stream = P::none;   ///< equal streams give equal draws
  std::string unit{};           ///< if it is not known: as it was stated
  double factor = 1;            ///< to our unit
  bool is_unit_stated = false;  ///< and not only the usual one
  bool is_unit_known = true;
  /// Of a column whose values decide something: as `Largest` gives it.
  double largest = not_a_number;

  bool is_users() const { return origin >= Origin::set; }
};

/// A column that has two meanings in the field, where nothing in the file decides.
struct Ambiguity {
  std::string column;
  Parameter meanings[2];
};

struct Inputs {
  std::map<Parameter, Input> given;
  std::map<Parameter, Input> duplicates{};  ///< a second column, to check the first against
  std::vector<Ambiguity> ambiguities{};
  std::set<std::string> recognised{};   ///< the columns that have a meaning, used or not
  std::vector<int> taken_as_aligned{};  ///< the holes of which an analysis has only z
  bool has_users_units = false;

  bool has(Parameter parameter) const { return given.count(parameter) > 0; }
};

/// Throws if the user's word has no place, or a value of --set is out of range.
Inputs match_inputs(Header const& header, UserValues user_values, Largest const& largest);

/// The option with which the user gave it, without a value.
Flag flag_of(Parameter parameter, Input const& input);

}  // namespace precessa::drivers
