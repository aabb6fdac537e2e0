#include "workload.hpp"

#include <precessa/kernels/describe.hpp>

namespace precessa::bench {
namespace {

constexpr std::size_t rows = 1 << 15;

/// Its time includes making the columns.
auto describing(std::vector<Quantity> const& quantities) {
  return [quantities](Batch const& batch, kernels::Settings const& settings) {
    std::map<Quantity, View> wanted;
    for (Quantity const quantity : quantities) {
      wanted[quantity] = View(Kokkos::view_alloc(Kokkos::WithoutInitializing, "bench::quantity"),
                              batch.binaries.q.extent(0));
    }
    kernels::describe(Space(), batch.binaries, wanted, batch.results.status, {}, settings);
  };
}

std::vector<Quantity> all_quantities() {
  std::vector<Quantity> all;
  for (QuantityInfo const& quantity : quantity_table) all.push_back(quantity.id);
  return all;
}

Registered const registered(
    {{"describe_default", paper_population, rows, describing({Quantity::chieff, Quantity::kappa})},
     {"describe_all", paper_population, rows, describing(all_quantities())},
     {"final_state", paper_population, rows, describing({Quantity::final_spin})},
     {"chip_averaged", paper_population, rows, describing({Quantity::chip_averaged})}});

}  // namespace
}  // namespace precessa::bench
