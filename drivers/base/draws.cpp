#include "base/draws.hpp"

#include <precessa/kernels/generate.hpp>

namespace precessa::drivers {

io::Numbers draws(std::string const& stream, Distribution const& distribution,
                  DrawnRows const& rows) {
  io::Numbers values(rows.count);
  kernels::generate(Kokkos::DefaultHostExecutionSpace(), stream, distribution,
                    Kokkos::View<double*, Kokkos::HostSpace>(values.data(), values.size()),
                    {rows.seed, rows.first});
  return values;
}

}  // namespace precessa::drivers
