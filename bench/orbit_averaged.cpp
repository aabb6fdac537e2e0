#include "workload.hpp"

namespace precessa::bench {
namespace {

/// From orbits of eccentricity `e`. Its time includes making the columns.
template <class Method>
auto evolving(Method const& method, Target<> const& target, double e = 0) {
  return [=](Batch const& batch, kernels::Settings const& settings) {
    BinaryState<View> starts = batch.states();
    Arrival<View, StatusView> ends = batch.arrivals();
    if (e > 0) {
      starts.orbit.e = batch.column(e);
      ends.orbit.e = batch.column();
      ends.orbit.p = batch.column();
    }
    if (gives_vectors(method)) {
      for_each_component([&](View& view) { view = batch.column(); }, ends.vectors);
    }
    kernels::Paths<View> paths;
    paths.scratch = batch.column();
    kernels::evolve(Space(), starts, target, ends, method, settings, paths);
    Space().fence();
  };
}

Binary<Distribution> const near = starting_between(12, 30), at_100 = starting_between(100, 100);
Target<> const to_10 = to_separation(10.0);

Registered const registered(
    {{"orbit", starting_between(1000, 1000), 1024, evolving(OrbitAveraged{}, to_10)},
     {"orbit_vectors", at_100, 1024, evolving(OrbitAveraged{Model::paper, 1e-6, {}, true}, to_10)},
     {"orbit_eccentric", at_100, 1024, evolving(OrbitAveraged{}, to_10, 0.3)},
     {"hybrid_lvk", near, 256, evolving(Hybrid{Model::lvk}, to_infinity())},
     {"pesummary", near, 1 << 14, evolving(OrbitAveraged{Model::pesummary}, to_isco())},
     {"accelerated", near, 4096, evolving(Accelerated{}, to_infinity())},
     {"accelerated_lvk", near, 4096, evolving(Accelerated{Model::lvk}, to_infinity())}});

}  // namespace
}  // namespace precessa::bench
