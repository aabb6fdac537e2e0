// Random populations, as `precessa generate` and --set draw them.
#pragma once

#include "io/stream.hpp"

#include <precessa/distribution.hpp>

namespace precessa::drivers {

struct GenerateRequest {
  std::uint64_t rows = 0;
  std::uint64_t seed = 0;
};

/// The paper's population. `loaded` draws others.
std::unique_ptr<io::Source> generated(GenerateRequest const& request);

struct DrawnRows {
  std::uint64_t seed, first;
  std::size_t count;
};

/// A draw depends only on `stream`, the seed and the number of its row.
io::Numbers draws(std::string const& stream, Distribution const& distribution,
                  DrawnRows const& rows);

}  // namespace precessa::drivers
