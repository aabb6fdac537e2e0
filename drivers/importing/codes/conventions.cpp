#include "importing/codes/conventions.hpp"

#include "base/number_text.hpp"
#include "base/option.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

Family const& all_codes() {
  static Family const all = [] {
    Family codes;
    auto const marked = [](Family family, bool Convention::*flag) {
      for (Convention& code : family.conventions) code.*flag = true;
      return family;
    };
    for (Family const& family :
         {marked(population_codes(), &Convention::is_of_sources),
          marked(cluster_codes(), &Convention::is_of_sources), relativity_codes(),
          marked(posterior_codes(), &Convention::is_posterior)}) {
      codes.conventions.insert(codes.conventions.end(), family.conventions.begin(),
                               family.conventions.end());
      // The other way round, as PESummary has a group `history` too.
      codes.locations.insert(codes.locations.begin(), family.locations.begin(),
                             family.locations.end());
    }
    return codes;
  }();
  return all;
}

}  // namespace

std::vector<Convention> const& conventions() { return all_codes().conventions; }

std::vector<TableLocation> const& table_locations() { return all_codes().locations; }

std::vector<Alias> const& common_aliases() {
  static std::vector<Alias> const all{
      {P::f_ref, "reference_frequency|fref|f22_ref_spin"},
      {P::omega_ref, "M_omega|Momega"},
      {P::a, "semi_major_axis|sma|separation|sep"},
      {P::e, "eccentricity|ecc"},
      {P::log10_e, "log10_eccentricity|log10_ecc"},
      {P::ln_e, "ln_eccentricity|ln_ecc"},
      {P::period, "orbital_period|porb"},
      {P::luminosity_distance, "d_luminosity|d_lum|d_L|dL|distMpc|distance|dist"},
      {P::weight,
       "weights|mixture_weight|sample_weight|sample_weights|importance_weight|"
       "importance_weights"},
      {P::log_weight,
       "log_weights|logweight|logweights|ln_weight|ln_weights|lnweight|logwt|"
       "log_w|logw"},
      {P::log10_weight, "log10_weights"},
      {P::chi_eff_stated, "chi_eff"},
      {P::lambda_1, "lambda#|tidal_deformability_#|tidal_deformability#"},
      {P::quadrupole_1_excess, "dQuadMon#|dquad_mon#|dQuadMon_#"},
      {P::lambda_tilde, "lambda_tilde|lambdat|lambdatilde|lam_tilde|lambdasym"}};
  return all;
}

std::string comparable(std::string_view name) {
  std::string lower = io::lower_case(name.substr(0, name.find("::")));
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

History history_of(io::Table const& table) {
  using Stage = History::Stage;
  auto const has = [&](std::initializer_list<char const*> names) {
    return std::all_of(names.begin(), names.end(), [&](auto name) { return table.find(name); });
  };
  History history;
  // Each run adds one such column, and renames those of the runs before it.
  for (io::Column const& column : table.columns) {
    for (std::string_view const mark : {"deltaphi_initial", "merger_delay"}) {
      if (column.name.compare(0, mark.size(), mark) == 0) ++history.inspirals;
    }
  }
  if (!is_in_our_columns(table)) return history;
  if (has({"frequency_model"})) history.stage = Stage::converted;
  if (has({"status", "chieff", "kappa"}) || has({"status", "remnant_kick", "merger_delay"}) ||
      has({"status", "cycles", "azimuth_L"}) || has({"status", "precessa_kick"})) {
    history.stage = Stage::described;
  }
  if (has({"theta1_initial", "theta2_initial", "deltaphi_initial"}) &&
      (has({"r_initial"}) || has({"a_initial", "e_initial"}))) {
    history.stage = Stage::evolved;
  }
  return history;
}

std::string text_in(Attributes const& attributes, std::string const& name) {
  auto const found = attributes.find(name);
  return found != attributes.end() && found->second.size() == 1 ? found->second.front() : "";
}

Convention const* convention_of(io::Table const& table, Attributes const& attributes) {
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
