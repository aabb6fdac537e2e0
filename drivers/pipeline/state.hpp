// Between the columns of a table and the state that kernels take.
#pragma once

#include "io/table.hpp"
#include "pipeline/statuses.hpp"

#include <precessa/kernels/settings.hpp>
#include <precessa/peters.hpp>

#include <optional>

namespace precessa::pipeline {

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

inline bool is_mass(double mass) { return mass > 0 && mass < infinity; }

/// The column total_mass, for what needs physical units.
io::Numbers total_masses(io::Table const& chunk, std::string const& file);

using Binaries = Binary<io::Numbers>;
using Ellipses = Ellipse<io::Numbers>;

inline Binary<double> binary_in(Binaries const& binaries, std::size_t row) {
  Binary<double> binary{};
  for_each_member(
      [row](char const*, double& value, io::Numbers const& column) { value = column[row]; }, binary,
      binaries);
  return binary;
}

struct State {
  Binaries binaries;
  std::vector<io::Column> others;         ///< the columns that are not part of it
  std::optional<StatusCodes> failures{};  ///< of rows whose columns describe no binary
  std::optional<Ellipses> ellipses{};     ///< of a table with a and e; their p is the binaries' r
};

/// `settings` keys the draws of a table that gives no angles.
State state_of(io::Table const& chunk, std::string const& file,
               kernels::Settings const& settings = {});

/// With their names and units. Ellipses take the place of r.
std::vector<io::Column> columns_of(Binaries const& binaries,
                                   std::optional<Ellipses> const& ellipses = {});

/// The column that an eccentric result has beside a and e, which cannot give it where e rounds
/// to 1.
inline constexpr char const* semi_latus_rectum = "semi_latus_rectum";

}  // namespace precessa::pipeline
