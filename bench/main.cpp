// Binaries a second for each workload and SIMD width. OMP_NUM_THREADS sets the threads, and
// --benchmark_out=FILE writes JSON.
#include "device/kernel_clock.hpp"
#include "device/runtime.hpp"
#include "workload.hpp"

#include <fmt/format.h>

namespace precessa::bench {
namespace {

void measure(benchmark::State& state, Workload const& workload, kernels::Simd simd) {
  // A GPU has far more threads to fill.
  std::size_t const rows = drivers::runs_on_gpu()
                               ? std::max(workload.rows, 4 * drivers::rows_to_fill_threads())
                               : workload.rows;
  Batch const batch(workload.population, rows);
  kernels::Settings settings;
  settings.simd = simd;
  // A few rows name the kernels, and let a device compile them before the clock starts.
  Batch const few(workload.population, 1);
  std::string labels;
  for (auto const& kernel : drivers::kernel_seconds([&] { workload.run(few, settings); })) {
    if (kernel.first.rfind("precessa::", 0) == 0) labels += kernel.first.substr(10) + " ";
  }
  state.SetLabel(labels);
  Space().fence();
  for ([[maybe_unused]] auto const& iteration : state) {
    workload.run(batch, settings);
    Space().fence();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(rows));
}

}  // namespace
}  // namespace precessa::bench

int main(int argc, char** argv) {
  using namespace precessa;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  drivers::Runtime const runtime;
  for (auto const& [name, value] : drivers::build_facts()) benchmark::AddCustomContext(name, value);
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
