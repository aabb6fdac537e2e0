// Host loops on Kokkos's threads, for files that need nothing else of Kokkos.
#pragma once

#include "base/table.hpp"

#include <cstddef>
#include <functional>

namespace precessa::io {

inline constexpr std::size_t block_rows = 1024;

/// The rows [begin, end); `index` counts the blocks.
struct Block {
  std::size_t index, begin, end;
};

constexpr std::size_t block_count(std::size_t rows) { return (rows + block_rows - 1) / block_rows; }

int host_threads();

/// Returns when all are done. If `work` throws, the exception of the earliest block is rethrown.
void for_each_block(std::size_t rows, std::function<void(Block const&)> const& work);

template <class Work>
void for_each_row(std::size_t rows, Work const& work) {
  for_each_block(rows, [&](Block const& block) {
    for (std::size_t row = block.begin; row < block.end; ++row) work(row);
  });
}

/// The column of `value_of(row)`.
template <class ValueOf>
auto tabulate(std::size_t rows, ValueOf const& value_of) {
  Array<decltype(value_of(std::size_t{}))> column(rows);
  for_each_row(rows, [&](std::size_t row) { column[row] = value_of(row); });
  return column;
}

}  // namespace precessa::io
