#include "importing/parameters.hpp"

#include <precessa/masses.hpp>

#include <algorithm>
#include <stdexcept>

namespace precessa::drivers {
namespace {

using D = Dimension;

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

}  // namespace

std::vector<Parameter> const& parameters() {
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
  static std::vector<Parameter> const all = [] {
    std::vector<Parameter> list;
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

Parameter const& parameter(std::string const& name) {
  std::string const plain = name.substr(0, name.find(' '));
  for (Parameter const& one : parameters()) {
    if (one.name == plain) return one;
  }
  throw std::logic_error("no parameter is named " + name);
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
      {"eta", {"chirp_mass@", "total_mass@"}, PRECESSA_OF(mc, m, _, eta_from_chirp_mass(mc, m))},
      {"total_mass@", {"m1@", "m2@"}, PRECESSA_OF(m1, m2, _, m1 + m2)},
      {"total_mass@", {"chirp_mass@", "q"}, PRECESSA_OF(mc, q, _, total_from_chirp_mass(mc, q))},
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
       PRECESSA_OF(period, mass, _, axis_from_period(period, mass))}};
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

}  // namespace precessa::drivers
