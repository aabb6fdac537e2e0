// A chunk of binaries, as commands and kernels take it.
#pragma once

#include "schema/schema.hpp"
#include "schema/status_column.hpp"

#include <precessa/from_conserved.hpp>
#include <precessa/matter.hpp>
#include <precessa/orbit.hpp>

namespace precessa::drivers {

using States = BinaryState<io::Numbers>;

/// What a table may give in place of the angles.
struct ConservedColumns {
  ConservedForm form;
  io::Numbers chieff, kappa, deltachi;
};

/// A member is empty if the table has nothing on it.
struct Batch {
  /// `columns` are those of `chunk`, and must outlive the batch.
  Batch(io::Table chunk, Schema const& columns);

  std::size_t rows() const { return starts.q.size(); }
  io::Numbers numbers(Parameter parameter) const;
  /// The speed that the frequency of a row stands for, whether or not its separation agrees.
  double stated_speed(std::size_t row) const {
    return orbital_speed(hertz_[row], hertz_mass_[row]);
  }

  Schema const& schema;
  io::Table table;  ///< every column, for those that are carried, and to quote cells
  States starts;    ///< v is 0 where the frequency is not that of the separation
  std::optional<ConservedColumns> conserved;
  io::Numbers total_mass, source_mass;  ///< the same, where no redshift is known
  Matter<io::Numbers> matter;
  StatusCodes of_ellipses, of_frequencies;  ///< what is wrong with a and e, and with the frequency

 private:
  void read_ellipses();
  void read_speeds();

  io::Numbers hertz_, hertz_mass_;  ///< the frequency, and the mass that goes with it
};

/// For equations that follow the frequency: throws if a row's r and frequency disagree.
void check_frequency_agrees(Batch const& batch);

/// Where `end`, which is pi or 2 pi, was stored rounded up, it gets its digits back.
io::Numbers with_exact_end(io::Numbers const& angles, double end);

/// A pure number that misses its parameter's range by rounding is taken as the edge.
io::Numbers with_exact_edges(io::Numbers const& values, Parameter parameter);

/// 0 if the column is empty.
inline double number_or_zero(io::Numbers const& column, std::size_t row) {
  return column.size() > 0 ? column[row] : 0;
}

inline Orbit<double> orbit_in(States const& states, std::size_t row) {
  Orbit<io::Numbers> const& orbit = states.orbit;
  double const a = orbit.a[row];
  return {{a, number_or_zero(orbit.e, row), orbit.p.size() > 0 ? orbit.p[row] : a},
          number_or_zero(orbit.v, row)};
}

inline io::Column column_of(Parameter parameter, io::Values const& values) {
  return {name_of(parameter), values, unit_of(parameter)};
}

/// With their names and units. An eccentric table has a, e and p, and a circular one r.
std::vector<io::Column> columns_of(States const& states, bool is_eccentric);

inline Angles<double> angles_in(Angles<io::Numbers> const& all, std::size_t row) {
  return {all.theta1[row], all.theta2[row], all.deltaphi[row]};
}

}  // namespace precessa::drivers
