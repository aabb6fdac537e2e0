#include "base/parallel.hpp"

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <exception>
#include <vector>

namespace precessa::io {

int host_threads() { return Kokkos::DefaultHostExecutionSpace().concurrency(); }

void for_each_block(std::size_t rows, std::function<void(Block const&)> const& work) {
  if (rows <= block_rows) {
    if (rows > 0) work({0, 0, rows});
    return;
  }
  Kokkos::DefaultHostExecutionSpace const host;
  std::vector<std::exception_ptr> failures(block_count(rows));
  // A thread may have to share its core with one that writes, so the others take over its blocks.
  using Policy =
      Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace, Kokkos::Schedule<Kokkos::Dynamic>>;
  Kokkos::parallel_for(
      "precessa::for_each_block", Policy(host, 0, failures.size(), Kokkos::ChunkSize(1)),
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
