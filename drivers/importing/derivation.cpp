#include "importing/derivation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace precessa::drivers {
namespace {

using Strings = std::vector<std::string>;

bool applies(Rule const& rule, Derivation const& derivation) {
  return !derivation.knows(rule.result) &&
         std::all_of(rule.inputs.begin(), rule.inputs.end(),
                     [&](std::string const& name) { return derivation.knows(name); });
}

/// Writes s_x, s_y, s_z as s_{x,y,z}.
void join_components(Strings& names) {
  for (std::size_t i = 0; i + 2 < names.size(); ++i) {
    std::string const stem = names[i].substr(0, names[i].size() - 1);
    if (names[i] != stem + "x" || names[i + 1] != stem + "y" || names[i + 2] != stem + "z")
      continue;
    names[i] = stem + "{x,y,z}";
    names[i + 1] = names[i + 2] = "";
  }
  names.erase(std::remove(names.begin(), names.end(), ""), names.end());
}

}  // namespace

void Derivation::complete() {
  for (std::size_t before = SIZE_MAX; before != derived.size();) {
    before = derived.size();
    std::map<std::string, Rule> found;
    for (Rule const& rule : rules()) {
      if (applies(rule, *this)) found.emplace(rule.result, rule);
    }
    derived.merge(found);
  }
}

bool Derivation::use(Rule const& rule) {
  return applies(rule, *this) && derived.emplace(rule.result, rule).second;
}

Strings Derivation::roots_of(std::string const& name) const {
  if (sources.count(name) > 0) return {name};
  Strings roots;
  for (std::string const& input : derived.at(name).inputs) {
    for (std::string const& root : roots_of(input)) {
      if (std::count(roots.begin(), roots.end(), root) == 0) roots.push_back(root);
    }
  }
  return roots;
}

bool Derivation::rests_on_option(std::string const& name, std::string const& option) const {
  if (!knows(name)) return false;
  Strings const roots = roots_of(name);
  return std::any_of(roots.begin(), roots.end(), [&](std::string const& root) {
    std::string const& its = sources.at(root).option;
    return !its.empty() && its.rfind(option, 0) == 0;
  });
}

std::string Derivation::origin_of(std::string const& name) const {
  if (sources.count(name) > 0) return sources.at(name).description();
  Strings parts;
  for (std::string const& root : roots_of(name)) {
    ParameterSource const& given = sources.at(root);
    parts.push_back((given.column.empty() ? parameter(root).name + " = " : "") +
                    given.description());
  }
  if (parts.size() > 3 || parts.front().size() > 8) join_components(parts);
  return fmt::format("from {}", fmt::join(parts, ", "));
}

}  // namespace precessa::drivers
