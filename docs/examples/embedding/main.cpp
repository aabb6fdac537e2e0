// A Kokkos code that evolves its own binaries twice: with a kernel, and inside its own loop.
#include <precessa/inspiral.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/random.hpp>

#include <Kokkos_Core.hpp>

#include <cstdio>

using Space = Kokkos::DefaultExecutionSpace;
using Column = Kokkos::View<double*, Space>;

int main(int argc, char** argv) {
  Kokkos::ScopeGuard const kokkos(argc, argv);
  Space const space;
  int const rows = 10000;
  double const r_final = 10;

  precessa::Binary<Column> const binaries{
      Column("q", rows),
      Column("chi1", rows),
      Column("chi2", rows),
      {Column("theta1", rows), Column("theta2", rows), Column("deltaphi", rows)},
      Column("r", rows)};
  precessa::kernels::Results const results{
      precessa::Angles<Column>{Column("theta1", rows), Column("theta2", rows),
                               Column("deltaphi", rows)},
      Kokkos::View<precessa::Status*, Space>("status", rows)};

  // The kernels, on our Views and our execution space.
  precessa::kernels::generate(space, precessa::paper_population, binaries);
  precessa::kernels::evolve_exact(space, binaries, r_final, results);

  // The core, one binary at a time, at the precession phases that the kernel drew.
  int agreeing = 0;
  Kokkos::parallel_reduce(
      "host_code::compare", Kokkos::RangePolicy<Space>(space, 0, rows),
      KOKKOS_LAMBDA(int row, int& count) {
        precessa::Binary<double> const binary =
            precessa::map_members(binaries, [row](Column const& column) { return column(row); });
        double const phase = precessa::uniform({0, static_cast<std::uint64_t>(row)},
                                               precessa::Purpose::precession_phase);
        precessa::Evolved<double> const end = precessa::evolve_exact(binary, r_final, phase);
        if (!precessa::is_failure(precessa::status_of(end.status)) &&
            std::abs(end.angles.theta1 - results.angles.theta1(row)) < 1e-9) {
          ++count;
        }
      },
      agreeing);

  std::printf("%d of %d binaries agree\n", agreeing, rows);
  return agreeing == rows ? 0 : 1;
}
