// The Source behind `precessa generate`.
#pragma once

#include "io/stream.hpp"
#include "pipeline/option.hpp"

namespace precessa::pipeline {

struct GenerateRequest {
  std::uint64_t rows = 0;
  std::uint64_t seed = 0;
};

/// All but the seed, which a run's steps share.
Options options_of(GenerateRequest& request);

std::unique_ptr<io::Source> generated(GenerateRequest const& request);

}  // namespace precessa::pipeline
