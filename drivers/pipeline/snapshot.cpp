#include "pipeline/snapshot.hpp"

#include <precessa/detail/orbit/trajectory.hpp>

namespace precessa::pipeline {

Ellipse<double> Snapshot::ellipse(std::size_t row) const {
  return {separation()[row], ellipses ? ellipses->e[row] : 0, binaries.r[row]};
}

Binaries tabulate_binaries(std::size_t rows,
                           std::function<Binary<double>(std::size_t)> const& binary_at) {
  Binaries binaries;
  for_each_member([&](char const*, io::Numbers& column) { column = io::Numbers(rows); }, binaries);
  io::for_each_row(rows, [&](std::size_t row) {
    Binary<double> const binary = binary_at(row);
    for_each_member([&](char const*, io::Numbers const& column, double x) { column[row] = x; },
                    binaries, binary);
  });
  return binaries;
}

Snapshot choose(Flags const& flags, Snapshot const& yes, Snapshot const& no) {
  auto const pick = [&](auto& chosen, auto const& first, auto const& second) {
    chosen = io::tabulate(flags.size(),
                          [&](std::size_t row) { return flags[row] ? first[row] : second[row]; });
  };
  Snapshot chosen;
  for_each_member([&](char const*, auto&... columns) { pick(columns...); }, chosen.binaries,
                  yes.binaries, no.binaries);
  pick(chosen.status, yes.status, no.status);
  if (yes.ellipses && no.ellipses) {
    chosen.ellipses = {{}, {}, chosen.binaries.r};
    pick(chosen.ellipses->a, yes.ellipses->a, no.ellipses->a);
    pick(chosen.ellipses->e, yes.ellipses->e, no.ellipses->e);
  }
  if (yes.t && no.t) pick(chosen.t.emplace(), *yes.t, *no.t);
  if (yes.vectors && no.vectors) {
    for_each_component(pick, chosen.vectors.emplace(), *yes.vectors, *no.vectors);
  }
  return chosen;
}

io::Numbers elapsed(Snapshot const& start, Snapshot const& end) {
  if (end.t) return *end.t;
  return io::tabulate(end.binaries.r.size(), [&](std::size_t row) {
    if (std::isnan(end.binaries.angles.theta1[row])) return not_a_number;
    if (start.separation()[row] == end.separation()[row]) return 0.0;
    double const q = start.binaries.q[row];
    return time_to_merger(start.ellipse(row), q) - time_to_merger(end.ellipse(row), q);
  });
}

}  // namespace precessa::pipeline
