// The start or a target of an inspiral, as `--from` and `--to` give it, and its frequency model.
#pragma once

#include "io/table.hpp"
#include "options/option.hpp"

#include <precessa/frequency.hpp>

namespace precessa::drivers {

struct Endpoint {
  enum class Kind { separation, frequency, column };
  Kind kind = Kind::separation;
  double value = 0;  ///< in M, or in Hz
  std::string column{};

  bool is_frequency() const { return kind == Kind::frequency; }
};

/// The only one with a series in e. It holds for all rows of a table with a and e.
inline constexpr FrequencyModel eccentric_frequency_model{FrequencyModel::Formula::paper};

/// `10`, `inf`, `20Hz` or `column:NAME`.
Endpoint endpoint_from(std::string const& text);

/// The separations, or the frequencies, of rows that take the `stops` in turn; 0 at a stop of the
/// other kind.
io::Numbers values_at(std::vector<Endpoint> const& stops, Endpoint::Kind kind,
                      io::Table const& chunk, std::string const& file);

Options options_of(FrequencyModel& model);

/// As in `lvk`, or `paper:0+1+1.5` if orders are left out.
std::string name_of(FrequencyModel const& model);

}  // namespace precessa::drivers
