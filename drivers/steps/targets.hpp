// From the stops of `--to` to each row's target, and what to note of the way there.
#pragma once

#include "importing/endpoint.hpp"
#include "steps/round_trip.hpp"

namespace precessa::drivers {

/// The stops, which the rows of a chunk take in turn.
class Stops {
 public:
  /// `columns` is any chunk of the table.
  Stops(std::vector<Endpoint> stops, io::Table const& columns, std::string file);

  bool has_frequency() const { return has(Endpoint::Kind::frequency) || has(Endpoint::Kind::isco); }

  /// The model and the harmonic are left to the caller.
  Targets targets_in(io::Table const& chunk) const;

  /// The notes `past_target` and `longer_than_universe`; empty if no row can have one.
  StatusCodes notes_on(Results const& results, io::Table const& chunk) const;

 private:
  bool has(Endpoint::Kind kind) const;

  std::vector<Endpoint> stops_;  ///< a column has the kind of its unit, and that for a value
  std::string file_;
};

/// The column `omega_ref`, by which a later run knows the frequencies that these `ends` are at.
io::Column frequency_column(States const& ends);

}  // namespace precessa::drivers
