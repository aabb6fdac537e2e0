// What a host code's Kokkos Tools see of our kernels.
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/generate.hpp>

#include "support/batch.hpp"

#include <doctest/doctest.h>

using namespace precessa;
using namespace precessa::testing;
namespace tools = Kokkos::Tools::Experimental;

namespace {

std::vector<std::string> events;

template <class Space>
void check_manners(Space const& space) {
  constexpr std::size_t rows = 100;
  Batch const batch{std::vector<Inspiral>(rows)};
  HostResults const results = room_for(rows);
  std::map<Quantity, Column> const wanted{{Quantity::chieff, batch.r_final}};

  events.clear();
  tools::set_begin_parallel_for_callback(
      [](char const* label, std::uint32_t, std::uint64_t*) { events.emplace_back(label); });
  tools::set_allocate_data_callback(
      [](Kokkos::Tools::SpaceHandle, char const* label, void const*, std::uint64_t) {
        if (std::string(label).find("Kokkos::") != 0) events.emplace_back("allocation");
      });
  kernels::generate(space, paper_population, batch.binaries);
  kernels::evolve_exact(space, batch.binaries, 10, results);
  kernels::evolve_rk45(space, batch.binaries, 10, results);
  kernels::describe(space, batch.binaries, wanted, results.status);
  tools::set_begin_parallel_for_callback(nullptr);
  tools::set_allocate_data_callback(nullptr);

  std::vector<std::string> expected(7, "precessa::generate");
  expected.insert(expected.end(),
                  {"precessa::evolve_exact", "precessa::evolve_rk45", "precessa::describe"});
  CHECK(events == expected);
  space.fence();
  CHECK(results.status(rows - 1) == Status::ok);
}

}  // namespace

TEST_CASE("kernels carry labels and allocate no View, on any space of the host") {
  check_manners(Host());
#ifdef KOKKOS_ENABLE_SERIAL
  check_manners(Kokkos::Serial());
#endif
}
