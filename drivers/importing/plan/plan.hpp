// The way from what is given to the table that commands take. A plan is a value. It is made once,
// reads no file, and has no words for the user: those are made from it, in advise/.
#pragma once

#include "importing/match/inputs.hpp"
#include "importing/plan/derivation.hpp"
#include "importing/plan/operation.hpp"
#include "schema/models.hpp"

namespace precessa::drivers {

/// What a command needs of its input, beside the binaries.
struct Needs {
  bool frequencies = false;      ///< so that the model is recorded, whatever the start
  bool source_mass = false;      ///< as total_mass_source, where the frames differ
  bool azimuth = false;          ///< phi1 or the spins' components, where the table gives them
  bool input_unchanged = false;  ///< so that all of its columns follow ours, as they are
  bool heavier_first = false;    ///< so that q > 1 gets a warning
  bool minds_stars = false;      ///< so that a body too light for a black hole gets a warning
  std::optional<std::string> weights{};  ///< a column that the caller uses itself
};

struct PlanOptions {
  FrequencyModel frequency_model{};
  bool is_model_chosen = false;               ///< by an option
  std::optional<NamedCosmology> cosmology{};  ///< the user's choice
  Needs needs{};
  bool is_population = false;  ///< so that what is not given is drawn as in the paper
};

/// Why a plan cannot be followed.
struct Obstacle {
  enum class Kind {
    two_starts,
    no_source_mass,  ///< for a length or a period, though there is a redshift
    unknown_unit,
    missing,
    part_of_normal,
    unused_option,
    frequency_model,  ///< which eccentric orbits do not have
  };
  Kind kind;
  Parameters parameters{};
};

/// Which frames the total mass is known in. A length goes with the source's, and a frequency with
/// the detector's.
enum class MassFrames {
  none,
  source,      ///< which serves for frequencies too
  redshifted,  ///< the detector's, from the source's
  both,
  detector,
  divided,  ///< the source's, from the detector's
  alike,    ///< the detector's, which serves for lengths too
};

/// A second way to a parameter, from other columns of the table.
struct CrossCheck {
  enum class Measure { ratio, ratio_in_either_order, difference, angle };

  Parameter parameter;
  Derivation other{};
  std::optional<Input> column{};  ///< in place of `other`, if one column gives it
  Measure measure = Measure::ratio;
  Slot ours = 0, theirs = 0;
  std::optional<Slot> relevance{};  ///< by which a difference counts: the tilt of no spin has none
};

/// What became of a column of the input. Whatever that is, it is in the output too.
enum class Fate { unknown, ambiguous, unused, checked, used };

/// Where a column of the converted table gets its cells.
struct Cells {
  enum class From { input, operation, frequency_model };
  From from;
  std::size_t place = 0;
};

struct Plan {
  PlanOptions options;
  Inputs inputs;
  Derivation derivation{};
  std::optional<Obstacle> obstacle{};  ///< if there is one, the rest is unfinished

  Parameter start = P::r;    ///< r, a, f_ref or omega_ref
  bool keeps_start = false;  ///< whether the table's own r or a is used as it stands
  bool is_eccentric = false;
  FrequencyModel frequency_model{};
  MassFrames frames = MassFrames::none;
  bool is_frame_stated = false;  ///< whether more than a habit says that masses are the detector's
  bool needs_source_mass = false;
  std::optional<NamedCosmology> cosmology{};  ///< if a distance gives the redshift
  double weight_offset = 0;                   ///< taken off its logarithm
  std::string weight_normalisation{};         ///< the attribute with that, if it is one
  Parameters made{};                          ///< without the r or a that a frequency gives
  std::set<Parameter> used{};                 ///< the inputs that those rest on

  std::vector<Operation> operations{};
  std::map<Parameter, Slot> slots{};    ///< as they are given or derived
  std::map<Parameter, Slot> results{};  ///< of those that are made, as they are written
  std::vector<CrossCheck> checks{};
  std::vector<Fate> fates{};  ///< by the column of the input
  Schema schema{};
  std::vector<Cells> cells{};  ///< by the column of the schema

  bool starts_at_frequency() const { return start == P::f_ref || start == P::omega_ref; }
  bool records_model() const { return starts_at_frequency() || options.needs.frequencies; }
  bool knows(Parameter p) const { return derivation.knows(p); }
  bool makes(Parameter p) const { return contains(made, p); }
  bool uses(Parameter p) const { return used.count(p) > 0; }
  Input const& input(Parameter p) const { return inputs.given.at(p); }
  /// The first of the inputs that it rests on.
  Parameter root_of(Parameter p) const { return derivation.roots_of(p).at(0); }
  /// Whether one of those came with --set.
  bool rests_on_set(Parameter p) const;
  /// Whether one of them came with any option.
  bool rests_on_option(Parameter p) const;
  /// Whether the table has it under our name and in our unit.
  bool is_as_given(Parameter p) const;
};

Plan make_plan(Header const& header, Inputs inputs, PlanOptions const& options);

}  // namespace precessa::drivers
