// Binaries a second for each workload and SIMD width. OMP_NUM_THREADS sets the threads.
#include "running/runtime.hpp"
#include "workload.hpp"

#include <fmt/format.h>

namespace precessa::bench {
namespace {

void measure(benchmark::State& state, Workload const& workload, kernels::Simd simd) {
  Batch const batch(workload.population, workload.rows);
  kernels::Settings settings;
  settings.simd = simd;
  Space().fence();
  for ([[maybe_unused]] auto const& iteration : state) {
    workload.run(batch, settings);
    Space().fence();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(workload.rows));
}

}  // namespace
}  // namespace precessa::bench

int main(int argc, char** argv) {
  using namespace precessa;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  drivers::Runtime const runtime;
  for (bench::Workload const& workload : bench::workloads()) {
    for (kernels::Simd const simd : kernels::available_simd()) {
      std::string const name = fmt::format("{}/{}/threads:{}", workload.name, name_of(simd),
                                           bench::Space().concurrency());
      // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
      benchmark::RegisterBenchmark(name.c_str(), bench::measure, workload, simd)
          ->UseRealTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
