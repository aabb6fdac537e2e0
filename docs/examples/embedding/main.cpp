// A Kokkos code that takes its own binaries from 20 Hz back to infinity by the hybrid method,
// twice: inside its own loop, and with a kernel.
#include <precessa/evolve.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>

#include <Kokkos_Core.hpp>

#include <cstdio>

using Space = Kokkos::DefaultExecutionSpace;
using Column = Kokkos::View<double*, Space>;
using StatusColumn = Kokkos::View<precessa::Status*, Space>;

int main(int argc, char** argv) {
  Kokkos::ScopeGuard const kokkos(argc, argv);
  Space const space;
  int const rows = 50;
  Kokkos::RangePolicy<Space> const all_rows(space, 0, rows);
  precessa::Hybrid const hybrid{precessa::Model::lvk, 100};  // the switch is at r = 100

  precessa::Binary<Column> const binaries{
      Column("q", rows),
      Column("chi1", rows),
      Column("chi2", rows),
      {Column("theta1", rows), Column("theta2", rows), Column("deltaphi", rows)},
      Column("r", rows)};
  precessa::kernels::generate(space, precessa::paper_population, binaries);

  // One binary at a time, in our own loop.
  Column const tilts("tilts", rows);
  Kokkos::parallel_for(
      "host_code::evolve", all_rows, KOKKOS_LAMBDA(int row) {
        precessa::Binary<double> const binary =
            precessa::map_members(binaries, [row](Column const& column) { return column(row); });
        double const frequency = 20, total_mass = 60, phase = 0.5;
        auto const start = precessa::state_at_frequency(binary, frequency, total_mass);
        auto const end = precessa::evolve(start, precessa::to_infinity(), hybrid, phase);
        tilts(row) = end.angles.theta1;
        binaries.r(row) = start.orbit.a;
      });

  // All at once, on SIMD packs where the CPU has them.
  precessa::Arrival<Column, StatusColumn> ends;
  ends.angles = {Column("theta1", rows), Column("theta2", rows), Column("deltaphi", rows)};
  ends.t = Column("t", rows);
  ends.status = StatusColumn("status", rows);
  precessa::kernels::evolve(space, binaries, precessa::to_infinity(), ends, hybrid);

  int agreeing = 0;
  Kokkos::parallel_reduce(
      "host_code::compare", all_rows,
      KOKKOS_LAMBDA(int row, int& count) {
        bool const is_good = !precessa::is_failure(ends.status(row));
        if (is_good && std::abs(ends.angles.theta1(row) - tilts(row)) < 1e-9) ++count;
      },
      agreeing);
  std::printf("%d of %d binaries agree\n", agreeing, rows);
  return agreeing == rows ? 0 : 1;
}
