// The output of codes for star clusters and the discs of active galaxies.
#include "importing/codes/conventions.hpp"

#include <precessa/math/real.hpp>

namespace precessa::drivers {
namespace {

/// In an encounter of three or more bodies, CMC's last orbit is at 10 M and cannot be trusted, so
/// the widest one that it logged is taken. It writes -100 for no value.
std::vector<io::Column> cmc_orbits(io::Table const& chunk) {
  constexpr std::pair<Names, Names> logged[] = {
      {"a_final", "e_final"}, {"a_50M", "e_50|e_50M"}, {"a_100M", "e_100M"}, {"a_500M", "e_500M"}};
  io::Column const* const type = find_column(chunk, "type");
  if (type == nullptr || find_column(chunk, "e_final") == nullptr) return {};
  io::Numbers const a = io::constant(chunk.rows(), not_a_number);
  io::Numbers const e = io::constant(chunk.rows(), not_a_number);
  for (auto const& [axis_name, eccentricity_name] : logged) {
    io::Column const* const axis = find_column(chunk, axis_name);
    io::Column const* const eccentricity = find_column(chunk, eccentricity_name);
    if (axis == nullptr || eccentricity == nullptr) continue;
    io::Numbers const axes = io::numbers_in(axis->values);
    io::Numbers const eccentricities = io::numbers_in(eccentricity->values);
    for (std::size_t row = 0; row < chunk.rows(); ++row) {
      bool const is_encounter =
          io::cell_text(type->values, row).find("binary-") != std::string::npos;
      if (is_encounter == (axis_name == "a_final") || !(axes[row] > 0)) continue;
      a[row] = axes[row];
      e[row] = eccentricities[row];
    }
  }
  return {{"a_logged", a, "AU"}, {"e_logged", e, "1"}};
}

Convention cmc_mergers() {
  Convention code{"CMC",
                  {"id1", "m1", "m_final", "vkick"},
                  {{P::m1_source, "m#"},
                   {P::chi1, "spin#|a#"},
                   {P::a, "a_logged", "AU"},
                   {P::e, "e_logged"},
                   {P::none, "r"}}};  // the place in the cluster
  code.added_columns = cmc_orbits;
  return code;
}

Convention cmc_escapers() {
  Convention code{"CMC",
                  {"m0", "bin_startype0", "bin_startype1"},
                  {{P::m1_source, "m0"},
                   {P::m2_source, "m1"},
                   {P::chi1, "bhspin#"},
                   {P::a, "a", "AU"},
                   {P::none, "r"}}};
  code.conditions = {bse_hole(1, "bin_startype0"), bse_hole(2, "bin_startype1")};
  return code;
}

/// Its angles are from the disc's axis. Its chi_eff shows which binaries turn against the disc.
Convention mcfacts() {
  Convention code{"McFACTS",
                  {"spin_angle_1", "mass_1", "bin_orb_a|gen_1|spin_angle_final"},
                  {{P::m1_source, "mass_#"},
                   {P::chi1_signed, "spin_#"},
                   {P::theta1_disc, "spin_angle_#"},
                   {P::orbit_sense, "bin_orb_ang_mom"},
                   {P::e, "bin_ecc"},
                   {P::none, "bin_sep"},
                   {P::none, "orb_a|orb_ecc|bin_orb_a|bin_orb_ecc"}}};  // about the central hole
  code.on_start =
      "McFACTS gives bin_sep in GM/c^2 of the central hole, whose mass is no column. To start from "
      "it, add a column a [M] of bin_sep times that mass over mass_1 + mass_2.";
  return code;
}

Convention rapster() {
  return {"Rapster",
          {"dPhi", "mRem", "vGW"},
          {{P::m1_source, "m#"}, {P::deltaphi, "dPhi"}, {P::a, "a", "pc"}}};
}

}  // namespace

Family cluster_codes() { return {{rapster(), cmc_mergers(), cmc_escapers(), mcfacts()}, {}}; }

}  // namespace precessa::drivers
