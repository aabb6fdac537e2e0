// What the user adds to a table: --set, --map and --units.
#pragma once

#include "io/error.hpp"
#include "options/option.hpp"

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

/// By the names of parameters. `units` may name columns too.
struct UserValues {
  std::map<std::string, SetValue> values;
  std::map<std::string, std::string> columns, units;
};

Option set_option(UserValues& user_values);
Option map_option(UserValues& user_values);
Option units_option(UserValues& user_values);

/// The file was read, but gives no binaries as it stands. The message says what would mend that.
class Incomplete : public io::Error {
 public:
  using io::Error::Error;
};

}  // namespace precessa::drivers
