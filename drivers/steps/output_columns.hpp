// The columns that `--columns` and its kin ask for: their options, and their place in the output.
#pragma once

#include "columns/quantity_columns.hpp"
#include "options/option.hpp"
#include "steps/round_trip.hpp"

namespace precessa::drivers {

struct ColumnRequest {
  std::vector<std::string> names{"chieff", "kappa"};
  RemnantFits remnant_fits{};
  bool largest_kick = false;
  bool needs_mass = false;  ///< for a frequency
  bool stars_are_holes = false;
  /// For the columns that follow all others: f_gw, and PESummary's with this ending.
  std::optional<FrequencyModel> frequency_model{};
  std::optional<std::string> pesummary_suffix{};

  bool asks_for(std::string const& name) const;
  bool asks_for_vectors() const;
  bool needs_source_mass() const;
};

/// What PESummary gives at infinity, beside the tilts.
inline constexpr std::pair<char const*, Quantity> pesummary_quantities[] = {
    {"cos_tilt_1", Quantity::cos_theta1}, {"cos_tilt_2", Quantity::cos_theta2},
    {"spin_1z", Quantity::chi1z},         {"spin_2z", Quantity::chi2z},
    {"chi_eff", Quantity::chieff},        {"chi_p", Quantity::chip_heuristic}};

inline char const* pesummary_suffix(bool follows_cycles) {
  return follows_cycles ? "_infinity" : "_infinity_only_prec_avg";
}

Options kick_options(ColumnRequest& request);
Option stars_option(ColumnRequest& request);

/// `--columns` accepts the quantities and `others`.
Options options_of(ColumnRequest& request, std::vector<ColumnInfo> const& others = {});

/// It asks for all nine components.
Option vectors_option(ColumnRequest& request);

/// What the device must evaluate for the chunk that gave `starts`.
Wanted wanted_for(ColumnRequest const& request, Starts const& starts, io::Table const& chunk,
                  std::string const& file);

/// In the order of the request.
std::vector<io::Column> requested_columns(ColumnRequest const& request, Wanted const& wanted,
                                          Results const& results);

/// A column that has its name already stays, as NAME_input.
void add_last(io::Table& table, io::Column const& added);

/// Adds those that follow all others.
void add_last_columns(io::Table& table, ColumnRequest const& request, Results const& results);

/// For each row, the first cause of its failure, or else the gravest note.
StatusCodes statuses_of(Starts const& starts, Wanted const& wanted, Results const& results);

}  // namespace precessa::drivers
