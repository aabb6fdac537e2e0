#include "importing/conventions.hpp"

#include "io/number_text.hpp"
#include "options/option.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

Family const& all_codes() {
  static Family const all = [] {
    Family codes;
    for (Family const& family :
         {population_codes(), cluster_codes(), relativity_codes(), posterior_codes()}) {
      codes.conventions.insert(codes.conventions.end(), family.conventions.begin(),
                               family.conventions.end());
      // The other way round, as PESummary has a group `history` too.
      codes.layouts.insert(codes.layouts.begin(), family.layouts.begin(), family.layouts.end());
    }
    return codes;
  }();
  return all;
}

}  // namespace

std::vector<Convention> const& conventions() { return all_codes().conventions; }

std::vector<Layout> const& layouts() { return all_codes().layouts; }

std::vector<Alias> const& common_aliases() {
  static std::vector<Alias> const all{
      {"f_ref", "reference_frequency|fref|f22_ref_spin"},
      {"omega_ref", "M_omega|Momega"},
      {"a", "semi_major_axis|sma|separation|sep"},
      {"e", "eccentricity|ecc"},
      {"log10_e", "log10_eccentricity|log10_ecc"},
      {"ln_e", "ln_eccentricity|ln_ecc"},
      {"period", "orbital_period|porb"},
      {"luminosity_distance", "d_luminosity|d_lum|d_L|dL|distMpc|distance|dist"},
      {"weight",
       "weights|mixture_weight|sample_weight|sample_weights|importance_weight|"
       "importance_weights"},
      {"log_weight",
       "log_weights|logweight|logweights|ln_weight|ln_weights|lnweight|logwt|"
       "log_w|logw"},
      {"log10_weight", "log10_weights"},
      {"chi_eff_stated", "chi_eff"},
      {"lambda_#", "lambda#|tidal_deformability_#|tidal_deformability#"},
      {"quadrupole_#_excess", "dQuadMon#|dquad_mon#|dQuadMon_#"},
      {"lambda_tilde", "lambdat|lambdatilde|lam_tilde"}};
  return all;
}

std::string comparable(std::string_view name) {
  std::string lower = io::lower_case(name);
  std::replace(lower.begin(), lower.end(), ' ', '_');
  std::replace(lower.begin(), lower.end(), '-', '_');
  return lower;
}

std::vector<std::string> alternatives(Names names) { return split(std::string(names), '|'); }

io::Column const* find_column(io::Table const& table, Names names) {
  for (std::string const& name : alternatives(names)) {
    if (io::Column const* const exact = table.find(name)) return exact;
    std::string const plain = comparable(name);
    for (io::Column const& column : table.columns) {
      if (comparable(column.name) == plain) return &column;
    }
  }
  return nullptr;
}

namespace {

bool has_all(io::Table const& table, std::vector<Names> const& columns) {
  return std::all_of(columns.begin(), columns.end(),
                     [&](Names names) { return find_column(table, names) != nullptr; });
}

}  // namespace

bool is_in_our_columns(io::Table const& table) {
  return has_all(table, {"q", "chi1", "chi2"}) &&
         (has_all(table, {"theta1", "theta2", "deltaphi"}) ||
          has_all(table, {"chieff", "kappa|kappa_tilde"}));
}

Convention const* convention_of(io::Table const& table, Attributes const& attributes) {
  if (is_in_our_columns(table)) return nullptr;
  for (Convention const& convention : conventions()) {
    std::vector<std::string> const wanted = alternatives(convention.attributes);
    bool const has_attribute =
        convention.attributes.empty() ||
        std::any_of(wanted.begin(), wanted.end(),
                    [&](std::string const& name) { return attributes.count(name) > 0; });
    if (has_attribute && has_all(table, convention.marks)) return &convention;
  }
  return nullptr;
}

}  // namespace precessa::drivers
