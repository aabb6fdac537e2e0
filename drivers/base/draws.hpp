// Random columns, as `precessa generate` and --set draw them.
#pragma once

#include "base/table.hpp"

#include <precessa/distribution.hpp>

namespace precessa::drivers {

struct DrawnRows {
  std::uint64_t seed, first;
  std::size_t count;
};

/// A draw depends only on `stream`, the seed and the number of its row.
io::Numbers draws(std::string const& stream, Distribution const& distribution,
                  DrawnRows const& rows);

}  // namespace precessa::drivers
