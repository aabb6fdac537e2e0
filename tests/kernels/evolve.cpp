#include <precessa/conserved.hpp>

#include "support/batch.hpp"
#include "support/worst.hpp"

#include <cstdlib>

using namespace precessa;
using namespace precessa::testing;
using kernels::Simd;

namespace {

HostResults run(bool is_exact, Batch const& batch, kernels::Settings const& settings) {
  HostResults results = room_for(batch.r_final.size());
  if (is_exact) {
    kernels::evolve_exact(Host(), batch.binaries, batch.r_final, results, settings);
  } else {
    kernels::evolve_rk45(Host(), batch.binaries, batch.r_final, results, {}, settings);
  }
  Host().fence();
  return results;
}

Angles<double> angles_in(HostResults const& results, std::size_t row) {
  return map_members(results.angles, [&](Column const& column) { return column(row); });
}

}  // namespace

TEST_CASE("a row's bits do not depend on its neighbours or on its place in a pack") {
  Dice dice(1);
  std::vector<Inspiral> rows = mixed_kinds(1501, dice);
  rows[5].chi1 = 2;
  for (Simd const simd : kernels::available_simd()) {
    for (bool const is_exact : {true, false}) {
      HostResults const together = run(is_exact, Batch(rows), {7, 0, 1, simd});
      int different = 0;
      for (std::size_t i = 0; i < rows.size(); ++i) {
        HostResults const alone = run(is_exact, Batch({rows[i]}), {7, i, 1, simd});
        auto const a = angles_in(alone, 0), b = angles_in(together, i);
        bool const is_same =
            a.theta1 == b.theta1 && a.theta2 == b.theta2 && a.deltaphi == b.deltaphi;
        if (alone.status(0) != together.status(i) || is_same == (i == 5)) ++different;
      }
      CAPTURE(std::string(name_of(simd)));
      CAPTURE(is_exact);
      CHECK(different == 0);
      CHECK(together.status(5) == Status::bad_chi1);
    }
  }
}

TEST_CASE("every instruction set gives what the core gives for one binary") {
  Dice dice(2);
  std::vector<Inspiral> rows(5000);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = kinds()[i % 3].draw(dice);
  constexpr std::uint64_t seed = 3, first_row = std::uint64_t{1} << 40;
  for (Simd const simd : kernels::available_simd()) {
    HostResults const results = run(true, Batch(rows), {seed, first_row, 1, simd});
    Worst worst;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      double const phase = uniform({seed, first_row + i}, Purpose::precession_phase);
      auto const expected = evolve_exact<double>(rows[i], rows[i].r_final, phase).angles;
      auto const got = angles_in(results, i);
      worst.see(got.theta1 - expected.theta1);
      worst.see(got.theta2 - expected.theta2);
      worst.see((got.deltaphi - expected.deltaphi) * std::sin(got.theta1) * std::sin(got.theta2));
    }
    worst.check_below(1e-12, name_of(simd));
  }
}

TEST_CASE("every physical binary gets a finite answer on the cycle with its invariant") {
  char const* const asked = std::getenv("PRECESSA_STRESS_ROWS");
  double const total = asked != nullptr ? std::stod(asked) : 3e5;
  constexpr std::size_t chunk = 100000;
  Dice dice(3);
  Worst worst;
  std::size_t failed = 0, done = 0;
  for (; static_cast<double>(done) < total; done += chunk) {
    std::vector<Inspiral> const rows = mixed_kinds(chunk, dice);
    HostResults const results = run(true, Batch(rows), {0, done});
    for (std::size_t i = 0; i < chunk; ++i) {
      Inspiral const& b = rows[i];
      if (info(results.status(i)).is_failure) ++failed;
      Cycle<double> const start = cycle_of<double>(b);
      Cycle<double> const end =
          cycle_of<double>({b.q, b.chi1, b.chi2, angles_in(results, i), b.r_final});
      // As a change of kappa: where the spins cancel, its rounding moves the invariant a long way.
      Invariant<double> const found = invariant_of(end);
      double const change = found.area.value - invariant_of(start).area.value;
      worst.see(start.space.width * change / std::max(1.0, found.density),
                {b.q, b.chi1, b.chi2, b.angles.theta1, b.angles.theta2, b.angles.deltaphi, b.r,
                 b.r_final});
    }
  }
  CAPTURE(done);
  CHECK(failed == 0);
  worst.check_below(1e-13, "the invariant");
}

