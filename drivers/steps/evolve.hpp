// The step behind `precessa evolve`.
#pragma once

#include "importing/endpoint.hpp"
#include "io/stream.hpp"
#include "steps/methods.hpp"
#include "steps/output_columns.hpp"

namespace precessa::drivers {

struct EvolveRequest {
  std::vector<Endpoint> stops;
  std::uint64_t samples = 1;
  std::uint64_t seed = 0;
  FrequencyModel frequency_model;    ///< of the stops that are frequencies
  std::optional<Harmonic> harmonic;  ///< likewise
  MethodRequest method;
  ColumnRequest columns;
  /// For the Python drop-in, whose table has so many rows for each binary already. Their columns
  /// `phase` and `switch` stand in for the draws and for --switch.
  std::optional<std::size_t> given_stops;
};

/// A step after `evolve` draws from a seed of its own, or it would repeat the phases of that.
std::uint64_t seed_for(io::Table const& input, std::uint64_t seed);

/// All but the seed, which a run's steps share.
Options options_of(EvolveRequest& request);

/// The binaries of `input` at each stop. `log` must outlive the result.
std::unique_ptr<io::Source> evolved(std::unique_ptr<io::Source> input, EvolveRequest const& request,
                                    StatusLog& log);

}  // namespace precessa::drivers
