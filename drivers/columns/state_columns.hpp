// Our own columns for the state of a binary.
#pragma once

#include "io/table.hpp"

#include <precessa/orbit.hpp>

#include <optional>

namespace precessa::drivers {

/// Comes before the names of copies of the input's own columns, and is in no name of ours.
inline constexpr std::string_view input_mark = "\x1f";

struct ColumnInfo {
  std::string name, unit, meaning;
};

/// The columns that say what a binary is.
std::vector<ColumnInfo> const& state_columns();

bool is_state_column(std::string const& name);

/// Whether the table is a result of `evolve`.
inline bool is_evolved(io::Table const& table) {
  return table.find("r_initial") != nullptr || table.find("a_initial") != nullptr;
}

/// Where `end`, which is pi or 2 pi, was stored rounded up, it gets its digits back.
io::Numbers with_exact_end(io::Numbers const& angles, double end);

/// The column as numbers, with exact ends if it is an angle. If there is none, the error lists
/// those that there are, then `advice`.
io::Numbers required_numbers(io::Table const& chunk, std::string const& name,
                             std::string const& file, std::string const& advice);

/// The column total_mass. The error says what `needs` it.
io::Numbers total_masses(io::Table const& chunk, std::string const& file,
                         char const* needs = "Physical units need");

/// The column total_mass_source or, where no redshift is known, total_mass.
io::Numbers source_masses(io::Table const& chunk, std::string const& file);

/// Empty if there is no such column.
io::Numbers optional_numbers(io::Table const& chunk, std::string const& name);

/// 0 if the column is empty.
inline double number_or_zero(io::Numbers const& column, std::size_t row) {
  return column.size() > 0 ? column[row] : 0;
}

using States = BinaryState<io::Numbers>;

inline Orbit<double> orbit_in(States const& states, std::size_t row) {
  Orbit<io::Numbers> const& orbit = states.orbit;
  double const a = orbit.a[row];
  return {{a, number_or_zero(orbit.e, row), orbit.p.size() > 0 ? orbit.p[row] : a},
          number_or_zero(orbit.v, row)};
}

/// With their names and units. An eccentric table has a, e and p, and a circular one r.
std::vector<io::Column> columns_of(States const& states, bool is_eccentric);

/// The column that an eccentric result has beside a and e, which cannot give it where e rounds
/// to 1.
inline constexpr char const* semi_latus_rectum = "semi_latus_rectum";

}  // namespace precessa::drivers
