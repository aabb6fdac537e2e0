// The units in which a user's values may be.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace precessa::drivers {

enum class Dimension { number, mass, tilt, azimuth, length, time, frequency };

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

}  // namespace precessa::drivers
