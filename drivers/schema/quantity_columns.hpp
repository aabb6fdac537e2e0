// The names, units and meanings of the columns that follow from a binary's state.
#pragma once

#include "base/table.hpp"
#include "schema/parameters.hpp"

#include <precessa/frames.hpp>
#include <precessa/quantities.hpp>

namespace precessa::drivers {

using QuantityGroup = QuantityTraits::Group;

std::optional<Quantity> quantity_named(std::string_view name);
inline bool is_main_quantity(std::string_view name) {
  auto const quantity = quantity_named(name);
  return quantity && traits_of(*quantity).group == QuantityGroup::main;
}
std::vector<Quantity> quantities_in(QuantityGroup group);
std::vector<ColumnInfo> quantity_columns(QuantityGroup group);

/// What `--columns` offers beside the quantities: for any binary, and for an inspiral.
extern ColumnInfo const delay_column, time_column;

/// The components of the vectors that the orbit method follows.
std::vector<ColumnInfo> const& vector_columns();

/// The components of L, S1 and S2, as `cycle` writes them.
std::vector<ColumnInfo> const& momentum_columns();

/// Every column that `--columns` can name, by the titles of their lists.
std::vector<std::pair<char const*, std::vector<ColumnInfo>>> offered_columns();

std::vector<io::Column> columns_of(Momenta<io::Numbers> const& vectors,
                                   std::vector<ColumnInfo> const& components);

/// Whether we write such a column for the state beside it, so that another state outdates it.
bool follows_from_state(std::string const& name);

}  // namespace precessa::drivers
