// The papers behind the methods, models and fits that a run used.
#pragma once

#include "io/stream.hpp"
#include "steps/methods.hpp"

#include <precessa/harmonics.hpp>

namespace precessa::drivers {

/// What a run did, as far as that decides what to cite.
struct Usage {
  std::vector<MethodRequest> methods{};
  std::vector<std::string> quantities{};  ///< by the names of their columns
  std::optional<Harmonic> harmonic{};
  io::Provenance provenance{};  ///< of the input, with its frequency model and cosmology
  bool is_eccentric = false;
  bool has_matter = false;  ///< whether the table says which bodies are neutron stars
};

/// One line for each paper, with what it was used for.
std::vector<std::string> references_for(Usage const& usage);

}  // namespace precessa::drivers
