// What a host code's Kokkos Tools see of our kernels.
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/kernels/orbit.hpp>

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
  kernels::OrbitResults const timed{results.angles, Column("t", rows), results.status};
  kernels::EccentricResults const shaped{timed, Column("e", rows), Column("p", rows)};
  Ellipse<Column> const circles{batch.binaries.r, Column("e", rows), batch.binaries.r};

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
  kernels::evolve_orbit(space, batch.binaries, batch.binaries.r, timed);
  kernels::evolve_lvk(space, batch.binaries, batch.binaries.r, timed);
  kernels::evolve_eccentric(space, batch.binaries, circles, batch.binaries.r, shaped);
  kernels::describe(space, batch.binaries, wanted, results.status);
  tools::set_begin_parallel_for_callback(nullptr);
  tools::set_allocate_data_callback(nullptr);

  std::vector<std::string> expected(7, "precessa::generate");
  expected.insert(expected.end(),
                  {"precessa::evolve_exact", "precessa::evolve_rk45", "precessa::evolve_orbit",
                   "precessa::evolve_lvk", "precessa::evolve_eccentric", "precessa::describe"});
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

TEST_CASE("a distribution that would give NaN is refused") {
  using Shape = Distribution::Shape;
  for (Distribution const& bad :
       {Distribution{Shape::log_uniform, 0, 1}, Distribution{Shape::beta, 0, 1},
        Distribution{Shape::uniform, 0, infinity}, Distribution{Shape::power_law, 0, 1, -2}}) {
    CHECK_THROWS_AS(kernels::generate(Host(), "x", bad, Column("x", 1)), std::invalid_argument);
  }
}
