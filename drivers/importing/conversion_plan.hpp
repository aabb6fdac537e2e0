// The way from what is given to the columns that the later steps take.
#pragma once

#include "importing/parameter_sources.hpp"
#include "importing/parameters.hpp"

#include <precessa/frequency.hpp>

namespace precessa::drivers {

struct Derivation {
  ParameterSources sources;
  std::map<std::string, Rule const*> derived;

  bool knows(std::string const& name) const {
    return sources.count(name) + derived.count(name) > 0;
  }
  /// Applies the rules until nothing is new, by the shortest ways.
  void complete();
  /// The sources that `name` rests on.
  std::vector<std::string> roots_of(std::string const& name) const;
  /// For notes, as in `from mass_1, mass_2`.
  std::string origin_of(std::string const& name) const;
};

/// A second way to a column, from other columns of the table.
struct CrossCheck {
  std::string name;
  Derivation other;
};

struct ConversionPlan {
  Derivation derivation;
  std::vector<std::string> columns;  ///< to be made, without the r that a frequency gives
  std::string start;                 ///< r, a or f_ref
  bool keeps_start = false;          ///< whether the table's own r or a is used as it stands
  std::vector<CrossCheck> checks;
  std::vector<std::string> remarks;
};

struct PlanRequest {
  FrequencyModel frequency_model;
  bool draws_the_rest = false;  ///< from the paper's population, where nothing else is given
};

/// Throws Incomplete, with the options that supply what is missing.
ConversionPlan plan_for(TableFacts const& facts, ParameterSources sources,
                        PlanRequest const& request);

}  // namespace precessa::drivers
