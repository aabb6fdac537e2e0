#include "schema/units.hpp"

#include "base/number_text.hpp"

#include <precessa/frequency.hpp>

#include <algorithm>

namespace precessa::drivers {
namespace {

using D = Dimension;

// IAU 2012 B2 and 2015 B2 and B3; the solar mass in kg is LALSuite's.
constexpr double solar_mass_in_meters = solar_mass_in_seconds * 299792458;
constexpr double meter = 1 / solar_mass_in_meters, solar_radius = 6.957e8 * meter;
constexpr double astronomical_unit = 149597870700 * meter, parsec = 648000 / pi * astronomical_unit;
constexpr double kilogram = 1 / 1.988409870698051e30, degree = pi / 180, day = 86400;
constexpr double year = julian_year_in_seconds, megaparsec = 1e6 * parsec;

struct UnitNames {
  Unit unit;
  std::string_view others{};  ///< in lower case, each between spaces
};

constexpr UnitNames units[] = {
    {{D::mass, "Msun", 1},
     " msol m_sun solmass msolar solar_mass solar_masses solarmass solarmasses m\u2609 "},
    {{D::mass, "kg", kilogram}, " kilogram kilograms "},
    {{D::mass, "g", kilogram / 1000}, " gram grams "},
    {{D::tilt, "rad", 1}, " radian radians "},
    {{D::tilt, "deg", degree}, " degree degrees \u00B0 "},
    {{D::tilt, "arcmin", degree / 60}},
    {{D::tilt, "arcsec", degree / 3600}},
    {{D::length, total_mass_unit, 1}},
    {{D::length, "Rsun", solar_radius},
     " rsol r_sun solrad solar_radius solar_radii solarradius solarradii r\u2609 "},
    {{D::length, "AU", astronomical_unit}, " astronomical_unit "},
    {{D::length, "pc", parsec}, " parsec parsecs "},
    {{D::length, "km", 1000 * meter}, " kilometer kilometre "},
    {{D::length, "m", meter}, " meter meters metre metres "},
    {{D::length, "cm", meter / 100}},
    {{D::length, "mpc", parsec / 1000}},
    {{D::length, "kpc", 1000 * parsec}},
    {{D::length, "Mpc", megaparsec}, " megaparsec "},
    {{D::length, "Gpc", 1000 * megaparsec}},
    {{D::length, "lyr", 299792458 * year* meter}, " lightyear "},
    {{D::time, "s", 1}, " sec second seconds "},
    {{D::time, "hours", day / 24}, " h hr hour "},
    {{D::time, "days", day}, " d day "},
    {{D::time, "years", year}, " yr yrs year "},
    {{D::time, "ms", 1e-3}},
    {{D::time, "min", 60}, " minute minutes "},
    {{D::time, "kyr", 1e3 * year}},
    {{D::time, "Myr", 1e6 * year}},
    {{D::time, "Gyr", 1e9 * year}},
    {{D::frequency, "Hz", 1}, " hertz 1/s s-1 s^-1 "},
    {{D::frequency, "mHz", 1e-3}},
    {{D::frequency, "uHz", 1e-6}, " \u00B5hz \u03BChz microhz "},
    {{D::frequency, "nHz", 1e-9}},
    {{D::frequency, "kHz", 1e3}},
    {{D::frequency, "MHz", 1e6}}};

/// Whether the case of the first letter tells this unit from another.
bool needs_case(std::string const& lower) {
  return lower == "m" || lower == "ms" || lower == "mhz" || lower == "mpc";
}

bool is_spelled(UnitNames const& names, std::string_view name) {
  std::string lower = io::lower_case(name);
  lower.erase(std::remove(lower.begin(), lower.end(), ' '), lower.end());
  if (lower == io::lower_case(names.unit.name)) {
    return !needs_case(lower) || io::trimmed(name).front() == names.unit.name.front();
  }
  return !lower.empty() && names.others.find(" " + lower + " ") != std::string_view::npos;
}

bool measures(Unit const& unit, Dimension dimension) {
  return unit.dimension == (dimension == D::azimuth ? D::tilt : dimension);
}

}  // namespace

std::optional<Unit> find_unit(std::string_view name, Dimension dimension) {
  if (dimension == D::distance) {
    // No source is milliparsecs away.
    auto const unit = find_unit(io::lower_case(name) == "mpc" ? "Mpc" : name, D::length);
    if (!unit || unit->name == total_mass_unit) return std::nullopt;
    return Unit{D::distance, unit->name, unit->in_ours / megaparsec};
  }
  for (UnitNames const& names : units) {
    if (measures(names.unit, dimension) && is_spelled(names, name)) return names.unit;
  }
  return std::nullopt;
}

bool is_unit(std::string_view name) {
  return std::any_of(std::begin(units), std::end(units),
                     [&](UnitNames const& names) { return is_spelled(names, name); });
}

bool is_unit_suffix(std::string_view suffix) {
  std::string const lower = io::lower_case(suffix);
  return lower.size() > 1 && lower != "min" && lower != "cm" && lower != "ms" && is_unit(suffix);
}

std::string unit_names(Dimension dimension) {
  if (dimension == D::distance) return "Mpc, Gpc, kpc, pc, m";
  std::string list;
  for (UnitNames const& names : units) {
    if (!measures(names.unit, dimension)) continue;
    list.append(list.empty() ? "" : ", ").append(names.unit.name);
  }
  return list;
}

}  // namespace precessa::drivers
