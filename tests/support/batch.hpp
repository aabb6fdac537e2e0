// Binaries and room for their results, in Views on the host.
#pragma once

#include <precessa/kernels/evolve.hpp>

#include "support/populations.hpp"

namespace precessa::testing {

using Host = Kokkos::DefaultHostExecutionSpace;
using Column = Kokkos::View<double*, Kokkos::HostSpace>;
using HostResults = kernels::Results<Column, Kokkos::View<Status*, Kokkos::HostSpace>>;

inline HostResults room_for(std::size_t rows) {
  return {{Column("theta1", rows), Column("theta2", rows), Column("deltaphi", rows)},
          Kokkos::View<Status*, Kokkos::HostSpace>("status", rows)};
}

struct Batch {
  explicit Batch(std::vector<Inspiral> const& rows) : r_final("r_final", rows.size()) {
    for_each_member(
        [&](char const* name, Column& view) { view = Column(std::string(name), rows.size()); },
        binaries);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for_each_member([&](char const*, Column& view, double value) { view(i) = value; }, binaries,
                      rows[i]);
      r_final(i) = rows[i].r_final;
    }
  }

  Binary<Column> binaries;
  Column r_final;
};

/// Every kind in turn, so that a pack holds binaries that converge at different steps.
inline std::vector<Inspiral> mixed_kinds(std::size_t count, Dice& dice) {
  std::vector<Inspiral> rows(count);
  for (std::size_t i = 0; i < count; ++i) rows[i] = kinds()[i % kinds().size()].draw(dice);
  return rows;
}

}  // namespace precessa::testing
