// The units in which a user's values may be.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace precessa::drivers {

/// A `length` is the size of an orbit, and a `distance` that of its source from us.
enum class Dimension { number, mass, tilt, azimuth, length, time, frequency, distance };

/// Ours are the solar mass, the radian, G M_sun/c², the second, the hertz and the megaparsec.
struct Unit {
  Dimension dimension;
  std::string_view name;
  double in_ours;
};

/// The unit of a length that needs no conversion.
inline constexpr std::string_view total_mass_unit = "M";

/// Knows astropy's spellings. Letter case matters only for a leading m or M that is the metre, the
/// total mass, milli or mega.
std::optional<Unit> find_unit(std::string_view name, Dimension dimension);
bool is_unit(std::string_view name);
/// Whether a name that ends in `_suffix` states a unit. `a_min` and `r_cm` do not.
bool is_unit_suffix(std::string_view suffix);
/// For messages. The first is the one that holds if none is stated.
std::string unit_names(Dimension dimension);

}  // namespace precessa::drivers
