// The step behind `precessa evolve`.
#pragma once

#include "io/stream.hpp"
#include "pipeline/methods.hpp"
#include "pipeline/quantities.hpp"
#include "pipeline/where.hpp"

#include <precessa/harmonics.hpp>

namespace precessa::pipeline {

struct EvolveRequest {
  std::vector<Where> stops;
  std::uint64_t samples = 1;
  std::uint64_t seed = 0;
  std::optional<Harmonic> harmonic;  ///< of the stops that are frequencies
  MethodRequest method;
  QuantityRequest quantities;
};

/// All but the seed, which a run's steps share.
Options options_of(EvolveRequest& request);

/// The binaries of `input` at each stop. `log` must outlive the result.
std::unique_ptr<io::Source> evolved(std::unique_ptr<io::Source> input, EvolveRequest const& request,
                                    StatusLog& log);

}  // namespace precessa::pipeline
