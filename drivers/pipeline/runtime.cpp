#include "pipeline/runtime.hpp"

#include "io/error.hpp"

#include <precessa/kernels/settings.hpp>

#include <Kokkos_Core.hpp>

#ifdef _OPENMP
#include <omp.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

#include <numeric>
#include <thread>

namespace precessa::pipeline {
namespace {

/// Nothing where Kokkos should choose.
std::optional<int> gpu_for([[maybe_unused]] int rank_on_node) {
#ifdef KOKKOS_ENABLE_CUDA
  int count = 0;
  cudaError_t const outcome = cudaGetDeviceCount(&count);
  if (outcome != cudaSuccess || count == 0) {  // Kokkos would abort
    throw io::Error("this build needs an NVIDIA GPU, and finds none: {}",
                    cudaGetErrorString(outcome));
  }
  return rank_on_node % count;
#else
  return std::nullopt;
#endif
}

}  // namespace

char const* version() { return PRECESSA_VERSION; }

bool runs_on_gpu() {
  return !Kokkos::SpaceAccessibility<Kokkos::DefaultExecutionSpace, Kokkos::HostSpace>::accessible;
}

std::vector<int> allowed_cpus() {
  std::vector<int> cpus;
#ifdef _OPENMP
  // With OMP_PROC_BIND, this thread was pinned to the first of these places as the program loaded.
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::size_t const known = cpus.size();
    cpus.resize(known + static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, cpus.data() + known);
  }
#endif
#ifdef __linux__
  if (cpu_set_t mask; cpus.empty() && sched_getaffinity(0, sizeof mask, &mask) == 0) {
    for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
      if (CPU_ISSET(cpu, &mask)) cpus.push_back(cpu);
    }
  }
#endif
  if (cpus.empty()) {
    cpus.resize(std::max(1U, std::thread::hardware_concurrency()));
    std::iota(cpus.begin(), cpus.end(), 0);
  }
  return cpus;
}

Runtime::Runtime(std::optional<int> threads, int rank_on_node) {
  // Kokkos gets arguments of our own making: version 3 would claim --help and --threads.
  std::vector<std::string> arguments{"precessa", "--kokkos-disable-warnings"};
  if (threads) {
    char const* const name = KOKKOS_VERSION < 30700 ? "threads" : "num-threads";
    arguments.push_back(fmt::format("--kokkos-{}={}", name, *threads));
  }
  if (auto const gpu = gpu_for(rank_on_node)) {
    arguments.push_back(fmt::format("--kokkos-device-id={}", *gpu));
  }
  std::vector<char*> pointers(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) pointers[i] = arguments[i].data();
  int count = static_cast<int>(arguments.size());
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

}  // namespace precessa::pipeline
