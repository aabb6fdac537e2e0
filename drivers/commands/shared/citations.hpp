// The papers behind the methods, models and fits that a run used.
#pragma once

#include "importing/load.hpp"

#include <precessa/harmonics.hpp>
#include <precessa/methods.hpp>

namespace precessa::drivers {

/// What a command does, as far as that decides what to cite.
struct Usage {
  unsigned papers = 0;           ///< a set of `sources::Paper`
  std::optional<Model> model{};  ///< of the orbit-averaged equations, if it integrates any
  std::optional<Harmonic> harmonic{};
  bool has_matter = false;
};

/// One line for each paper, with what it was used for.
std::vector<std::string> references_for(Usage const& usage, Schema const& schema,
                                        LoadReport const& report);

}  // namespace precessa::drivers
