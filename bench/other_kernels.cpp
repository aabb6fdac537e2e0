// The kernels that no peer is timed against. Their times include making the columns.
#include "workload.hpp"

#include <precessa/kernels/cycle.hpp>
#include <precessa/kernels/orient.hpp>
#include <precessa/kernels/remnants.hpp>

namespace precessa::bench {
namespace {

constexpr std::size_t rows = 1 << 16;

void generate(Batch const& batch, kernels::Settings const& settings) {
  kernels::generate(Space(), paper_population, batch.binaries, settings);
}

void cycle(Batch const& batch, kernels::Settings settings) {
  constexpr std::uint64_t steps = 64;
  settings.rows_per_binary = steps;
  Instant<View> const instants{
      batch.column(), batch.column(), batch.results.angles, batch.column(), {}};
  kernels::cycle(Space(), batch.binaries, steps, instants, batch.results.status, settings);
  Space().fence();
}

void orient(Batch const& batch, kernels::Settings const& settings) {
  Binary<View> const& b = batch.binaries;
  Conserved<View> const given{b.q, b.chi1, b.chi2, b.r, batch.column(0), batch.column(0.3), {}};
  kernels::orient(Space(), given, {true}, batch.results.angles, batch.results.status, settings);
  Space().fence();
}

void merge(Batch const& batch, kernels::Settings const& settings) {
  BinaryState<View> const starts = batch.states();
  Arrival<View, StatusView> ends = batch.arrivals();
  kernels::evolve(Space(), starts, to_separation(10.0), ends, Exact{}, settings);
  Remnant<View, StatusView> remnants;
  for_each_number([&](View& view) { view = batch.column(); }, remnants);
  remnants.status = StatusView("bench::status", starts.q.extent(0));
  kernels::remnants(Space(), starts, {}, ends, remnants, {}, settings);
  Space().fence();
}

Registered const registered({{"generate", paper_population, rows, generate},
                             {"cycle", paper_population, rows, cycle},
                             {"orient", paper_population, rows, orient},
                             {"merge", paper_population, rows, merge}});

}  // namespace
}  // namespace precessa::bench
