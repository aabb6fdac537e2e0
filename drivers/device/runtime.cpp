#include "device/runtime.hpp"

#include "base/cpus.hpp"
#include "base/memory.hpp"
#include "base/message.hpp"
#include "base/number_text.hpp"

#include <precessa/kernels/settings.hpp>

#include <Kokkos_Core.hpp>

#include <cstdlib>

namespace precessa::drivers {
namespace {

/// Those that this process sees. Without the check, Kokkos would abort.
int gpu_count() {
  int count = 0;
#if defined(KOKKOS_ENABLE_CUDA)
  cudaError_t const outcome = cudaGetDeviceCount(&count);
  if (outcome != cudaSuccess || count == 0) {
    throw io::Error("this build needs an NVIDIA GPU, and finds none: {}",
                    cudaGetErrorString(outcome));
  }
#elif defined(KOKKOS_ENABLE_HIP)
  hipError_t const outcome = hipGetDeviceCount(&count);
  if (outcome != hipSuccess || count == 0) {
    throw io::Error("this build needs an AMD GPU, and finds none: {}", hipGetErrorString(outcome));
  }
#elif defined(KOKKOS_ENABLE_SYCL)
  // With none, Kokkos may still take a device of another kind.
  count = static_cast<int>(sycl::device::get_devices(sycl::info::device_type::gpu).size());
#endif
  return count;
}

}  // namespace

char const* version() { return PRECESSA_VERSION; }

bool runs_on_gpu() {
  return !Kokkos::SpaceAccessibility<Kokkos::DefaultExecutionSpace, Kokkos::HostSpace>::accessible;
}

bool takes_any_thread() {
#ifdef KOKKOS_ENABLE_OPENMP
  return !runs_on_gpu();
#else
  return false;
#endif
}

std::size_t rows_to_fill_threads() {
  constexpr std::size_t widest_pack = 16;
  auto const threads = static_cast<std::size_t>(Kokkos::DefaultExecutionSpace().concurrency());
  return runs_on_gpu() ? threads : threads * widest_pack;
}

std::optional<int> gpu_among(int count, std::optional<int> rank_on_node) {
  if (count == 0) return std::nullopt;
  for (char const* name :
       {"KOKKOS_DEVICE_ID", "KOKKOS_VISIBLE_DEVICES", "KOKKOS_MAP_DEVICE_ID_BY"}) {
    if (std::getenv(name) != nullptr) return std::nullopt;
  }
  // Slurm comes last: under an mpirun within a job, its number is that of the launcher's daemon.
  for (char const* name :
       {"OMPI_COMM_WORLD_LOCAL_RANK", "MV2_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID",
        "PMI_LOCAL_RANK", "PALS_LOCAL_RANKID", "FLUX_TASK_LOCAL_ID", "SLURM_LOCALID"}) {
    char const* const text = std::getenv(name);
    if (rank_on_node || text == nullptr) continue;
    rank_on_node = io::parse_integer<int>(text);
    if (rank_on_node.value_or(-1) < 0)
      throw io::Error("{} is '{}', which is not a rank", name, text);
  }
  return rank_on_node.value_or(0) % count;
}

Runtime::Runtime(std::optional<int> threads, std::optional<int> rank_on_node) {
  // Kokkos gets arguments of our own making: version 3 would claim --help and --threads.
  std::vector<std::string> arguments{"precessa", "--kokkos-disable-warnings"};
  if (!threads && !std::getenv("OMP_NUM_THREADS") && !std::getenv("KOKKOS_NUM_THREADS")) {
    auto const quota = io::cpu_quota();
    if (quota && *quota < static_cast<int>(io::allowed_cpus().size())) threads = quota;
  }
#ifdef KOKKOS_ENABLE_THREADS  // left alone, this back end takes one thread
  if (!threads && std::getenv("KOKKOS_NUM_THREADS") == nullptr) {
    char const* const text = std::getenv("OMP_NUM_THREADS");
    int const asked = text != nullptr ? io::parse_integer<int>(text).value_or(0) : 0;
    threads = asked > 0 ? asked : static_cast<int>(io::allowed_cpus().size());
  }
#endif
  if (threads) {
    char const* const name = KOKKOS_VERSION < 30700 ? "threads" : "num-threads";
    arguments.push_back(fmt::format("--kokkos-{}={}", name, *threads));
  }
  if (auto const gpu = gpu_among(gpu_count(), rank_on_node)) {
    arguments.push_back(fmt::format("--kokkos-device-id={}", *gpu));
  }
  std::vector<char*> pointers(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) pointers[i] = arguments[i].data();
  int count = static_cast<int>(arguments.size());
  io::require_threads(threads);
  Kokkos::initialize(count, pointers.data());
}

Runtime::~Runtime() { Kokkos::finalize(); }

std::vector<std::pair<std::string, std::string>> build_facts() {
  kernels::Simd const simd = kernels::default_simd();
  return {{"version", version()},
          {"Kokkos", fmt::format("{}.{}.{}", KOKKOS_VERSION / 10000, KOKKOS_VERSION / 100 % 100,
                                 KOKKOS_VERSION % 100)},
          {"back end", Kokkos::DefaultExecutionSpace::name()},
          {"SIMD", fmt::format("{} (width {})", name_of(simd), register_width(simd))},
          {"threads", std::to_string(Kokkos::DefaultHostExecutionSpace().concurrency())}};
}

std::string instruction_set() {
  return runs_on_gpu() ? Kokkos::DefaultExecutionSpace::name() : name_of(kernels::default_simd());
}

}  // namespace precessa::drivers
