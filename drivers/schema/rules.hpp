// How parameters follow from one another.
#pragma once

#include "schema/parameters.hpp"

#include <precessa/conversions.hpp>

namespace precessa::drivers {

struct Rule {
  Parameter result;
  Conversion conversion;
  Parameters inputs;
};

/// The better of two rules for one result comes first.
std::vector<Rule> const& rules();

/// Rules that lose digits or a sign, for where the others lead nowhere.
std::vector<Rule> const& last_resorts();

/// From each kind of distance.
std::vector<Rule> const& redshift_rules();

/// Rules between the two frames of the total mass that hold only for some tables.
inline Rule const detector_mass_at_rest{
    P::total_mass, Conversion::identity, {P::total_mass_source}};
inline Rule const source_mass_at_rest{P::total_mass_source, Conversion::identity, {P::total_mass}};
inline Rule const source_mass_by_redshift{
    P::total_mass_source, Conversion::mass_in_source_frame, {P::total_mass, P::redshift}};

}  // namespace precessa::drivers
