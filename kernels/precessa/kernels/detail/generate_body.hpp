// The loop that draws a column.
#pragma once

#include <precessa/distribution.hpp>
#include <precessa/kernels/detail/lanes.hpp>

namespace precessa::kernels::detail {

struct Generate {
  Distribution distribution;
  std::uint64_t stream;
  double* values;
  Settings settings;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    for_each_pack<Real>(tile, [&](Lanes<Real> const& lanes) {
      Real const probability = lanes.gather([&](std::size_t row) {
        return uniform({settings.seed, key_of(settings, row).row, stream},
                       Purpose::generated_value);
      });
      lanes.store(quantile(distribution, probability), values);
    });
  }
};

}  // namespace precessa::kernels::detail
