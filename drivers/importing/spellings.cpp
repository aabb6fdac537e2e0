#include "importing/spellings.hpp"

#include "importing/parameters.hpp"
#include "io/number_text.hpp"

#include <algorithm>
#include <set>

namespace precessa::drivers {
namespace {

void spell_out(std::vector<Alias> const& aliases, std::vector<Spelling>& spellings) {
  for (Alias const& alias : aliases) {
    for (std::string const& column : alternatives(alias.columns)) {
      for (char const hole : {'1', '2'}) {
        Spelling spelling{std::string(alias.parameter), column, alias.unit};
        std::replace(spelling.parameter.begin(), spelling.parameter.end(), '#', hole);
        std::replace(spelling.column.begin(), spelling.column.end(), '#', hole);
        spellings.push_back(spelling);
      }
    }
  }
}

}  // namespace

std::vector<Spelling> spellings_for(Convention const* convention, bool only_ours) {
  std::vector<Spelling> spellings;
  if (convention != nullptr) spell_out(convention->aliases, spellings);
  for (Parameter const& one : parameters()) spellings.push_back({one.name, one.name, ""});
  spell_out(common_aliases(), spellings);
  for (Convention const& other : conventions()) {
    if (other.spread == Spread::any_table && !only_ours) spell_out(other.aliases, spellings);
  }
  return spellings;
}

std::vector<Spelling> const& all_spellings() {
  static std::vector<Spelling> const all = [] {
    std::vector<Spelling> spellings = spellings_for(nullptr, true);
    for (Convention const& convention : conventions()) spell_out(convention.aliases, spellings);
    return spellings;
  }();
  return all;
}

NameWithUnit parted(std::string const& name) {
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

bool is_spelling_with_unit(NameWithUnit const& name, Spelling const& spelling) {
  if (name.unit.empty() || name.stem != comparable(spelling.column)) return false;
  bool const has_one_meaning =
      alternatives(spelling.parameter).size() == 1 && !spelling.parameter.empty();
  Dimension const dimension =
      has_one_meaning ? parameter(spelling.parameter).dimension : Dimension::number;
  if (find_unit(name.unit, dimension) || spelling.parameter.empty()) return true;
  // Brackets may hold a remark, or a unit that the user must be asked about.
  return !name.is_suffix && !(dimension == Dimension::number && is_unit(name.unit));
}

std::string unit_stated_by(io::Column const& column) {
  for (std::string const& unit : {column.unit, parted(column.name).unit}) {
    if (!unit.empty() && unit != "-" && unit != "1") return unit;
  }
  return "";
}

bool is_frequency_name(std::string const& name) {
  if (name.rfind("f_ref", 0) == 0 || name.rfind("f_gw", 0) == 0) return true;
  return std::any_of(all_spellings().begin(), all_spellings().end(), [&](Spelling const& one) {
    return one.parameter == "f_ref" && comparable(one.column) == comparable(name);
  });
}

bool is_known_name(std::string const& name) {
  static std::set<std::string> const names = [] {
    std::set<std::string> lower;
    for (Spelling const& spelling : all_spellings()) lower.insert(comparable(spelling.column));
    return lower;
  }();
  return names.count(comparable(name)) > 0 || names.count(parted(name).stem) > 0;
}

}  // namespace precessa::drivers
