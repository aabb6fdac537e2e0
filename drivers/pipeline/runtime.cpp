#include "pipeline/runtime.hpp"

#include <precessa/kernels/settings.hpp>

#include <fmt/core.h>
#include <Kokkos_Core.hpp>

namespace precessa::pipeline {

char const* version() { return PRECESSA_VERSION; }

Runtime::Runtime(std::optional<int> threads) {
  // Kokkos gets arguments of our own making: version 3 would claim --help and --threads.
  std::vector<std::string> arguments{"precessa", "--kokkos-disable-warnings"};
  if (threads) {
    char const* const name = KOKKOS_VERSION < 30700 ? "threads" : "num-threads";
    arguments.push_back(fmt::format("--kokkos-{}={}", name, *threads));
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
          {"threads", std::to_string(Kokkos::DefaultHostExecutionSpace().concurrency())},
          {"MPI", "no"}};
}

}  // namespace precessa::pipeline
