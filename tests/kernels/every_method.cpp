// The call for one binary inside a user's own loop, beside the call for Views. The CUDA check
// compiles this file, which proves that a device can run every method.
#include <precessa/evolve.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>

#include <doctest/doctest.h>

using namespace precessa;

namespace {

using Space = Kokkos::DefaultExecutionSpace;
using Column = Kokkos::View<double*>;
using Ends = Arrival<Column, Kokkos::View<Status*>>;

constexpr int rows = 27;

Column room() { return Column("column", rows); }

Ends room_for_ends() {
  return {{room(), room(), room()},
          {{room(), room(), room()}, room()},
          room(),
          Kokkos::View<Status*>("status", rows),
          {}};
}

/// Every third orbit is eccentric, and every third has a known frequency. A target is a frequency,
/// a separation on either side of the switch, or infinity. The last rows are bad.
struct Population {
  Population() {
    Binary<Distribution> population = paper_population;
    population.q = {Distribution::Shape::uniform, 0.4, 1.6};
    population.r = {Distribution::Shape::uniform, 20, 90};
    kernels::generate(
        Space(), population,
        Binary<Column>{starts.q, starts.chi1, starts.chi2, starts.angles, starts.orbit.a});
    kernels::generate(Space(), "phase", {Distribution::Shape::uniform, 0, 1}, phase);
    Kokkos::parallel_for("test::place", rows, *this);
  }

  KOKKOS_INLINE_FUNCTION void operator()(int i) const {
    double const r = starts.orbit.a(i),
                 v = speed_at_separation(Binary<double>{starts.q(i), 0, 0, {}, r}, {});
    Orbit<double> const orbit =
        i % 3 == 0 ? eccentric_orbit(r, 0.3) : circular_orbit(r, i % 3 == 1 ? v : 0);
    starts.orbit.e(i) = orbit.e;
    starts.orbit.p(i) = orbit.p;
    starts.orbit.v(i) = orbit.v;
    targets.frequency(i) = i % 4 == 0 ? 15 : 0;
    targets.separation(i) = i % 4 == 1 ? 15 : i % 4 == 2 ? 120 : infinity;
    targets.total_mass(i) = i == 24 ? -1 : 40;
    if (i == 25) starts.chi1(i) = 2;
  }

  BinaryState<Column> starts{
      room(), room(), room(), {room(), room(), room()}, {{room(), room(), room()}, room()}};
  Target<Column, Column, Column> targets{room(), room(), room()};
  Column phase = room();
};

template <class Method>
struct OneByOne {
  Population given;
  Method method;
  Ends ends;

  KOKKOS_INLINE_FUNCTION void operator()(int i) const {
    auto const& [q, chi1, chi2, angles, orbit] = given.starts;
    BinaryState<double> const start{q(i),
                                    chi1(i),
                                    chi2(i),
                                    {angles.theta1(i), angles.theta2(i), angles.deltaphi(i)},
                                    {{orbit.a(i), orbit.e(i), orbit.p(i)}, orbit.v(i)}};
    Target<> const target{given.targets.separation(i), given.targets.frequency(i),
                          given.targets.total_mass(i)};
    Arrival<double> const end = evolve(start, target, method, given.phase(i));
    ends.angles.theta1(i) = end.angles.theta1;
    ends.angles.theta2(i) = end.angles.theta2;
    ends.orbit.a(i) = end.orbit.a;
    ends.orbit.e(i) = end.orbit.e;
    ends.orbit.v(i) = end.orbit.v;
    ends.t(i) = end.t;
    ends.status(i) = end.status;
  }
};

template <class View>
auto on_host(View const& view) {
  return Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view);
}

void check_same(Column const& one, Column const& other) {
  auto const a = on_host(one), b = on_host(other);
  for (int i = 0; i < rows; ++i) {
    CAPTURE(i);
    bool const is_same = a(i) == b(i) || (std::isnan(a(i)) && std::isnan(b(i)));
    if (!is_same) CHECK(a(i) == doctest::Approx(b(i)).epsilon(1e-8));
  }
}

/// Gives the statuses.
template <class Method>
auto check_both_calls(Method const& method, int least_good) {
  Population const given;
  Ends const alone = room_for_ends(), together = room_for_ends();
  Kokkos::parallel_for("test::evolve", rows, OneByOne<Method>{given, method, alone});
  kernels::evolve(Space(), given.starts, given.targets, together, method, {}, {1, given.phase});

  check_same(alone.angles.theta1, together.angles.theta1);
  check_same(alone.angles.theta2, together.angles.theta2);
  check_same(alone.orbit.a, together.orbit.a);
  check_same(alone.orbit.e, together.orbit.e);
  check_same(alone.orbit.v, together.orbit.v);
  check_same(alone.t, together.t);
  auto statuses = on_host(alone.status), others = on_host(together.status);
  auto const tilts = on_host(alone.angles.theta1);
  int good = 0;
  for (int i = 0; i < rows; ++i) {
    CAPTURE(i);
    CHECK(statuses(i) == others(i));
    CHECK(is_failure(statuses(i)) == std::isnan(tilts(i)));
    good += is_failure(statuses(i)) ? 0 : 1;
  }
  CHECK(good >= least_good);
  CHECK(statuses(24) == Status::bad_total_mass);
  CHECK(statuses(25) == Status::bad_chi1);
  CHECK(on_host(alone.orbit.v)(4) == doctest::Approx(speed_at_frequency(15.0, 40.0)));
  return statuses;
}

}  // namespace

TEST_CASE("both calls agree, for every method, model, orbit and kind of target") {
  check_both_calls(Exact{}, 25);
  check_both_calls(Rk45{}, 25);
  CHECK(check_both_calls(OrbitAveraged{}, 19)(7) == Status::too_many_cycles);
  check_both_calls(Hybrid{Model::paper, 50}, 25);
  CHECK(check_both_calls(OrbitAveraged{Model::lvk}, 13)(6) == Status::needs_circular);
  CHECK(check_both_calls(Hybrid{Model::lvk, 50}, 17)(3) == Status::needs_circular);
  CHECK(check_both_calls(Accelerated{}, 17)(6) == Status::needs_circular);
  check_both_calls(Accelerated{Model::lvk}, 17);
}

TEST_CASE("bad options, and results that lack a View that the call needs, are refused") {
  Population const given;
  auto const refuses = [&](auto const& method, auto const& view_of) {
    Ends ends = room_for_ends();
    view_of(ends) = Column();
    CHECK_THROWS_AS(kernels::evolve(Space(), given.starts, given.targets, ends, method),
                    std::invalid_argument);
  };
  CHECK_THROWS_AS(kernels::evolve(Space(), given.starts, given.targets, room_for_ends(),
                                  Hybrid{Model::paper, not_a_number}),
                  std::invalid_argument);
  refuses(Hybrid{}, [](Ends& ends) -> Column& { return ends.t; });
  refuses(Hybrid{}, [](Ends& ends) -> Column& { return ends.orbit.e; });
  refuses(Exact{}, [](Ends& ends) -> Column& { return ends.orbit.v; });
  refuses(Exact{}, [](Ends& ends) -> Column& { return ends.angles.deltaphi; });
  refuses(OrbitAveraged{Model::paper, 1e-6, {}, true},
          [](Ends& ends) -> Column& { return ends.vectors.l.x; });
}
