#include "importing/parameters.hpp"

#include <stdexcept>

namespace precessa::drivers {
namespace {

using D = Dimension;

constexpr double least = 1e-100, heaviest = 1e15;

std::vector<Parameter> spelled_out(std::vector<Parameter> const& patterns) {
  std::vector<Parameter> list;
  for (Parameter const& p : patterns) {
    for (int i = 0; i < variants_in(p.name); ++i) {
      list.push_back({variant(p.name, i), p.dimension, p.low, p.high, variant(p.meaning, i)});
    }
  }
  return list;
}

/// Steps on the way from some code's columns to ours.
std::vector<Parameter> const& inner_parameters() {
  static std::vector<Parameter> const all = spelled_out(
      {{"mass#_any_unit", D::number, least, infinity, "the mass of hole #, in a code's own unit"},
       {"log_q", D::number, -infinity, infinity, "ln(m2/m1)"},
       {"log_distance", D::number, -infinity, infinity, "ln of the luminosity distance in Mpc"},
       {"comoving_volume", D::number, 0, infinity, "in Mpc^3"},
       {"chi#_signed", D::number, -1, 1, "the size of spin #, with a sign that adds nothing"},
       {"theta#_disc", D::tilt, 0, pi, "the angle of spin # from a disc's axis"},
       {"orbit_sense", D::number, -infinity, infinity, "negative against the disc"},
       {"chi_eff", D::number, -1, 1, "the effective spin of the masses and spins"},
       {"chi_eff_stated", D::number, -1, 1, "the effective spin, as a column of its own"},
       {"omega_x", D::number, -infinity, infinity, "a component of the orbital frequency"},
       {"omega_y", D::number, -infinity, infinity, "a component of the orbital frequency"},
       {"omega_z", D::number, -infinity, infinity, "a component of the orbital frequency"},
       {"circular_period", D::time, least, infinity, "the period of a circular orbit"},
       {"mf_ref", D::number, least, 1, "the total mass times the wave's frequency"},
       {"quadrupole_#_excess", D::number, -infinity, infinity, "that above a black hole's"},
       {"lambda_tilde", D::number, 0, infinity, "the binary's tidal deformability"}});
  return all;
}

}  // namespace

std::string variant(std::string text, int which) {
  for (std::size_t at = 0; (at = text.find_first_of("#@")) != std::string::npos;) {
    text.replace(at, 1, text[at] == '#' ? (which == 0 ? "1" : "2") : (which == 0 ? "" : "_source"));
  }
  return text;
}

int variants_in(std::string const& text) {
  return text.find_first_of("#@") == std::string::npos ? 1 : 2;
}

std::vector<Parameter> const& parameters() {
  static std::vector<Parameter> const all = spelled_out(
      {{"q", D::number, least, 1 / least, "the mass ratio m2/m1"},
       {"chi#", D::number, 0, 1, "the size of spin #"},
       {"theta#", D::tilt, 0, pi, "the tilt of spin #"},
       {"deltaphi", D::azimuth, -2 * pi, 2 * pi, "the azimuth between the spins"},
       {"r", D::length, least, infinity, "the starting separation, or a reference frequency"},
       {"a", D::length, least, infinity, "the semi-major axis"},
       {"e", D::number, 0, 1, "the eccentricity"},
       {"log10_e", D::number, -infinity, 0, "the decimal logarithm of the eccentricity"},
       {"ln_e", D::number, -infinity, 0, "its natural logarithm"},
       {"period", D::time, least, infinity, "the orbital period, in the source frame"},
       {"f_ref", D::frequency, least, infinity, "the wave's frequency at the start"},
       {"omega_ref", D::number, least, 1, "the orbital frequency at the start, in units of 1/M"},
       {"total_mass@", D::mass, least, heaviest, "the total mass, in solar masses"},
       {"m1@", D::mass, least, heaviest, "the mass of hole 1"},
       {"m2@", D::mass, least, heaviest, "the mass of hole 2"},
       {"chirp_mass@", D::mass, least, heaviest, "the chirp mass"},
       {"inverse_q", D::number, least, 1 / least, "m1/m2"},
       {"eta", D::number, least, 1, "the symmetric mass ratio"},
       {"redshift", D::number, 0, infinity, "a frequency needs detector-frame masses"},
       {"luminosity_distance", D::distance, 0, infinity, "which gives the redshift"},
       {"comoving_distance", D::distance, 0, infinity, "which gives the redshift"},
       {"cos_theta#", D::number, -1, 1, "the cosine of tilt #"},
       {"theta#_signed", D::tilt, -pi, pi, "tilt #, negative on the far side"},
       {"phi#", D::azimuth, -2 * pi, 2 * pi, "the azimuth of spin #"},
       {"chi#x", D::number, -1, 1, "a component of spin #"},
       {"chi#y", D::number, -1, 1, "a component of spin #"},
       {"chi#z", D::number, -1, 1, "spin # along the orbital angular momentum"},
       {"chi#_in_plane", D::number, 0, 1, "spin # in the orbital plane"},
       {"chi#_aligned", D::number, -1, 1, "spin #, which has no part in the plane"},
       {"normal_x", D::number, -infinity, infinity, "of the orbit, in the frame of the spins"},
       {"normal_y", D::number, -infinity, infinity, "of the orbit, in the frame of the spins"},
       {"normal_z", D::number, -infinity, infinity, "of the orbit, in the frame of the spins"},
       {"theta12", D::tilt, 0, pi, "the angle between the spins"},
       {"cos_theta12", D::number, -1, 1, "its cosine"},
       {"chieff", D::number, -1, 1, "the effective spin"},
       {"kappa", D::number, -infinity, infinity, "the asymptotic angular momentum"},
       {"kappa_tilde", D::number, 0, 1, "kappa, between the resonances"},
       {"deltachi", D::number, -1, 1, "the weighted spin difference"},
       {"weight", D::number, 0, infinity, "of the row, in summaries and histograms"},
       {"log_weight", D::number, -infinity, infinity, "its natural logarithm"},
       {"log10_weight", D::number, -infinity, infinity, "its decimal logarithm"},
       {"lambda_#", D::number, 0, infinity, "the tidal deformability of body #"},
       {"quadrupole_#", D::number, -infinity, infinity, "of body #, over that of a black hole"},
       {"is_neutron_star_#", D::number, 0, 1, "1 if body # is one"}});
  return all;
}

std::string physical_length(std::string const& name) { return name + " (physical)"; }

Parameter const& parameter(std::string const& name) {
  std::string const plain = name.substr(0, name.find(' '));
  for (auto const* const list : {&parameters(), &inner_parameters()}) {
    for (Parameter const& one : *list) {
      if (one.name == plain) return one;
    }
  }
  throw std::logic_error("no parameter is named " + name);
}

}  // namespace precessa::drivers
