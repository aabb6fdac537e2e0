// The step behind `precessa describe`.
#pragma once

#include "io/stream.hpp"
#include "steps/output_columns.hpp"

namespace precessa::drivers {

struct DescribeRequest {
  std::uint64_t seed = 0;
  ColumnRequest columns;
};

/// All but the seed, which a run's steps share.
Options options_of(DescribeRequest& request);

/// The binaries of `input` with their quantities. `log` must outlive the result.
std::unique_ptr<io::Source> described(std::unique_ptr<io::Source> input,
                                      DescribeRequest const& request, StatusLog& log);

}  // namespace precessa::drivers
