// The output of codes that evolve binary stars.
#include "importing/codes/conventions.hpp"

namespace precessa::drivers {

namespace {

Convention compas() {
  Convention code{"COMPAS",
                  {"Mass(1)|Mass_1", "SemiMajorAxis@DCO|Separation@DCO"},
                  {{P::m1_source, "Mass(#)|Mass_#"},
                   {P::a, "SemiMajorAxis@DCO|Separation@DCO", "AU"},
                   {P::e, "Eccentricity@DCO"},
                   {P::none, "Lambda_#"}}};  // of the common envelope
  code.conditions = {bse_hole(1, "Stellar_Type(1)|Stellar_Type_1"),
                     bse_hole(2, "Stellar_Type(2)|Stellar_Type_2")};
  code.supernovae = {"BSE_Supernovae",
                     "SEED",
                     "Supernova_State",
                     "Time",
                     "SN_Orbit_Inclination_Angle",
                     "",
                     "",
                     "rad",
                     "total_turn"};
  return code;
}

Convention cosmic() {
  Convention code{"COSMIC",
                  {"kstar_1", "kstar_2"},
                  {{P::m1_source, "mass_#"},
                   {P::chi1, "bhspin_#"},
                   {P::a, "sep", "Rsun"},
                   {P::period, "porb", "days"},
                   {P::none, "lambda_#"},         // of the common envelope
                   {P::none, "theta_#|phi_#"}}};  // of the kicks
  code.conditions = {bse_hole(1, "kstar_1"), bse_hole(2, "kstar_2"), {"sep", "", "are not bound"}};
  code.key = "bin_num|index";
  code.join = {"kick_info", "delta_theta_total", "deg"};  // until version 3.4
  code.supernovae = {"kick_info",         code.key,    "star",      "tphys",
                     "theta_euler",       "phi_euler", "psi_euler", "deg",
                     "delta_theta_total", "bpp",       "evol_type", 15};
  return code;
}

Convention posydon() {
  Convention code{"POSYDON",
                  {"S1_mass", "S2_mass"},
                  {{P::m1_source, "S#_mass"},
                   {P::chi1, "S#_spin"},
                   {P::theta1_signed,
                    "S#_spin_orbit_tilt_second_SN|S#_spin_orbit_tilt_at_merger|S#_spin_orbit_tilt"},
                   {P::a, "separation", "Rsun"},
                   {P::period, "orbital_period", "days"}}};
  code.conditions = {{"S1_state", "BH", no_holes, 1, "NS"},
                     {"S2_state", "BH", no_holes, 2, "NS"},
                     {"state", "detached", "are not bound, or have merged"}};
  code.key = "binary_index|index";
  code.join = {"oneline",
               "S1_spin_orbit_tilt_second_SN|S2_spin_orbit_tilt_second_SN|S1_spin_orbit_tilt|"
               "S2_spin_orbit_tilt",
               "rad"};
  return code;
}

/// Users join its initial values, in which the orbit is a and e.
Convention sevn() {
  Convention code{"SEVN",
                  {"Mass_0", "Mass_1", "Semimajor"},
                  {{P::m1_source, "Mass_0"},
                   {P::m2_source, "Mass_1"},
                   {P::a, "Semimajor", "Rsun"},
                   {P::e, "Eccentricity"},
                   {P::none, "a|e"}}};
  code.conditions = {{"RemnantType_0", "6", no_holes, 1, "4|5"},
                     {"RemnantType_1", "6", no_holes, 2, "4|5"},
                     {"Semimajor", "", "are not bound"}};
  code.key = "name|ID";
  return code;
}

}  // namespace

Family population_codes() {
  Family codes;
  codes.conventions = {compas(), cosmic(), posydon(), sevn()};
  codes.locations = {{"COMPAS", "BSE_Double_Compact_Objects"},
                     {"COMPAS", "DoubleCompactObjects"},
                     {"COSMIC", "bpp"},
                     {"POSYDON", "history"}};
  return codes;
}

}  // namespace precessa::drivers
