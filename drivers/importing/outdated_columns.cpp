#include "importing/outdated_columns.hpp"

#include "importing/parameters.hpp"
#include "importing/spellings.hpp"

#include <set>

namespace precessa::drivers {
namespace {

std::vector<Spelling> changing_spellings() {
  constexpr Names changing =
      "theta#|cos_theta#|theta#_signed|theta#_disc|phi#|deltaphi|theta12|cos_theta12|chi#x|chi#y|"
      "chi#z|chi#_in_plane|normal_x|normal_y|normal_z|r|a|e|log10_e|ln_e|period|f_ref|omega_ref|mf_"
      "ref|"
      "omega_x|omega_y|omega_z";
  constexpr Names others =
      "chi_p|chip|chi_p_2spin|chi_perp|phi_jl|mean_anomaly|mean_per_ano|rel_anomaly|"
      "relativistic_anomaly";
  std::set<std::string> parameters;
  for (std::string const& pattern : alternatives(changing)) {
    parameters.insert({variant(pattern, 0), variant(pattern, 1)});
  }
  std::vector<Spelling> spellings;
  for (Spelling const& spelling : all_spellings()) {
    if (parameters.count(spelling.parameter) > 0) spellings.push_back(spelling);
  }
  for (std::string const& name : alternatives(others)) spellings.push_back({"", name, ""});
  return spellings;
}

}  // namespace

bool changes_along_inspiral(std::string const& column) {
  static std::multimap<std::string, Spelling> const by_name = [] {
    std::multimap<std::string, Spelling> all;
    for (Spelling const& one : changing_spellings()) all.emplace(comparable(one.column), one);
    return all;
  }();
  // Those that were read as r, a or e have those names by now.
  if (column == "R" || column == "A" || column == "E") return false;
  if (by_name.count(comparable(column)) > 0) return true;
  NameWithUnit const name = parted(column);
  auto const found = by_name.find(name.stem);
  return found != by_name.end() && is_spelling_with_unit(name, found->second);
}

}  // namespace precessa::drivers
