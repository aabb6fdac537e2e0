// Where the binaries of a table in our own columns start.
#pragma once

#include "columns/state_columns.hpp"
#include "columns/status_column.hpp"

#include <precessa/from_conserved.hpp>

namespace precessa::drivers {

/// What a table may give in place of the angles.
struct ConservedColumns {
  ConservedForm form;
  io::Numbers chieff, kappa, deltachi;
};

struct Starts {
  States states;  ///< e and p are empty for a table with r, and v for one without a frequency
  bool is_eccentric = false;
  std::optional<ConservedColumns> conserved{};  ///< the angles are then empty
  std::vector<io::Column> others{};             ///< the columns that are not part of the state
  /// What is wrong with the columns a and e, and with f_ref; empty for a table without them.
  StatusCodes of_ellipses{}, of_frequencies{};
};

Starts starts_in(io::Table const& chunk, std::string const& file);

/// Before the column f_ref or omega_ref, adds r, or a if there is a column e. It turns the angles
/// if the model does.
void place_at_frequency(io::Table& chunk, FrequencyModel const& model, std::string const& file);

/// Where the table has a frequency that cannot be that of its r or a, which is then passed over.
std::optional<std::size_t> first_row_at_odds(io::Table const& chunk, std::string const& file);

/// For equations that follow the frequency: throws if the columns r and f_ref disagree.
void check_frequency_agrees(Starts const& starts, io::Table const& chunk, std::string const& file);

}  // namespace precessa::drivers
