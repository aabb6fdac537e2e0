// The cosmologies that --cosmology can name.
#pragma once

#include <precessa/cosmology.hpp>

#include <string>

namespace precessa::drivers {

struct NamedCosmology {
  std::string name;
  Cosmology cosmology;

  /// With its H0 and Omega_m.
  std::string description() const;
};

/// A name, or H0:OMEGA_M. An empty text gives the LVK's.
NamedCosmology cosmology_from(std::string const& text);

}  // namespace precessa::drivers
