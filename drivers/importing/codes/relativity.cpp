// The metadata of numerical-relativity catalogues. Spins are in the simulation's frame.
#include "importing/codes/conventions.hpp"

namespace precessa::drivers {
namespace {

/// Until 2019 its reference quantities were called relaxed.
Convention sxs() {
  Convention code{"SXS",
                  {"reference_dimensionless_spin1_z|relaxed_dimensionless_spin1_z"},
                  {{P::mass1_any_unit, "reference_mass#|relaxed_mass#"},
                   {P::inverse_q, "reference_mass_ratio"},
                   {P::chi1x, "reference_dimensionless_spin#_x|relaxed_dimensionless_spin#_x"},
                   {P::chi1y, "reference_dimensionless_spin#_y|relaxed_dimensionless_spin#_y"},
                   {P::chi1z, "reference_dimensionless_spin#_z|relaxed_dimensionless_spin#_z"},
                   {P::omega_x, "reference_orbital_frequency_x|relaxed_orbital_frequency_x"},
                   {P::omega_y, "reference_orbital_frequency_y|relaxed_orbital_frequency_y"},
                   {P::omega_z, "reference_orbital_frequency_z|relaxed_orbital_frequency_z"}}};
  code.conditions = {{"object1|object_types", "bh|BHBH|BHNS", no_holes, 1, "ns|NSNS|NSBH"},
                     {"object2|object_types", "bh|BHBH|NSBH", no_holes, 2, "ns|BHNS|NSNS"}};
  return code;
}

Convention rit() {
  return {"RIT",
          {"relaxed-chi1z", "relaxed-mass1|relaxed-mass-ratio-1-over-2"},
          {{P::mass1_any_unit, "relaxed-mass#"},
           {P::inverse_q, "relaxed-mass-ratio-1-over-2"},
           {P::chi1x, "relaxed-chi#x"},
           {P::chi1y, "relaxed-chi#y"},
           {P::chi1z, "relaxed-chi#z"},
           {P::normal_x, "relaxed-LNhatx"},
           {P::normal_y, "relaxed-LNhaty"},
           {P::normal_z, "relaxed-LNhatz"},
           {P::mf_ref, "freq-start-22"}}};
}

}  // namespace

Family relativity_codes() { return {{sxs(), rit()}, {}}; }

}  // namespace precessa::drivers