TEST_CASE("the accelerated method gives every kind of binary a finite answer") {
  char const* const asked = std::getenv("PRECESSA_ACCELERATED_ROWS");
  auto const total = static_cast<std::size_t>(asked != nullptr ? std::stod(asked) : 440);
  Dice dice(5);
  for (Model const model : {Model::paper, Model::lvk}) {
    std::vector<Inspiral> rows = mixed_kinds(total / 2, dice);
    for (Inspiral& b : rows) {
      if (max(b.r, b.r_final) < 1000) b.r_final = infinity;  // or it would be the orbit method
      b.r = max(b.r, 15.0);  // closer in, the LVK's flux can change sign
      b.r_final = max(b.r_final, 15.0);
    }
    Batch const batch(rows);
    HostResults const results = room_for(rows.size());
    Arrival<Column, decltype(results.status)> const ends{
        results.angles, {}, {}, results.status, {}};
    kernels::evolve(Host(), batch.binaries, to_separation(batch.r_final), ends, Accelerated{model});
    Host().fence();
    std::size_t missed = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      Inspiral const& b = rows[i];
      Angles<double> const angles = angles_in(results, i);
      INFO(b.q, " ", b.chi1, " ", b.chi2, " ", b.angles.theta1, " ", b.angles.theta2, " ",
           b.angles.deltaphi, " ", b.r, " ", b.r_final, " ",
           std::string(info(results.status(i)).name));
      CHECK(std::isfinite(angles.theta1 + angles.theta2 + angles.deltaphi));
      missed += is_failure(results.status(i)) ? 1 : 0;
    }
    if (asked != nullptr) MESSAGE(missed, " of ", rows.size(), " miss the tolerance");
    CHECK(missed <= rows.size() / 100);
  }
}

TEST_CASE("the accelerated method survives a nutation that is lost in rounding") {
  for (Model const model : {Model::paper, Model::lvk}) {
    for (double const q : {1.0, 1 - 2e-16, 1 - 1e-10}) {
      for (double const chi : {1e-9, 1e-13, 1e-30}) {
        Binary<double> const binary{q, 0.3 * chi, chi, {1, 2, 0.7}, 31};
        auto const end = evolve(binary, to_separation(infinity), Accelerated{model}, 0.3);
        INFO((1 - q), " ", chi);
        CHECK(std::isfinite(end.angles.theta1 + end.angles.theta2));
        if (q < 1) continue;
        auto const exact = evolve(binary, to_separation(infinity), Exact{}, 0.3);
        CHECK(std::abs(std::cos(end.angles.theta1) - std::cos(exact.angles.theta1)) < 1e-5);
      }
    }
  }
}

TEST_CASE("rk45 meets its tolerance, or says that it did not") {
  Dice dice(4);
  std::vector<Inspiral> const rows = mixed_kinds(4000, dice);
  Batch const batch(rows);
  HostResults const exact = run(true, batch, {});
  auto const misses = [&](kernels::Rk45Options const& options) {
    HostResults const stepped = room_for(rows.size());
    kernels::evolve_rk45(Host(), batch.binaries, batch.r_final, stepped, options);
    Host().fence();
    Worst met, missed;
    int count = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      auto const kappa_in = [&](HostResults const& results) {
        return kappa(holes_of(rows[i]), directions_of(angles_in(results, i)), rows[i].r_final);
      };
      bool const is_missed = stepped.status(i) == Status::tolerance_missed;
      (is_missed ? missed : met).see(kappa_in(stepped) - kappa_in(exact), {static_cast<double>(i)});
      count += is_missed ? 1 : 0;
    }
    met.check_below(2 * options.tolerance, "kappa");  // the error is estimated, not bounded
    if (count > 0) missed.check_below(1, "kappa of the rows that missed, which keep their values");
    return count;
  };
  CHECK(misses({1e-5, {}}) == 0);
  CHECK(misses({1e-8, {}}) <= 2);
  CHECK(misses({1e-8, 2}) > 500);
}

TEST_CASE("misuse throws, and names the View") {
  Dice dice(5);
  Batch const batch(mixed_kinds(4, dice));
  CHECK_THROWS_WITH(kernels::evolve_exact(Host(), batch.binaries, 10, room_for(3)),
                    "precessa::evolve_exact: the View 'theta1' has 3 rows, but q has 4");
  Kokkos::View<double**, Kokkos::LayoutRight, Kokkos::HostSpace> const table("table", 4, 2);
  CHECK_THROWS_WITH(kernels::evolve_exact(Host(), batch.binaries,
                                          Kokkos::subview(table, Kokkos::ALL, 0), room_for(4)),
                    "precessa::evolve_exact: the View 'table' is not contiguous");
  CHECK_THROWS_AS(kernels::evolve_rk45(Host(), batch.binaries, 10, room_for(4), {1e-8, 0}),
                  std::invalid_argument);
  CHECK_THROWS_WITH(kernels::evolve_exact(Host(), batch.binaries, 10, room_for(0)),
                    "precessa::evolve_exact: a View that it needs was left empty");
  auto in_place = room_for(4);
  in_place.angles.theta2 = batch.binaries.angles.theta1;
  CHECK_THROWS_WITH(kernels::evolve_rk45(Host(), batch.binaries, 10, in_place),
                    "precessa::evolve_rk45: the results must not overlap the starts");
}
