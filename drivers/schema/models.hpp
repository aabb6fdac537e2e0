// The cosmologies and the frequency models, by the names that options give them.
#pragma once

#include <precessa/cosmology.hpp>
#include <precessa/frequency.hpp>

#include <string>
#include <vector>

namespace precessa::drivers {

struct NamedCosmology {
  std::string name;
  Cosmology cosmology;
  char const* paper = nullptr;

  /// With its H0 and Omega_m.
  std::string description() const;
};

/// A name, or H0:OMEGA_M. An empty text gives the LVK's.
NamedCosmology cosmology_from(std::string const& text);

/// In the order of FrequencyModel::Formula.
inline std::vector<std::string> const formula_names{"lvk", "lalsuite", "paper", "newtonian"};

/// As in `lvk`, or `paper:0+1+1.5` if orders are left out.
std::string name_of(FrequencyModel const& model);

inline bool operator!=(FrequencyModel const& a, FrequencyModel const& b) {
  return a.formula != b.formula || a.orders.one != b.orders.one ||
         a.orders.one_and_a_half != b.orders.one_and_a_half || a.orders.two != b.orders.two;
}

/// The only one with a series in e. It holds for all rows of a table with a and e.
inline constexpr FrequencyModel eccentric_frequency_model{FrequencyModel::Formula::paper};

}  // namespace precessa::drivers
