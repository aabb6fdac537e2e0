#include "schema/rules.hpp"

namespace precessa::drivers {
namespace {

using C = Conversion;

Parameter for_second_hole(Parameter parameter) { return of_hole(parameter, 2); }
constexpr auto each_hole = for_second_hole, each_frame = in_source_frame;

/// A rule, and what turns its parameters into those of a second one, if there is one.
struct Pattern {
  Rule rule;
  Parameter (*counterpart)(Parameter) = nullptr;
};

std::vector<Rule> spelled_out(std::vector<Pattern> const& patterns) {
  std::vector<Rule> list;
  for (auto [rule, counterpart] : patterns) {
    list.push_back(rule);
    if (counterpart == nullptr) continue;
    rule.result = counterpart(rule.result);
    for (Parameter& input : rule.inputs) input = counterpart(input);
    list.push_back(rule);
  }
  return list;
}

}  // namespace

std::vector<Rule> const& rules() {
  static std::vector<Rule> const all = spelled_out(
      {{{P::q, C::q_from_masses, {P::m1, P::m2}}, each_frame},
       {{P::q, C::q_from_masses, {P::mass1_any_unit, P::mass2_any_unit}}},
       {{P::q, C::exponential, {P::log_q}}},
       {{P::q, C::inverse, {P::inverse_q}}},
       {{P::q, C::q_from_m1_and_total, {P::m1, P::total_mass}}, each_frame},
       {{P::q, C::q_from_m2_and_total, {P::m2, P::total_mass}}, each_frame},
       {{P::q, C::q_from_eta, {P::eta}}},
       {{P::q, C::q_from_chirp_and_m1, {P::chirp_mass, P::m1}}, each_frame},
       {{P::q, C::q_from_chirp_and_m2, {P::chirp_mass, P::m2}}, each_frame},
       {{P::eta, C::eta_from_chirp_and_total, {P::chirp_mass, P::total_mass}}, each_frame},
       {{P::total_mass, C::sum, {P::m1, P::m2}}, each_frame},
       {{P::total_mass, C::total_from_chirp_and_q, {P::chirp_mass, P::q}}, each_frame},
       {{P::total_mass, C::total_from_m1_and_q, {P::m1, P::q}}, each_frame},
       {{P::total_mass, C::total_from_m2_and_q, {P::m2, P::q}}, each_frame},
       {{P::total_mass, C::mass_in_detector_frame, {P::total_mass_source, P::redshift}}},

       {{P::chi1, C::spin_from_components, {P::chi1x, P::chi1y, P::chi1z}}, each_hole},
       {{P::chi1, C::spin_from_in_plane_and_z, {P::chi1_in_plane, P::chi1z}}, each_hole},
       {{P::chi1, C::absolute_value, {P::chi1_aligned}}, each_hole},
       {{P::chi1, C::absolute_value, {P::chi1_signed}}, each_hole},
       {{P::theta1, C::absolute_value, {P::theta1_signed}}, each_hole},
       {{P::theta1, C::arc_cosine, {P::cos_theta1}}, each_hole},
       {{P::theta1,
         C::tilt_from_components_and_normal,
         {P::chi1x, P::chi1y, P::chi1z, P::normal_x, P::normal_y, P::normal_z}},
        each_hole},
       {{P::theta1, C::tilt_from_components, {P::chi1x, P::chi1y, P::chi1z}}, each_hole},
       {{P::theta1, C::tilt_from_in_plane_and_z, {P::chi1_in_plane, P::chi1z}}, each_hole},
       {{P::theta1, C::tilt_of_aligned_spin, {P::chi1_aligned}}, each_hole},
       {{P::theta1, C::tilt_from_disc_and_sense, {P::theta1_disc, P::orbit_sense}}, each_hole},
       {{P::orbit_sense,
         C::sense_from_effective_spin,
         {P::q, P::chi1_signed, P::chi2_signed, P::theta1_disc, P::theta2_disc,
          P::chi_eff_stated}}},
       {{P::chi_eff, C::effective_spin, {P::q, P::chi1, P::chi2, P::theta1, P::theta2}}},
       {{P::phi1, C::azimuth_from_components, {P::chi1x, P::chi1y}}, each_hole},
       {{P::deltaphi,
         C::deltaphi_from_components_and_normal,
         {P::chi1x, P::chi1y, P::chi1z, P::chi2x, P::chi2y, P::chi2z, P::normal_x, P::normal_y,
          P::normal_z}}},
       {{P::deltaphi, C::deltaphi_from_azimuths, {P::phi1, P::phi2}}},
       // Beside a spin on the axis, the azimuth has no meaning and no effect.
       {{P::deltaphi, C::zero, {P::chi1_aligned}}, each_hole},

       {{P::r, C::quotient, {P::r_physical, P::total_mass_source}}},
       {{P::a, C::quotient, {P::a_physical, P::total_mass_source}}},
       // Kepler's third law, as population codes use it.
       {{P::a, C::axis_from_period_and_mass, {P::period, P::total_mass_source}}},
       {{P::r, C::axis_from_period_and_mass, {P::circular_period, P::total_mass_source}}},
       {{P::e, C::power_of_ten, {P::log10_e}}},
       {{P::e, C::exponential, {P::ln_e}}},
       {{P::omega_ref, C::omega_from_mass_times_frequency, {P::mf_ref}}},
       {{P::omega_ref,
         C::omega_from_components_and_masses,
         {P::omega_x, P::omega_y, P::omega_z, P::mass1_any_unit, P::mass2_any_unit}}},
       {{P::omega_ref, C::omega_from_components, {P::omega_x, P::omega_y, P::omega_z}}},

       {{P::weight, C::exponential, {P::log_weight}}},
       {{P::weight, C::power_of_ten, {P::log10_weight}}},
       {{P::luminosity_distance, C::exponential, {P::log_distance}}},
       {{P::quadrupole_1, C::plus_one, {P::quadrupole_1_excess}}, each_hole}});
  return all;
}

std::vector<Rule> const& last_resorts() {
  static std::vector<Rule> const all = spelled_out(
      {{{P::theta1, C::tilt_from_z_and_spin, {P::chi1z, P::chi1}}, each_hole},
       {{P::chi1, C::spin_from_z_and_tilt, {P::chi1z, P::theta1}}, each_hole},
       {{P::deltaphi, C::deltaphi_from_cosine_and_tilts, {P::cos_theta12, P::theta1, P::theta2}}},
       {{P::deltaphi, C::deltaphi_from_angle_and_tilts, {P::theta12, P::theta1, P::theta2}}}});
  return all;
}

std::vector<Rule> const& redshift_rules() {
  static std::vector<Rule> const all{
      {P::redshift, C::redshift_from_luminosity_distance, {P::luminosity_distance}},
      {P::redshift, C::redshift_from_comoving_distance, {P::comoving_distance}},
      {P::redshift, C::redshift_from_comoving_volume, {P::comoving_volume}}};
  return all;
}

}  // namespace precessa::drivers
