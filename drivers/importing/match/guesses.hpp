// What a column or an attribute that no convention knows looks like. A guess never decides a
// result: it only chooses what the user is told, and asked.
#pragma once

#include "importing/match/header.hpp"

#include <set>

namespace precessa::drivers {

enum class Looks {
  none,
  weight,
  unit,
  redshift,
  eccentricity,
  tilt,
  azimuth,
  spin,
  normal,
  mass,
  mass_ratio,
  frequency,
  separation,
  period
};

struct Guess {
  std::string name;
  Looks kind = Looks::none;
  int hole = 0;   ///< 1 or 2; 0 if it is of neither, or of both
  char axis = 0;  ///< x, y or z, of a component
  bool is_cosine = false, is_logarithm = false, is_source_frame = false;
  std::string value{};  ///< of an attribute; empty for a column

  bool empty() const { return kind == Looks::none; }
  /// The option that takes `parameter` from it.
  Flag option(Parameter parameter) const;
  /// As in `the column z`.
  std::string title() const;
};

/// Those of a table, but for the `recognised` names.
class Guesses {
 public:
  Guesses(Header const& header, std::set<std::string> const& recognised);

  /// The one with the plainest name, which is empty if there is none. A tilt of neither hole serves
  /// for both.
  Guess best(Looks kind, int hole = 0, char axis = 0) const;

 private:
  std::vector<Guess> all_;
};

}  // namespace precessa::drivers
