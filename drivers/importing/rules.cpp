#include "importing/parameters.hpp"

#include <precessa/masses.hpp>
#include <precessa/spin_directions.hpp>

namespace precessa::drivers {
namespace {

// A formula of up to three numbers.
#define PRECESSA_OF(first, second, third, value)                                         \
  [](double const* given) -> double {                                                    \
    [[maybe_unused]] double const first = given[0], second = given[1], third = given[2]; \
    return value;                                                                        \
  }

std::vector<Rule> spelled_out(std::vector<Rule> const& patterns) {
  std::vector<Rule> list;
  for (Rule const& pattern : patterns) {
    for (int i = 0; i < variants_in(pattern.inputs[0]); ++i) {
      Rule& rule = list.emplace_back(Rule{variant(pattern.result, i), {}, pattern.formula});
      for (std::string const& input : pattern.inputs) rule.inputs.push_back(variant(input, i));
    }
  }
  return list;
}

Vector<double> vector_at(double const* x) { return {x[0], x[1], x[2]}; }

double tilt_about_normal(double const* x) {
  return angles_about(vector_at(x + 3), vector_at(x), {}).theta1;
}

double deltaphi_about_normal(double const* x) {
  return angles_about(vector_at(x + 6), vector_at(x), vector_at(x + 3)).deltaphi;
}

/// Of q, chi1, chi2, theta1 and theta2.
double effective_spin(double const* x) {
  return chieff(holes_of(x[0], abs(x[1]), abs(x[2])), directions_of(Angles<double>{x[3], x[4], 0}));
}

}  // namespace

std::vector<Rule> const& rules() {
  static std::vector<Rule> const all = spelled_out(
      {{"q", {"m1@", "m2@"}, PRECESSA_OF(m1, m2, _, m2 / m1)},
       {"q", {"mass1_any_unit", "mass2_any_unit"}, PRECESSA_OF(m1, m2, _, m2 / m1)},
       {"q", {"log_q"}, PRECESSA_OF(logarithm, _, _2, exp(logarithm))},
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
       {"chi#", {"chi#_signed"}, PRECESSA_OF(size, _, _2, std::abs(size))},
       {"theta#", {"theta#_signed"}, PRECESSA_OF(tilt, _, _2, std::abs(tilt))},
       {"theta#", {"cos_theta#"}, PRECESSA_OF(cosine, _, _2, std::acos(cosine))},
       {"theta#",
        {"chi#x", "chi#y", "chi#z", "normal_x", "normal_y", "normal_z"},
        tilt_about_normal},
       {"theta#", {"chi#x", "chi#y", "chi#z"}, PRECESSA_OF(x, y, z, atan2(std::hypot(x, y), z))},
       {"theta#", {"chi#_in_plane", "chi#z"}, PRECESSA_OF(across, z, _, atan2(across, z))},
       {"theta#", {"chi#_aligned"}, PRECESSA_OF(z, _, _2, atan2(0.0, z))},
       {"theta#",
        {"theta#_disc", "orbit_sense"},
        PRECESSA_OF(angle, sense, _, sense < 0 ? pi - angle : angle)},
       {"orbit_sense",
        {"q", "chi1_signed", "chi2_signed", "theta1_disc", "theta2_disc", "chi_eff_stated"},
        [](double const* x) { return effective_spin(x) * x[5]; }},
       {"chi_eff", {"q", "chi1", "chi2", "theta1", "theta2"}, effective_spin},
       {"phi#", {"chi#x", "chi#y"}, PRECESSA_OF(x, y, _, atan2(y, x))},
       {"deltaphi",
        {"chi1x", "chi1y", "chi1z", "chi2x", "chi2y", "chi2z", "normal_x", "normal_y", "normal_z"},
        deltaphi_about_normal},
       {"deltaphi", {"phi1", "phi2"}, PRECESSA_OF(a, b, _, std::remainder(b - a, 2 * pi))},
       // Beside a spin on the axis, the azimuth has no meaning and no effect.
       {"deltaphi", {"chi#_aligned"}, PRECESSA_OF(_, _2, _3, 0)},

       {"r", {"r (physical)", "total_mass_source"}, PRECESSA_OF(r, mass, _, r / mass)},
       {"a", {"a (physical)", "total_mass_source"}, PRECESSA_OF(a, mass, _, a / mass)},
       {"a",  // Kepler's third law, as population codes use it
        {"period", "total_mass_source"},
        PRECESSA_OF(period, mass, _, axis_from_period(period, mass))},
       {"r",
        {"circular_period", "total_mass_source"},
        PRECESSA_OF(period, mass, _, axis_from_period(period, mass))},
       {"e", {"log10_e"}, PRECESSA_OF(power, _, _2, std::pow(10.0, power))},
       {"e", {"ln_e"}, PRECESSA_OF(logarithm, _, _2, exp(logarithm))},
       {"omega_ref", {"mf_ref"}, PRECESSA_OF(frequency, _, _2, pi * frequency)},
       {"omega_ref",
        {"omega_x", "omega_y", "omega_z", "mass1_any_unit", "mass2_any_unit"},
        [](double const* x) { return length(vector_at(x)) * (x[3] + x[4]); }},
       {"omega_ref",
        {"omega_x", "omega_y", "omega_z"},
        [](double const* x) { return length(vector_at(x)); }},

       {"weight", {"log_weight"}, PRECESSA_OF(logarithm, _, _2, exp(logarithm))},
       {"weight", {"log10_weight"}, PRECESSA_OF(power, _, _2, std::pow(10.0, power))},
       {"luminosity_distance", {"log_distance"}, PRECESSA_OF(logarithm, _, _2, exp(logarithm))},
       {"quadrupole_#", {"quadrupole_#_excess"}, PRECESSA_OF(excess, _, _2, 1 + excess)}});
  return all;
}

std::vector<Rule> const& last_resorts() {
  static std::vector<Rule> const all = spelled_out(
      {{"theta#", {"chi#z", "chi#"}, PRECESSA_OF(z, size, _, tilt_from_component(z, size))},
       {"chi#", {"chi#z", "theta#"}, PRECESSA_OF(z, tilt, _, size_from_component(z, tilt))},
       {"deltaphi",
        {"cos_theta12", "theta1", "theta2"},
        PRECESSA_OF(cosine, a, b, deltaphi_from_cos_theta12(cosine, a, b))},
       {"deltaphi",
        {"theta12", "theta1", "theta2"},
        PRECESSA_OF(angle, a, b, deltaphi_from_cos_theta12(std::cos(angle), a, b))}});
  return all;
}

std::vector<Rule> redshift_rules(Cosmology const& cosmology) {
  return {{"redshift",
           {"luminosity_distance"},
           [cosmology](double const* x) { return redshift_at_luminosity_distance(*x, cosmology); }},
          {"redshift",
           {"comoving_distance"},
           [cosmology](double const* x) { return redshift_at_comoving_distance(*x, cosmology); }},
          {"redshift", {"comoving_volume"}, [cosmology](double const* x) {
             return redshift_at_comoving_distance(comoving_distance_of_volume(*x), cosmology);
           }}};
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
