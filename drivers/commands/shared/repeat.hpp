// Several rows for each binary, as lists of stops and of samples need.
#pragma once

#include "base/stream.hpp"

namespace precessa::drivers {

struct Repetition {
  std::uint64_t samples = 1;
  std::size_t stops = 1;
  std::uint64_t rows_per_binary() const { return samples * stops; }
};

/// Each row of `input` once for each sample and, within that, for each stop. The stops of one
/// sample stay in one chunk, even if that makes it larger than was asked.
std::unique_ptr<io::Source> repeated(std::unique_ptr<io::Source> input, Repetition const& times);

/// For a chunk of that Source: the columns `binary` and `sample`, from 0, where they tell rows
/// apart.
std::vector<io::Column> index_columns(io::Table const& chunk, Repetition const& times);

}  // namespace precessa::drivers
