// Binaries at one place of their inspirals, as each leg of a method takes and gives them.
#pragma once

#include "io/parallel.hpp"
#include "pipeline/state.hpp"

#include <precessa/frames.hpp>

#include <functional>

namespace precessa::pipeline {

struct Snapshot {
  Binaries binaries;
  std::optional<Ellipses> ellipses{};
  StatusCodes status{};            ///< of the way here; empty at the start
  std::optional<io::Numbers> t{};  ///< since the start, where it was integrated
  std::optional<Momenta<io::Numbers>> vectors{};

  /// What a target is a value of: r, or a.
  io::Numbers const& separation() const { return ellipses ? ellipses->a : binaries.r; }
  Ellipse<double> ellipse(std::size_t row) const;
};

/// The columns of `binary_at(row)`.
Binaries tabulate_binaries(std::size_t rows,
                           std::function<Binary<double>(std::size_t)> const& binary_at);

using Flags = io::Array<bool>;

/// Each row from `yes` or from `no`. What only one of them has is left out.
Snapshot choose(Flags const& flags, Snapshot const& yes, Snapshot const& no);

/// The time from `start` to `end`: `end.t` if there is one, and otherwise that of Peters'
/// equations.
io::Numbers elapsed(Snapshot const& start, Snapshot const& end);

}  // namespace precessa::pipeline
