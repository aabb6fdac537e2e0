// What a host code's Kokkos Tools see of our kernels.
#include <precessa/kernels/cycle.hpp>
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/kernels/orbit.hpp>
#include <precessa/kernels/orient.hpp>
#include <precessa/kernels/remnants.hpp>
#include <precessa/method_choice.hpp>

#include "support/batch.hpp"

#include <doctest/doctest.h>

using namespace precessa;
using namespace precessa::testing;
namespace tools = Kokkos::Tools::Experimental;

namespace {

std::vector<std::string> events;

void start_recording() {
  events.clear();
  tools::set_begin_parallel_for_callback(
      [](char const* label, std::uint32_t, std::uint64_t*) { events.emplace_back(label); });
  tools::set_allocate_data_callback(
      [](Kokkos::Tools::SpaceHandle, char const* label, void const*, std::uint64_t) {
        if (std::string(label).find("Kokkos::") != 0) events.emplace_back("allocation");
      });
}

void stop_recording() {
  tools::set_begin_parallel_for_callback(nullptr);
  tools::set_allocate_data_callback(nullptr);
}

/// `call` must launch kernels of ours, among them one whose label starts so, and allocate nothing.
template <class Call>
void check_call(std::string const& label, Call const& call) {
  start_recording();
  call();
  stop_recording();
  CAPTURE(label);
  bool is_among_them = false;
  for (std::string const& event : events) {
    CHECK(event.rfind("precessa::", 0) == 0);
    is_among_them = is_among_them || event.rfind(label, 0) == 0;
  }
  CHECK(is_among_them);
}

constexpr std::size_t few = 8;
using StatusColumn = Kokkos::View<Status*, Kokkos::HostSpace>;

Column filled(double value = 0) {
  Column column("column", few);
  Kokkos::deep_copy(column, value);
  return column;
}

Angles<Column> some_angles() { return {filled(1), filled(2), filled(0.5)}; }

BinaryState<Column> starts_with(double e) {
  return {filled(0.5),
          filled(0.8),
          filled(0.6),
          some_angles(),
          {{filled(30), filled(e), filled(30 * (1 - e * e))}, filled()}};
}

Arrival<Column, StatusColumn> empty_arrivals() {
  return {some_angles(),
          {{filled(), filled(), filled()}, filled()},
          filled(),
          StatusColumn("status", few),
          {}};
}

/// With each model that it takes, and each kind of orbit and of target.
template <class Method>
void check_method(Method method) {
  CAPTURE(Method::name);
  for (Model const model : {Model::paper, Model::lvk, Model::pesummary}) {
    if (configure(method, {{}, {}, {}, model}) != Refusal::none) continue;
    for (double const e : {0.0, 0.2}) {
      if (e > 0 && (model != Model::paper || !takes_eccentric_orbits(method))) continue;
      auto const starts = starts_with(e);
      auto const ends = empty_arrivals();
      check_call("precessa::evolve_",
                 [&] { kernels::evolve(Host(), starts, to_separation(20.0), ends, method); });
      check_call("precessa::evolve_",
                 [&] { kernels::evolve(Host(), starts, to_frequency(20.0, 40.0), ends, method); });
      Host().fence();
      CHECK(ends.status(few - 1) == Status::ok);
    }
  }
}

template <class... Methods>
void check_methods(std::variant<Methods...> const& /*any*/) {
  (check_method(Methods()), ...);
}

template <class Space>
void check_manners(Space const& space) {
  constexpr std::size_t rows = 100;
  Batch const batch{std::vector<Inspiral>(rows)};
  HostResults const results = room_for(rows);
  std::map<Quantity, Column> const wanted{{Quantity::chieff, batch.r_final}};
  kernels::OrbitResults const timed{results.angles, Column("t", rows), results.status};
  kernels::EccentricResults const shaped{timed, Column("e", rows), Column("p", rows)};
  Ellipse<Column> const circles{batch.binaries.r, Column("e", rows), batch.binaries.r};

  start_recording();
  kernels::generate(space, paper_population, batch.binaries);
  kernels::evolve_exact(space, batch.binaries, 10, results);
  kernels::evolve_rk45(space, batch.binaries, 10, results);
  kernels::evolve_orbit(space, batch.binaries, batch.binaries.r, timed);
  kernels::evolve_lvk(space, batch.binaries, batch.binaries.r, timed);
  kernels::evolve_eccentric(space, batch.binaries, circles, batch.binaries.r, shaped);
  kernels::describe(space, batch.binaries, wanted, results.status);
  stop_recording();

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

TEST_CASE("so does evolve, by every method") { check_methods(AnyMethod()); }

TEST_CASE("so do cycle, orient and remnants") {
  auto const starts = starts_with(0);
  auto const ends = empty_arrivals();
  Instant<Column> const instants{filled(), filled(), some_angles(), filled(), {}};
  check_call("precessa::cycle", [&] { kernels::cycle(Host(), starts, 4, instants, ends.status); });
  Conserved<Column> const conserved{starts.q,    starts.chi1, starts.chi2, starts.orbit.a,
                                    filled(0.1), filled(0.3), {}};
  check_call("precessa::orient", [&] {
    kernels::orient(Host(), conserved, {true, false}, ends.angles, ends.status);
  });
  Remnant<Column, StatusColumn> remnants;
  for_each_number([](Column& column) { column = filled(); }, remnants);
  remnants.status = StatusColumn("status", few);
  kernels::evolve(Host(), starts, to_separation(filled(10)), ends, Exact{});
  check_call("precessa::remnants", [&] { kernels::remnants(Host(), starts, {}, ends, remnants); });
}

TEST_CASE("a distribution that would give NaN is refused") {
  using Shape = Distribution::Shape;
  for (Distribution const& bad :
       {Distribution{Shape::log_uniform, 0, 1}, Distribution{Shape::beta, 0, 1},
        Distribution{Shape::uniform, 0, infinity}, Distribution{Shape::power_law, 0, 1, -2}}) {
    CHECK_THROWS_AS(kernels::generate(Host(), "x", bad, Column("x", 1)), std::invalid_argument);
  }
}
