#include "workload.hpp"

namespace precessa::bench {
namespace {

constexpr std::size_t rows = 1 << 17;

auto exact_to(double r_final) {
  return [=](Batch const& batch, kernels::Settings const& settings) {
    kernels::evolve_exact(Space(), batch.binaries, r_final, batch.results, settings);
  };
}

void rk45_to_10(Batch const& batch, kernels::Settings const& settings) {
  kernels::evolve_rk45(Space(), batch.binaries, 10, batch.results, {}, settings);
}

Registered const registered({{"exact", paper_population, rows, exact_to(10)},
                             {"exact_to_infinity", starting_between(10, 50), rows,
                              exact_to(infinity)},
                             {"rk45", paper_population, rows, rk45_to_10}});

}  // namespace
}  // namespace precessa::bench
