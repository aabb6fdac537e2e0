// The way from what is given to the columns that the later steps take.
#pragma once

#include "importing/cosmologies.hpp"
#include "importing/derivation.hpp"

#include <precessa/frequency.hpp>

namespace precessa::drivers {

/// A second way to a parameter, from other columns of the table.
struct CrossCheck {
  std::string name;
  Derivation other;
};

struct ConversionPlan {
  Derivation derivation;
  std::vector<std::string> columns;  ///< to be made, without the r or a that a frequency gives
  std::string start{};               ///< r, a, f_ref or omega_ref
  bool keeps_start = false;          ///< whether the table's own r or a is used as it stands
  bool is_eccentric = false;
  std::vector<CrossCheck> checks{};
  std::string frame{};      ///< of the masses, in a sentence; empty if it does not matter
  std::string cosmology{};  ///< in words, if a distance gives the redshift
  std::vector<std::string> remarks{};

  bool starts_at_frequency() const { return start == "f_ref" || start == "omega_ref"; }
  bool makes(std::string const& column) const;
  /// Whether a column rests on this source.
  bool uses(std::string const& source) const;
};

struct PlanRequest {
  FrequencyModel frequency_model;
  std::optional<NamedCosmology> cosmology{};  ///< the user's choice
  bool uses_frequency = false;                ///< later on
  bool needs_source_mass = false;
  bool keeps_azimuth = false;   ///< phi1, where the table gives it
  bool draws_the_rest = false;  ///< from the paper's population, where nothing else is given
};

/// Throws Incomplete, with the options that supply what is missing.
ConversionPlan plan_for(TableFacts const& facts, Given given, PlanRequest const& request);

}  // namespace precessa::drivers
