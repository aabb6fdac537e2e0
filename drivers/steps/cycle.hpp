// The step behind `precessa cycle`.
#pragma once

#include "io/stream.hpp"
#include "steps/output_columns.hpp"

namespace precessa::drivers {

struct CycleRequest {
  std::uint64_t seed = 0;
  std::uint64_t steps = 100;  ///< in each period
  std::uint64_t periods = 1;
  bool vectors = false;
  ColumnRequest columns{{"deltachi", "theta_L", "omega_L"}};
};

/// All but the seed, which a run's steps share.
Options options_of(CycleRequest& request);

/// The columns that only a time series has.
std::vector<ColumnInfo> cycle_columns();

/// Each binary of `input` at equal steps of time, from deltachi- on. `log` must outlive the result.
std::unique_ptr<io::Source> cycled(std::unique_ptr<io::Source> input, CycleRequest const& request,
                                   StatusLog& log);

}  // namespace precessa::drivers
