// Starting Kokkos, and what this build is.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace precessa::pipeline {

char const* version();

/// Whether kernels run in memory that the host cannot reach.
bool runs_on_gpu();

/// The CPUs that this process may run on, by the numbers of the operating system.
std::vector<int> allowed_cpus();

/// Kokkos runs while one of these lives. A process may make only one.
class Runtime {
 public:
  /// By default, as many threads as OMP_NUM_THREADS says, or else one for each core. The processes
  /// of a node take its GPUs in the order of their `rank_on_node`.
  explicit Runtime(std::optional<int> threads = std::nullopt, int rank_on_node = 0);
  Runtime(Runtime const&) = delete;
  Runtime& operator=(Runtime const&) = delete;
  ~Runtime();
};

/// Names and values: version, back end, SIMD width and threads. Needs a `Runtime`.
std::vector<std::pair<std::string, std::string>> build_facts();

/// The name of the code that kernels run: an instruction set, or the back end of a GPU. Results
/// have the same bits wherever this and the build are the same.
std::string instruction_set();

}  // namespace precessa::pipeline
