// Everything that a table or a user may say of a binary, and how our own columns follow from it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace precessa::pipeline::input {

enum class Dimension { number, mass, tilt, azimuth, length, time, frequency };

struct Ingredient {
  std::string name;
  Dimension dimension;
  double low, high;  ///< in our unit
  std::string meaning;

  bool is_angle() const { return dimension == Dimension::tilt || dimension == Dimension::azimuth; }
};

/// Those that a user can name.
std::vector<Ingredient> const& ingredients();

/// Also knows the names that `physical_length` gives. Throws for any other.
Ingredient const& ingredient(std::string const& name);

/// The name of `r` or `a` while it is in units of G M_sun/c², not yet of the total mass.
std::string physical_length(std::string const& name);

/// Ours are the solar mass, the radian, G M_sun/c², the second and the hertz.
struct Unit {
  Dimension dimension;
  std::string_view name;
  double in_ours;
};

/// The unit of a length that needs no conversion.
inline constexpr std::string_view total_mass_unit = "M";

/// Letter case matters only for M.
std::optional<Unit> find_unit(std::string_view name, Dimension dimension);
bool is_unit(std::string_view name);
/// For messages.
std::string unit_names(Dimension dimension);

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

}  // namespace precessa::pipeline::input
