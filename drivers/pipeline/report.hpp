// The columns that `--columns` asks for, of circular and eccentric binaries alike: the quantities,
// and the times and vectors that come from following an inspiral.
#pragma once

#include "pipeline/quantities.hpp"
#include "pipeline/snapshot.hpp"

namespace precessa::pipeline {

/// Beside the quantities, for a binary at one place.
std::vector<ColumnInfo> merger_time_columns();

/// Those, and what only `evolve` can give.
std::vector<ColumnInfo> inspiral_columns();

std::vector<std::string> names_of(std::vector<ColumnInfo> const& columns);

/// Whether we write such a column for the state beside it, so that another state outdates it.
bool follows_from_state(std::string const& name);

/// It asks for all nine components.
Option vectors_option(QuantityRequest& request);

bool wants_vectors(QuantityRequest const& request);

/// Of the binaries at `end`, in the order of the request. `chunk` is the table that gave `start`.
Described report(Snapshot const& start, Snapshot const& end, QuantityRequest const& request,
                 kernels::Settings const& settings, io::Table const& chunk,
                 std::string const& file);

}  // namespace precessa::pipeline
