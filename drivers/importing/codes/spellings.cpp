#include "importing/codes/spellings.hpp"

#include "base/number_text.hpp"
#include "base/option.hpp"

namespace precessa::drivers {
namespace {

Spellings our_spellings(Convention const* first) {
  Spellings spellings;
  if (first != nullptr) spellings.add(first->aliases);
  for (Parameter const one : public_parameters()) spellings.add({{one, name_of(one)}});
  spellings.add(common_aliases());
  return spellings;
}

/// Whether `test` holds for a spelling, ours or any convention's, with this `comparable` column.
template <class Test>
bool any_spelling(std::string const& column, Test const& test) {
  static Spellings const all = [] {
    Spellings spellings = our_spellings(nullptr);
    for (Convention const& convention : conventions()) spellings.add(convention.aliases);
    return spellings;
  }();
  auto const [first, end] = all.places.equal_range(column);
  return std::any_of(first, end, [&](auto const& entry) { return test(all.list[entry.second]); });
}

}  // namespace

void Spellings::add(std::vector<Alias> const& aliases) {
  for (auto const& [parameter, columns, unit, or_else] : aliases) {
    for (std::string const& pattern : alternatives(columns)) {
      for (int hole = 1; hole <= (contains(pattern, '#') ? 2 : 1); ++hole) {
        std::string column = pattern;
        std::replace(column.begin(), column.end(), '#', hole == 1 ? '1' : '2');
        places.emplace(comparable(column), list.size());
        list.push_back(
            {parameter == P::none ? P::none : of_hole(parameter, hole), or_else, column, unit});
      }
    }
  }
}

Spelling const* Spellings::find(std::string const& column) const {
  auto const [first, end] = places.equal_range(comparable(column));
  return first != end ? &list[first->second] : nullptr;
}

Spellings const& spellings_for(Convention const* convention, bool only_ours) {
  thread_local std::map<std::pair<Convention const*, bool>, Spellings> made;
  Spellings& spellings = made[{convention, only_ours}];
  if (!spellings.list.empty()) return spellings;
  spellings = our_spellings(convention);
  for (Convention const& other : conventions()) {
    if (other.spread == Spread::any_table && !only_ours) spellings.add(other.aliases);
  }
  return spellings;
}

NameWithUnit split_unit(std::string const& name) {
  std::size_t const bracket = std::min(name.rfind('['), name.rfind(" ("));
  if (bracket != std::string::npos && (name.back() == ']' || name.back() == ')')) {
    std::size_t const first = bracket + (name[bracket] == '[' ? 1 : 2);
    return {comparable(io::trimmed(name.substr(0, bracket))),
            name.substr(first, name.size() - 1 - first)};
  }
  // Without a space, only a unit is one: COMPAS has Mass(1).
  std::size_t const open = name.rfind('(');
  if (open != std::string::npos && open > 0 && name.back() == ')') {
    std::string const inside = name.substr(open + 1, name.size() - open - 2);
    if (is_unit(inside)) return {comparable(name.substr(0, open)), inside, true};
  }
  std::size_t const bar = name.find_last_of("_/");
  if (bar != std::string::npos && is_unit_suffix(name.substr(bar + 1))) {
    return {comparable(name.substr(0, bar)), name.substr(bar + 1), true};
  }
  return {comparable(name), ""};
}

bool has_fitting_unit(NameWithUnit const& name, Spelling const& spelling) {
  if (name.unit.empty()) return false;
  if (spelling.parameter == P::none) return true;
  Dimension const dimension = info(spelling.parameter).dimension;
  if (find_unit(name.unit, dimension)) return true;
  // Brackets may hold a remark, or a unit that the user must be asked about.
  return !name.is_suffix && !(dimension == Dimension::number && is_unit(name.unit));
}

std::string unit_stated_by(io::Column const& column) {
  for (std::string const& unit : {column.unit, split_unit(column.name).unit}) {
    if (!unit.empty() && unit != "-" && unit != "1") return unit;
  }
  return "";
}

bool is_frequency_name(std::string const& name) {
  if (name.rfind("f_ref", 0) == 0 || name.rfind("f_gw", 0) == 0) return true;
  return any_spelling(comparable(name), [](auto const& one) { return one.parameter == P::f_ref; });
}

bool is_known_name(std::string const& name) {
  auto const any = [](Spelling const&) { return true; };
  return any_spelling(comparable(name), any) || any_spelling(split_unit(name).stem, any);
}

Parameter form_of_weight(std::string const& name) {
  for (auto const& [prefix, form] : {std::pair<std::string, Parameter>{"", P::weight},
                                     {"log", P::log_weight},
                                     {"ln", P::log_weight},
                                     {"log10", P::log10_weight}}) {
    for (char const* const stem : {"weight", "mixtureweight", "importanceweight", "sampleweight"}) {
      if (name == prefix + stem || name == prefix + stem + "s") return form;
    }
    if (!prefix.empty() && (name == prefix + "w" || name == prefix + "wt")) return form;
  }
  return P::none;
}

bool changes_along_inspiral(std::string const& column) {
  static std::vector<std::string> const without_parameter = alternatives(
      "chi_p|chip|chi_p_2spin|chi_perp|phi_jl|mean_anomaly|mean_per_ano|rel_anomaly|"
      "relativistic_anomaly");
  // Those that were read as r, a or e have those names by now.
  if (column == "R" || column == "A" || column == "E") return false;
  auto const evolves = [](Spelling const& one) {
    return one.parameter != P::none && info(one.parameter).is(trait::evolves);
  };
  NameWithUnit const name = split_unit(column);
  return contains(without_parameter, name.stem) || any_spelling(comparable(column), evolves) ||
         any_spelling(name.stem,
                      [&](auto const& one) { return evolves(one) && has_fitting_unit(name, one); });
}

}  // namespace precessa::drivers
