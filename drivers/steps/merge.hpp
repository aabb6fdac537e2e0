// The step behind `precessa merge`.
#pragma once

#include "io/stream.hpp"
#include "steps/output_columns.hpp"

namespace precessa::drivers {

struct MergeRequest {
  std::uint64_t seed = 0;
  double plunge = MergerOptions().plunge;
  MethodRequest method;
  ColumnRequest fits{{}};  ///< only its choices for the remnant
};

/// All but the seed, which a run's steps share.
Options options_of(MergeRequest& request);

/// The columns that only this step writes.
std::vector<ColumnInfo> merger_columns();

/// The binaries of `input`, each with its remnant. `log` must outlive the result.
std::unique_ptr<io::Source> merged(std::unique_ptr<io::Source> input, MergeRequest const& request,
                                   StatusLog& log);

}  // namespace precessa::drivers
