// The columns that say which bodies are neutron stars.
#pragma once

#include "io/table.hpp"

#include <precessa/matter.hpp>

namespace precessa::drivers {

/// From `lambda_N`, `quadrupole_N` and `is_neutron_star_N`. A member is empty if the table has
/// nothing on it.
Matter<io::Numbers> matter_in(io::Table const& chunk);

bool has_matter(Matter<io::Numbers> const& matter);

Matter<double> matter_of_row(Matter<io::Numbers> const& matter, std::size_t row);

/// Whether it has any column that `matter_in` reads, though it may have no rows.
bool has_matter_columns(io::Table const& table);

}  // namespace precessa::drivers
