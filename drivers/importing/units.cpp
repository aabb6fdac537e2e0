#include "importing/units.hpp"

#include "io/number_text.hpp"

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

struct Spellings {
  Unit unit;
  std::string_view others;  ///< in lower case, each between spaces
};

constexpr Spellings units[] = {{{D::mass, "Msun", 1}, " msol m_sun solmass "},
                               {{D::mass, "kg", kilogram}, ""},
                               {{D::tilt, "rad", 1}, " radian radians "},
                               {{D::tilt, "deg", degree}, " degree degrees \u00B0 "},
                               {{D::length, total_mass_unit, 1}, ""},
                               {{D::length, "Rsun", solar_radius}, " rsol r_sun solrad "},
                               {{D::length, "AU", astronomical_unit}, ""},
                               {{D::length, "pc", parsec}, " parsec "},
                               {{D::length, "km", 1000 * meter}, ""},
                               {{D::time, "s", 1}, " sec second seconds "},
                               {{D::time, "hours", day / 24}, " h hr hour "},
                               {{D::time, "days", day}, " d day "},
                               {{D::time, "years", julian_year_in_seconds}, " yr year "},
                               {{D::frequency, "Hz", 1}, ""},
                               {{D::frequency, "mHz", 1e-3}, ""}};

bool is_spelled(Spellings const& spellings, std::string_view name) {
  if (spellings.unit.name == total_mass_unit) return name == total_mass_unit;
  std::string const lower = io::lower_case(name);
  return lower == io::lower_case(spellings.unit.name) ||
         spellings.others.find(" " + lower + " ") != std::string_view::npos;
}

bool measures(Unit const& unit, Dimension dimension) {
  return unit.dimension == (dimension == D::azimuth ? D::tilt : dimension);
}

}  // namespace

std::optional<Unit> find_unit(std::string_view name, Dimension dimension) {
  for (Spellings const& spellings : units) {
    if (measures(spellings.unit, dimension) && is_spelled(spellings, name)) return spellings.unit;
  }
  return std::nullopt;
}

bool is_unit(std::string_view name) {
  return std::any_of(std::begin(units), std::end(units),
                     [&](Spellings const& spellings) { return is_spelled(spellings, name); });
}

std::string unit_names(Dimension dimension) {
  std::string list;
  for (Spellings const& spellings : units) {
    if (!measures(spellings.unit, dimension)) continue;
    list.append(list.empty() ? "" : ", ").append(spellings.unit.name);
  }
  return list;
}

}  // namespace precessa::drivers
