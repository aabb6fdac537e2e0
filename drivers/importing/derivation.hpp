// Which parameters follow from the given ones, and by which rules.
#pragma once

#include "importing/parameter_sources.hpp"
#include "importing/parameters.hpp"

namespace precessa::drivers {

struct Derivation {
  ParameterSources sources;
  std::map<std::string, Rule> derived{};

  bool knows(std::string const& name) const {
    return sources.count(name) + derived.count(name) > 0;
  }
  /// Applies the rules until nothing is new, by the shortest ways.
  void complete();
  /// Applies the rule if its inputs are known and its result is not, and says whether it did.
  bool use(Rule const& rule);
  /// The sources that `name` rests on.
  std::vector<std::string> roots_of(std::string const& name) const;
  /// Whether one of those came with this option, such as `--set`; with any, if it is empty.
  bool rests_on_option(std::string const& name, std::string const& option = "") const;
  /// For notes, as in `from mass_1, mass_2`.
  std::string origin_of(std::string const& name) const;
};

}  // namespace precessa::drivers
