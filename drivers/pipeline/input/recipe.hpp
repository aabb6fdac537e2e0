// The way from what is given to the columns that the later steps take.
#pragma once

#include "pipeline/input/givens.hpp"
#include "pipeline/input/ingredients.hpp"

#include <precessa/frequency.hpp>

namespace precessa::pipeline::input {

struct Derivation {
  Givens givens;
  std::map<std::string, Rule const*> derived;

  bool knows(std::string const& name) const { return givens.count(name) + derived.count(name) > 0; }
  /// Applies the rules until nothing is new, by the shortest ways.
  void complete();
  /// The givens that `name` rests on.
  std::vector<std::string> roots_of(std::string const& name) const;
  /// For notes, as in `from mass_1, mass_2`.
  std::string origin_of(std::string const& name) const;
};

/// A second way to a column, from other columns of the table.
struct CrossCheck {
  std::string name;
  Derivation other;
};

struct Recipe {
  Derivation derivation;
  std::vector<std::string> columns;  ///< to be made, without the r that a frequency gives
  std::string start;                 ///< r, a or f_ref
  bool keeps_start = false;          ///< whether the table's own r or a is used as it stands
  std::vector<CrossCheck> checks;
  std::vector<std::string> remarks;
};

struct RecipeRequest {
  FrequencyModel frequency_model;
  bool draws_the_rest = false;  ///< from the paper's population, where nothing else is given
};

/// Throws Incomplete, with the options that supply what is missing.
Recipe recipe_for(Facts const& facts, Givens givens, RecipeRequest const& request);

}  // namespace precessa::pipeline::input
