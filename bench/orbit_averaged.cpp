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

auto accelerated_to_infinity(Model model) {
  return [=](Batch const& batch, kernels::Settings const& settings) {
    Arrival<View, StatusView> const ends{batch.results.angles, {}, {}, batch.results.status, {}};
    kernels::evolve(Space(), batch.binaries, to_infinity(), ends, Accelerated{model}, settings);
  };
}

Registered const registered(
    {{"orbit", starting_between(1000, 1000), 1024, orbit_to_10},
     {"accelerated", starting_between(12, 30), 4096, accelerated_to_infinity(Model::paper)},
     {"accelerated_lvk", starting_between(12, 30), 4096, accelerated_to_infinity(Model::lvk)}});

}  // namespace
}  // namespace precessa::bench
