// What the user adds to a table: --set, --map, --units and --from.
#pragma once

#include "base/option.hpp"
#include "importing/match/endpoint.hpp"
#include "schema/parameters.hpp"

#include <precessa/distribution.hpp>

#include <map>
#include <optional>

namespace precessa::drivers {

struct SetValue {
  std::string text;  ///< as the user wrote it
  double constant = 0;
  std::optional<Distribution> distribution{};
  bool is_in_our_unit = false;  ///< as `isotropic` is, whatever --units says
};

struct UserValues {
  std::map<Parameter, SetValue> values;
  std::map<Parameter, std::string> columns;
  std::map<std::string, std::string> units;  ///< by the name of a parameter or of a column
  std::optional<Endpoint> from;              ///< replaces the table's start
};

/// --set, --map and --units.
Options options_of(UserValues& user_values);

inline Flag set_flag(Parameter parameter, std::string const& value = "") {
  return {"set", name_of(parameter), value};
}
inline Flag map_flag(Parameter parameter, std::string const& column = "") {
  return {"map", name_of(parameter), column};
}

}  // namespace precessa::drivers
