// What a column or an attribute that no convention knows looks like. A look never decides a result:
// it only chooses what the user is told, and asked.
#pragma once

#include "importing/table_facts.hpp"

#include <set>

namespace precessa::drivers {

enum class Kind {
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

struct Lookalike {
  std::string name;
  Kind kind = Kind::none;
  int hole = 0;   ///< 1 or 2; 0 if it is of neither, or of both
  char axis = 0;  ///< x, y or z, of a component
  bool is_cosine = false, is_logarithm = false, is_source_frame = false;
  std::string value{};  ///< of an attribute; empty for a column

  bool empty() const { return kind == Kind::none; }
  /// The option that takes `parameter` from it.
  std::string option(std::string const& parameter) const;
  /// As in `the column z`.
  std::string title() const;
};

/// Those of a table, but for the `recognised` names.
class Lookalikes {
 public:
  Lookalikes(TableFacts const& facts, std::set<std::string> const& recognised);

  /// The one with the plainest name, which is empty if there is none. A tilt of neither hole serves
  /// for both.
  Lookalike best(Kind kind, int hole = 0, char axis = 0) const;

 private:
  std::vector<Lookalike> all_;
};

}  // namespace precessa::drivers
