// The metadata of numerical-relativity catalogues. Spins are in the simulation's frame.
#include "importing/conventions.hpp"

namespace precessa::drivers {
namespace {

/// Until 2019 its reference quantities were called relaxed.
Convention sxs() {
  Convention code{"SXS",
                  {"reference_dimensionless_spin1_z|relaxed_dimensionless_spin1_z"},
                  {{"mass#_any_unit", "reference_mass#|relaxed_mass#"},
                   {"inverse_q", "reference_mass_ratio"},
                   {"chi#x", "reference_dimensionless_spin#_x|relaxed_dimensionless_spin#_x"},
                   {"chi#y", "reference_dimensionless_spin#_y|relaxed_dimensionless_spin#_y"},
                   {"chi#z", "reference_dimensionless_spin#_z|relaxed_dimensionless_spin#_z"},
                   {"omega_x", "reference_orbital_frequency_x|relaxed_orbital_frequency_x"},
                   {"omega_y", "reference_orbital_frequency_y|relaxed_orbital_frequency_y"},
                   {"omega_z", "reference_orbital_frequency_z|relaxed_orbital_frequency_z"}}};
  code.conditions = {{"object1|object_types", "bh|BHBH|BHNS", no_holes, 1, "ns|NSNS|NSBH"},
                     {"object2|object_types", "bh|BHBH|NSBH", no_holes, 2, "ns|BHNS|NSNS"}};
  return code;
}

Convention rit() {
  return {"RIT",
          {"relaxed-chi1z", "relaxed-mass1|relaxed-mass-ratio-1-over-2"},
          {{"mass#_any_unit", "relaxed-mass#"},
           {"inverse_q", "relaxed-mass-ratio-1-over-2"},
           {"chi#x", "relaxed-chi#x"},
           {"chi#y", "relaxed-chi#y"},
           {"chi#z", "relaxed-chi#z"},
           {"normal_x", "relaxed-LNhatx"},
           {"normal_y", "relaxed-LNhaty"},
           {"normal_z", "relaxed-LNhatz"},
           {"mf_ref", "freq-start-22"}}};
}

}  // namespace

Family relativity_codes() { return {{sxs(), rit()}, {}}; }

}  // namespace precessa::drivers
