#include "workload.hpp"

#include <precessa/kernels/orbit.hpp>

namespace precessa::bench {
namespace {

void orbit_to_10(Batch const& batch, kernels::Settings const& settings) {
  kernels::OrbitResults<View, StatusView> const results{
      batch.results.angles, View("bench::time", batch.binaries.q.extent(0)), batch.results.status};
  kernels::evolve_orbit(Space(), batch.binaries, 10, results, {}, settings);
  Space().fence();
}

Registered const registered({{"orbit", starting_between(1000, 1000), 1024, orbit_to_10}});

}  // namespace
}  // namespace precessa::bench
