// Everything that a table or a user may say of a binary, and how our own columns follow from it.
#pragma once

#include "importing/units.hpp"

#include <precessa/cosmology.hpp>

#include <functional>
#include <vector>

namespace precessa::drivers {

struct Parameter {
  std::string name;
  Dimension dimension;
  double low, high;  ///< in our unit
  std::string meaning;

  bool is_angle() const { return dimension == Dimension::tilt || dimension == Dimension::azimuth; }
};

/// In patterns of names, # stands for either hole and @ for either frame. `which` is 0 or 1.
std::string variant(std::string text, int which);
int variants_in(std::string const& text);

/// Those that a user can name.
std::vector<Parameter> const& parameters();

/// Also knows those that only other codes' columns give, and the names of `physical_length`.
/// Throws for any other.
Parameter const& parameter(std::string const& name);

/// The name of `r` or `a` while it is in units of G M_sun/c², not yet of the total mass.
std::string physical_length(std::string const& name);

struct Rule {
  static constexpr std::size_t most_inputs = 9;

  std::string result;
  std::vector<std::string> inputs;
  std::function<double(double const*)> formula;
};

/// The better of two rules for one result comes first.
std::vector<Rule> const& rules();

/// Rules that lose digits or a sign, for where the others lead nowhere.
std::vector<Rule> const& last_resorts();

/// From each kind of distance.
std::vector<Rule> redshift_rules(Cosmology const& cosmology);

/// Rules between the two frames of the total mass that hold only for some tables.
Rule const& detector_mass_at_rest();
Rule const& source_mass_at_rest();
Rule const& source_mass_by_redshift();

}  // namespace precessa::drivers
