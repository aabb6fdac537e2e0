// What the benchmarks share: a population in Views, and one benchmark for each SIMD width.
#pragma once

#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>

#include <benchmark/benchmark.h>

#include <functional>

namespace precessa::bench {

using Space = Kokkos::DefaultExecutionSpace;
using View = Kokkos::View<double*>;
using StatusView = Kokkos::View<Status*>;

struct Batch {
  Batch(Binary<Distribution> const& population, std::size_t rows)
      : binaries(map_members(population, [&](auto const&) { return View("bench::input", rows); })),
        results{map_members(population.angles,
                            [&](auto const&) { return View("bench::output", rows); }),
                StatusView("bench::status", rows)} {
    kernels::generate(Space(), population, binaries);
  }

  View column(double value = 0) const {
    View view("bench::column", binaries.q.extent(0));
    if (value != 0) Kokkos::deep_copy(view, value);
    return view;
  }

  BinaryState<View> states() const {
    return {binaries.q, binaries.chi1, binaries.chi2, binaries.angles, {{binaries.r, {}, {}}, {}}};
  }

  /// With room for a, v and the time.
  Arrival<View, StatusView> arrivals() const {
    return {results.angles, {{column(), {}, {}}, column()}, column(), results.status, {}};
  }

  Binary<View> binaries;
  kernels::Results<View, StatusView> results;
};

/// The paper's population with other starting separations.
inline Binary<Distribution> starting_between(double low, double high) {
  Binary<Distribution> population = paper_population;
  population.r = {Distribution::Shape::uniform, low, high};
  return population;
}

struct Workload {
  std::string name;
  Binary<Distribution> population;
  std::size_t rows;
  std::function<void(Batch const&, kernels::Settings const&)> run;
};

inline std::vector<Workload>& workloads() {
  static std::vector<Workload> all;
  return all;
}

/// Each file of benchmarks has one of these.
struct [[maybe_unused]] Registered {
  explicit Registered(std::vector<Workload> const& added) {
    workloads().insert(workloads().end(), added.begin(), added.end());
  }
};

}  // namespace precessa::bench
