// A place along the inspiral, as `--to` and `--from` give it.
#pragma once

#include "io/table.hpp"
#include "pipeline/option.hpp"
#include "pipeline/statuses.hpp"

#include <precessa/frequency.hpp>

namespace precessa::pipeline {

struct Where {
  enum class Kind { separation, frequency, column };
  Kind kind = Kind::separation;
  double value = 0;  ///< in M, or in Hz
  std::string column{};
  FrequencyModel model{};  ///< one that depends on the spins takes them from the chunk

  bool is_frequency() const { return kind == Kind::frequency; }
};

/// The only one with a series in e. It holds for all rows of a table with a and e.
inline constexpr FrequencyModel eccentric_frequency_model{FrequencyModel::Formula::paper};

/// `10`, `inf`, `20Hz` or `column:NAME`.
Where where_from(std::string const& text);

/// The separation of each row of `chunk`; NaN where the row's own values give none.
io::Numbers separations_at(Where const& where, io::Table const& chunk, std::string const& file);

/// Adds the column r before the column f_ref, and turns the angles if the model does.
void place_at_frequency(io::Table& chunk, FrequencyModel const& model, std::string const& file);

/// Whether each frequency gives a separation, and one that can be trusted.
StatusCodes statuses_of_frequencies(io::Numbers const& frequency, io::Numbers const& mass);

/// The frequency of the wave at each row's r, in Hz; NaN where the model has none.
io::Numbers frequencies_of(io::Table const& chunk, FrequencyModel const& model,
                           std::string const& file);

Options options_of(FrequencyModel& model);

/// As in `lvk`, or `paper:0+1+1.5` if orders are left out.
std::string name_of(FrequencyModel const& model);

}  // namespace precessa::pipeline
