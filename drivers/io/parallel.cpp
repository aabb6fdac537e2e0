#include "io/parallel.hpp"

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <exception>
#include <vector>

namespace precessa::io {

void for_each_block(std::size_t rows, std::function<void(Block const&)> const& work) {
  if (rows <= block_rows) {
    if (rows > 0) work({0, 0, rows});
    return;
  }
  Kokkos::DefaultHostExecutionSpace const host;
  std::vector<std::exception_ptr> failures(block_count(rows));
  Kokkos::parallel_for(
      "precessa::for_each_block",
      Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace>(host, 0, failures.size()),
      [&](std::size_t index) {
        try {
          work({index, index * block_rows, std::min(rows, (index + 1) * block_rows)});
        } catch (...) {
          failures[index] = std::current_exception();
        }
      });
  host.fence();
  for (auto const& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace precessa::io
