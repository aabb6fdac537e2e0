// Everything that a table or a user may say of a binary, and how our own columns follow from it.
#pragma once

#include "importing/units.hpp"

#include <vector>

namespace precessa::drivers {

struct Parameter {
  std::string name;
  Dimension dimension;
  double low, high;  ///< in our unit
  std::string meaning;

  bool is_angle() const { return dimension == Dimension::tilt || dimension == Dimension::azimuth; }
};

/// Those that a user can name.
std::vector<Parameter> const& parameters();

/// Also knows the names that `physical_length` gives. Throws for any other.
Parameter const& parameter(std::string const& name);

/// The name of `r` or `a` while it is in units of G M_sun/c², not yet of the total mass.
std::string physical_length(std::string const& name);

struct Rule {
  std::string result;
  std::vector<std::string> inputs;  ///< at most three
  double (*formula)(double, double, double);
};

/// The better of two rules for one result comes first.
std::vector<Rule> const& rules();

/// Rules between the two frames of the total mass that hold only for some tables.
Rule const& detector_mass_at_rest();
Rule const& source_mass_at_rest();
Rule const& source_mass_by_redshift();

}  // namespace precessa::drivers
