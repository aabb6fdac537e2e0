// The columns that `--columns` and its kin ask for: their options, and their place in the output.
#pragma once

#include "base/option.hpp"
#include "device/round_trip.hpp"
#include "schema/quantity_columns.hpp"

namespace precessa::drivers {

/// A quantity, or one of the other columns of schema/quantity_columns.hpp.
using OutputColumn = std::variant<Quantity, ColumnInfo const*>;

struct ColumnRequest {
  std::vector<OutputColumn> columns{};
  std::vector<ColumnInfo const*> others{};  ///< that the command offers beside the quantities
  bool adds_frequency = false;              ///< f_gw, after all other columns

  void add(OutputColumn const& column);
  std::optional<OutputColumn> offered(std::string const& name) const;
  bool asks_for(OutputColumn const& column) const { return contains(columns, column); }
  bool asks_for_vectors() const;
  std::vector<Quantity> quantities() const;
  QuantityTraits::Mass mass_needed() const;
};

Option columns_option(ColumnRequest& request);
Option frequency_option(ColumnRequest& request);
Options kick_options(QuantityOptions& options);
Option stars_option(QuantityOptions& options);
/// Those two, and --spin-fit.
Options remnant_options(QuantityOptions& options);

/// What a command makes of a batch. The columns that are carried go between `first` and `last`.
struct Output {
  std::vector<io::Column> first{};
  std::vector<io::Column> last{};  ///< another column with such a name stays, as NAME_input
  StatusCodes status{};

  void add(std::vector<io::Column> const& more) {
    first.insert(first.end(), more.begin(), more.end());
  }
  void add_status(StatusCodes const& codes) { first.push_back(status_column(status = codes)); }
};

io::Column column_of(Quantity quantity, Results const& results);

/// The state at the end, and what is requested, in its order.
Output state_and_quantities(ColumnRequest const& request, Batch const& batch,
                            Results const& results);

/// What PESummary gives at infinity, beside the tilts.
inline constexpr std::pair<char const*, Quantity> pesummary_quantities[] = {
    {"cos_tilt_1", Quantity::cos_theta1}, {"cos_tilt_2", Quantity::cos_theta2},
    {"spin_1z", Quantity::chi1z},         {"spin_2z", Quantity::chi2z},
    {"chi_eff", Quantity::chieff},        {"chi_p", Quantity::chip_heuristic}};

inline std::string pesummary_suffix(bool follows_cycles) {
  return follows_cycles ? "_infinity" : "_infinity_only_prec_avg";
}

}  // namespace precessa::drivers
