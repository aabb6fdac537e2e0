// The metadata of numerical-relativity catalogues. Spins are in the simulation's frame.
#include "importing/codes/conventions.hpp"

#include <precessa/math/real.hpp>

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

/// A run that it calls aligned has no components in the plane, and no normal.
std::vector<io::Column> rit_aligned_spins(io::Table const& chunk) {
  io::Column const* const type = find_column(chunk, "system-type");
  if (type == nullptr || find_column(chunk, "relaxed-chi1x") != nullptr) return {};
  io::Numbers const zero(chunk.rows());
  for (std::size_t row = 0; row < chunk.rows(); ++row) {
    zero[row] = comparable(io::cell_text(type->values, row)) == "precessing" ? not_a_number : 0;
  }
  return {{"relaxed-chi1x", zero},
          {"relaxed-chi1y", zero},
          {"relaxed-chi2x", zero},
          {"relaxed-chi2y", zero}};
}

Convention rit() {
  Convention code{"RIT",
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
  code.added_columns = rit_aligned_spins;
  return code;
}

/// The format of Schmidt, Harry & Pfeiffer 2017 (arXiv:1703.01076). Its masses need not sum to 1.
Convention lvc_nr() {
  return {"LVC-NR",
          {"LNhatz", "Omega", "spin1z"},
          {{P::mass1_any_unit, "mass#|horizon_mass#"}, {P::omega_ref, "Omega"}}};
}

}  // namespace

Family relativity_codes() { return {{sxs(), rit(), lvc_nr()}, {}}; }

}  // namespace precessa::drivers
