// From the stops of `--to` to each row's target, and what to note of the way there.
#pragma once

#include "device/round_trip.hpp"
#include "importing/match/endpoint.hpp"

namespace precessa::drivers {

/// The stops, which the rows of a chunk take in turn.
class Stops {
 public:
  /// Throws if the table lacks a column or a mass that they need.
  Stops(std::vector<Endpoint> stops, Schema const& schema);

  bool has_frequency() const { return has(Kind::frequency) || has(Kind::isco); }

  /// The model and the harmonic are left to the caller.
  Targets targets_in(Batch const& batch) const;

  /// The notes `past_target` and `longer_than_universe`; empty if no row can have one.
  StatusCodes notes_on(Results const& results, Batch const& batch) const;

 private:
  using Kind = Endpoint::Kind;
  bool has(Kind kind) const;

  std::vector<Endpoint> stops_;  ///< a column has the kind of its unit, and that for a value
  std::vector<std::optional<std::size_t>> places_;  ///< of those columns
};

/// The column `omega_ref`, by which a later run knows the frequencies that these `ends` are at.
io::Column frequency_column(States const& ends);

}  // namespace precessa::drivers
