// Starting Kokkos, and what this build is.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace precessa::drivers {

char const* version();

/// Whether kernels run in memory that the host cannot reach.
bool runs_on_gpu();

/// Whether any thread may run the kernels of one row, and not only that which started Kokkos.
bool takes_any_thread();

/// A launch with fewer rows leaves threads or lanes idle. Needs a `Runtime`.
std::size_t rows_to_fill_threads();

/// The processes of a node take its `count` GPUs in turn. One that MPI gave no `rank_on_node` goes
/// by the variables of its launcher. Nothing if there is no GPU, or the user has told Kokkos which.
std::optional<int> gpu_among(int count, std::optional<int> rank_on_node);

/// Kokkos runs while one of these lives. A process may make only one.
class Runtime {
 public:
  /// By default, as many threads as OMP_NUM_THREADS says, or else one for each core.
  explicit Runtime(std::optional<int> threads = std::nullopt,
                   std::optional<int> rank_on_node = std::nullopt);
  Runtime(Runtime const&) = delete;
  Runtime& operator=(Runtime const&) = delete;
  ~Runtime();
};

/// Names and values: version, back end, SIMD width and threads. Needs a `Runtime`.
std::vector<std::pair<std::string, std::string>> build_facts();

/// The name of the code that kernels run: an instruction set, or the back end of a GPU. Results
/// have the same bits wherever this and the build are the same.
std::string instruction_set();

}  // namespace precessa::drivers
