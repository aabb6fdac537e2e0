// The output of population-synthesis and cluster codes.
#include "importing/conventions.hpp"

namespace precessa::drivers {

Family population_codes() {
  constexpr std::string_view no_holes = "are not two black holes";
  Family codes;
  codes.conventions = {
      {"COMPAS",
       {"Mass(1)|Mass_1", "SemiMajorAxis@DCO|Separation@DCO"},
       {{"m#_source", "Mass(#)|Mass_#"},
        {"a", "SemiMajorAxis@DCO|Separation@DCO", "AU"},
        {"e", "Eccentricity@DCO"}},
       Spread::own_files,
       {{"Stellar_Type(1)|Stellar_Type_1", "14", no_holes},
        {"Stellar_Type(2)|Stellar_Type_2", "14", no_holes}}},
      {"COSMIC",
       {"kstar_1", "kstar_2"},
       {{"m#_source", "mass_#"},
        {"chi#", "bhspin_#"},
        {"a", "sep", "Rsun"},
        {"period", "porb", "days"}},
       Spread::own_files,
       {{"kstar_1", "14", no_holes}, {"kstar_2", "14", no_holes}, {"sep", "", "are not bound"}},
       "bin_num|index",
       Join{"kick_info", "delta_theta_total", "deg"}},
      {"POSYDON",
       {"S1_mass", "S2_mass"},
       {{"m#_source", "S#_mass"},
        {"chi#", "S#_spin"},
        {"theta#_signed",
         "S#_spin_orbit_tilt_second_SN|S#_spin_orbit_tilt_at_merger|S#_spin_orbit_tilt"},
        {"a", "separation", "Rsun"},
        {"period", "orbital_period", "days"}},
       Spread::own_files,
       {{"S1_state", "BH", no_holes},
        {"S2_state", "BH", no_holes},
        {"state", "detached", "are not bound, or have merged"}},
       "binary_index|index",
       Join{"oneline",
            "S1_spin_orbit_tilt_second_SN|S2_spin_orbit_tilt_second_SN|S1_spin_orbit_tilt|"
            "S2_spin_orbit_tilt",
            "rad"}},
      {"Rapster",
       {"dPhi", "mRem", "vGW"},
       {{"m#_source", "m#"}, {"deltaphi", "dPhi"}, {"a", "a", "pc"}}}};
  codes.layouts = {{"COMPAS", "BSE_Double_Compact_Objects"},
                   {"COMPAS", "DoubleCompactObjects"},
                   {"COSMIC", "bpp"},
                   {"POSYDON", "history"}};
  return codes;
}

}  // namespace precessa::drivers
