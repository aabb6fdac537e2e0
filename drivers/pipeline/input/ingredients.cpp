#include "pipeline/input/ingredients.hpp"

#include "io/number_text.hpp"

#include <precessa/frequency.hpp>

#include <algorithm>
#include <stdexcept>

namespace precessa::pipeline::input {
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

/// In the tables below, # stands for either hole and @ for either frame.
std::string variant(std::string text, int which) {
  for (std::size_t at = 0; (at = text.find_first_of("#@")) != std::string::npos;) {
    text.replace(at, 1, text[at] == '#' ? (which == 0 ? "1" : "2") : (which == 0 ? "" : "_source"));
  }
  return text;
}

int variants_in(std::string const& text) {
  return text.find_first_of("#@") == std::string::npos ? 1 : 2;
}

/// Solves (chirp mass/m1)⁵ = q³/(1 + q), by Newton's method in log q.
double ratio_from_chirp_mass(double chirp_mass, double m1) {
  double const wanted = 5 * std::log(chirp_mass / m1);
  double log_q = wanted / 3;
  for (int i = 0; i < 8; ++i) {
    double const q = std::exp(log_q);
    log_q += (wanted - 3 * log_q + std::log1p(q)) / (3 - q / (1 + q));
  }
  return std::exp(log_q);
}

/// With hole 1 the heavier. Equal masses may give an eta that rounding has put above 1/4.
double ratio_from_eta(double eta) {
  if (eta >= 0.25 && eta <= 0.25 * (1 + 8 * machine_epsilon)) return 1;
  return 2 * eta / (1 - 2 * eta + std::sqrt(1 - 4 * eta));
}

}  // namespace

std::vector<Ingredient> const& ingredients() {
  constexpr double least = 1e-100, heaviest = 1e15;
  struct Pattern {
    char const* name;
    Dimension dimension;
    double low, high;
    char const* meaning;
  };
  static constexpr Pattern patterns[] = {
      {"q", D::number, least, 1 / least, "the mass ratio m2/m1"},
      {"chi#", D::number, 0, 1, "the size of spin #"},
      {"theta#", D::tilt, 0, pi, "the tilt of spin #"},
      {"deltaphi", D::azimuth, -2 * pi, 2 * pi, "the azimuth between the spins"},
      {"r", D::length, least, infinity, "where the binaries start"},
      {"a", D::length, least, infinity, "the semi-major axis"},
      {"e", D::number, 0, 1, "the eccentricity"},
      {"period", D::time, least, infinity, "the orbital period, in the source frame"},
      {"f_ref", D::frequency, least, infinity, "the wave's frequency at the start"},
      {"total_mass@", D::mass, least, heaviest, "the total mass, in solar masses"},
      {"m1@", D::mass, least, heaviest, "the mass of hole 1"},
      {"m2@", D::mass, least, heaviest, "the mass of hole 2"},
      {"chirp_mass@", D::mass, least, heaviest, "the chirp mass"},
      {"inverse_q", D::number, least, 1 / least, "m1/m2"},
      {"eta", D::number, least, 1, "the symmetric mass ratio"},
      {"redshift", D::number, 0, infinity, "a frequency needs detector-frame masses"},
      {"cos_theta#", D::number, -1, 1, "the cosine of tilt #"},
      {"theta#_signed", D::tilt, -pi, pi, "tilt #, negative on the far side"},
      {"phi#", D::azimuth, -2 * pi, 2 * pi, "the azimuth of spin #"},
      {"chi#x", D::number, -1, 1, "a component of spin #"},
      {"chi#y", D::number, -1, 1, "a component of spin #"},
      {"chi#z", D::number, -1, 1, "spin # along the orbital angular momentum"},
      {"chi#_in_plane", D::number, 0, 1, "spin # in the orbital plane"},
      {"chi#_aligned", D::number, -1, 1, "spin #, which has no part in the plane"},
      {"chieff", D::number, -1, 1, "the effective spin"},
      {"kappa", D::number, -infinity, infinity, "the asymptotic angular momentum"},
      {"kappa_tilde", D::number, 0, 1, "kappa, between the resonances"},
      {"deltachi", D::number, -1, 1, "the weighted spin difference"}};
  static std::vector<Ingredient> const all = [] {
    std::vector<Ingredient> list;
    for (Pattern const& p : patterns) {
      for (int i = 0; i < variants_in(p.name); ++i) {
        list.push_back({variant(p.name, i), p.dimension, p.low, p.high, variant(p.meaning, i)});
      }
    }
    return list;
  }();
  return all;
}

std::string physical_length(std::string const& name) { return name + " (physical)"; }

Ingredient const& ingredient(std::string const& name) {
  std::string const plain = name.substr(0, name.find(' '));
  for (Ingredient const& one : ingredients()) {
    if (one.name == plain) return one;
  }
  throw std::logic_error("no ingredient is named " + name);
}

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

// A formula of up to three numbers.
#define PRECESSA_OF(first, second, third, value)                    \
  []([[maybe_unused]] double first, [[maybe_unused]] double second, \
     [[maybe_unused]] double third) -> double { return value; }

