// Starting Kokkos, and what this build is.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace precessa::pipeline {

char const* version();

/// Kokkos runs while one of these lives. A process may make only one.
class Runtime {
 public:
  /// By default, as many threads as OMP_NUM_THREADS says, or else one for each core.
  explicit Runtime(std::optional<int> threads = std::nullopt);
  Runtime(Runtime const&) = delete;
  Runtime& operator=(Runtime const&) = delete;
  ~Runtime();
};

/// Names and values: version, back end, SIMD width, threads and MPI. Needs a `Runtime`.
std::vector<std::pair<std::string, std::string>> build_facts();

}  // namespace precessa::pipeline
