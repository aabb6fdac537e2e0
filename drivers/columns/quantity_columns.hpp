// The names, units and meanings of the columns that follow from a binary's state.
#pragma once

#include "columns/state_columns.hpp"

#include <precessa/frames.hpp>

namespace precessa {
enum class Quantity : int;
}

namespace precessa::drivers {

/// All that `--columns all` stands for.
std::vector<ColumnInfo> quantity_columns();

bool is_quantity(std::string const& name);

/// One of those, or of the library's further quantities.
std::optional<Quantity> quantity_named(std::string const& name);

/// Beside the quantities, for a binary at one place.
std::vector<ColumnInfo> merger_time_columns();

/// The columns of the LVK's catalogues, and the fits behind them.
std::vector<ColumnInfo> catalogue_columns();

/// The components of the vectors that the orbit method follows.
std::vector<ColumnInfo> vector_columns();

/// Both of those, and the time: all that `evolve` offers beside the quantities.
std::vector<ColumnInfo> inspiral_columns();

/// The components of L, S1 and S2, as `cycle` writes them.
std::vector<ColumnInfo> momentum_columns();

std::vector<std::string> names_of(std::vector<ColumnInfo> const& columns);

std::vector<io::Column> columns_of(Momenta<io::Numbers> const& vectors,
                                   std::vector<ColumnInfo> const& components);

/// Whether we write such a column for the state beside it, so that another state outdates it.
bool follows_from_state(std::string const& name);

}  // namespace precessa::drivers
