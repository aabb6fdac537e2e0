// How a kernel on a CPU ends a long integration early: see <precessa/kernels/watch.hpp>.
#pragma once

#include <precessa/detail/device.hpp>

#include <atomic>

namespace precessa::detail {

/// Null, but while this thread runs a tile of a kernel that is watched.
inline thread_local std::atomic<bool> const* interruption = nullptr;

/// For the condition of a loop that can last seconds. If it holds, the kernel throws, and nobody
/// sees what the loop has left.
KOKKOS_FORCEINLINE_FUNCTION bool is_interrupted() {
  return PRECESSA_DETAIL_ON_HOST(
      interruption != nullptr && interruption->load(std::memory_order_relaxed), false);
}

}  // namespace precessa::detail