std::vector<Rule> const& rules() {
  struct Pattern {
    char const* result;
    char const* inputs[3];
    double (*formula)(double, double, double);
  };
  static Pattern const patterns[] = {
      {"q", {"m1@", "m2@"}, PRECESSA_OF(m1, m2, _, m2 / m1)},
      {"q", {"inverse_q"}, PRECESSA_OF(inverse, _, _2, 1 / inverse)},
      {"q", {"m1@", "total_mass@"}, PRECESSA_OF(m1, total, _, (total - m1) / m1)},
      {"q", {"m2@", "total_mass@"}, PRECESSA_OF(m2, total, _, m2 / (total - m2))},
      {"q", {"eta"}, PRECESSA_OF(eta, _, _2, ratio_from_eta(eta))},
      {"q", {"chirp_mass@", "m1@"}, PRECESSA_OF(mc, m1, _, ratio_from_chirp_mass(mc, m1))},
      {"q", {"chirp_mass@", "m2@"}, PRECESSA_OF(mc, m2, _, 1 / ratio_from_chirp_mass(mc, m2))},
      {"eta", {"chirp_mass@", "total_mass@"}, PRECESSA_OF(mc, m, _, std::pow(mc / m, 5.0 / 3))},
      {"total_mass@", {"m1@", "m2@"}, PRECESSA_OF(m1, m2, _, m1 + m2)},
      {"total_mass@",
       {"chirp_mass@", "q"},
       PRECESSA_OF(mc, q, _, std::pow(square(1 + q) / q, 0.6) * mc)},
      {"total_mass@", {"m1@", "q"}, PRECESSA_OF(m1, q, _, (1 + q) * m1)},
      {"total_mass@", {"m2@", "q"}, PRECESSA_OF(m2, q, _, (1 + q) / q * m2)},
      {"total_mass", {"total_mass_source", "redshift"}, PRECESSA_OF(m, z, _, (1 + z) * m)},

      {"chi#", {"chi#x", "chi#y", "chi#z"}, PRECESSA_OF(x, y, z, std::hypot(std::hypot(x, y), z))},
      {"chi#", {"chi#_in_plane", "chi#z"}, PRECESSA_OF(across, z, _, std::hypot(across, z))},
      {"chi#", {"chi#_aligned"}, PRECESSA_OF(z, _, _2, std::abs(z))},
      {"theta#", {"theta#_signed"}, PRECESSA_OF(tilt, _, _2, std::abs(tilt))},
      {"theta#", {"cos_theta#"}, PRECESSA_OF(cosine, _, _2, std::acos(cosine))},
      {"theta#", {"chi#x", "chi#y", "chi#z"}, PRECESSA_OF(x, y, z, atan2(std::hypot(x, y), z))},
      {"theta#", {"chi#_in_plane", "chi#z"}, PRECESSA_OF(across, z, _, atan2(across, z))},
      {"theta#", {"chi#_aligned"}, PRECESSA_OF(z, _, _2, atan2(0.0, z))},
      {"phi#", {"chi#x", "chi#y"}, PRECESSA_OF(x, y, _, atan2(y, x))},
      {"deltaphi", {"phi1", "phi2"}, PRECESSA_OF(a, b, _, std::remainder(b - a, 2 * pi))},
      // Beside a spin on the axis, the azimuth has no meaning and no effect.
      {"deltaphi", {"chi#_aligned"}, PRECESSA_OF(_, _2, _3, 0)},

      {"r", {"r (physical)", "total_mass_source"}, PRECESSA_OF(r, mass, _, r / mass)},
      {"a", {"a (physical)", "total_mass_source"}, PRECESSA_OF(a, mass, _, a / mass)},
      {"a",  // Kepler's third law, as population codes use it
       {"period", "total_mass_source"},
       PRECESSA_OF(period, mass, _, 1 / square(speed_at_frequency(2 / period, mass)))}};
  static std::vector<Rule> const all = [] {
    std::vector<Rule> list;
    for (Pattern const& pattern : patterns) {
      for (int i = 0; i < variants_in(pattern.inputs[0]); ++i) {
        Rule& rule = list.emplace_back(Rule{variant(pattern.result, i), {}, pattern.formula});
        for (char const* const input : pattern.inputs) {
          if (input != nullptr) rule.inputs.push_back(variant(input, i));
        }
      }
    }
    return list;
  }();
  return all;
}

Rule const& detector_mass_at_rest() {
  static Rule const rule{"total_mass", {"total_mass_source"}, PRECESSA_OF(mass, _, _2, mass)};
  return rule;
}

Rule const& source_mass_at_rest() {
  static Rule const rule{"total_mass_source", {"total_mass"}, PRECESSA_OF(mass, _, _2, mass)};
  return rule;
}

Rule const& source_mass_by_redshift() {
  static Rule const rule{
      "total_mass_source", {"total_mass", "redshift"}, PRECESSA_OF(mass, z, _, mass / (1 + z))};
  return rule;
}

#undef PRECESSA_OF

}  // namespace precessa::pipeline::input
