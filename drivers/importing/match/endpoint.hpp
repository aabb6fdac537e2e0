// The start or a target of an inspiral, as `--from` and `--to` give it.
#pragma once

#include "base/table.hpp"

namespace precessa::drivers {

struct Endpoint {
  /// A separation is in M, a length in G M_sun/c², an orbital period in s and a frequency in Hz.
  enum class Kind { separation, frequency, column, length, period, isco };
  Kind kind = Kind::separation;
  double value = 0;
  std::string column{};
  std::string unit{};  ///< of the column, where the option or its name gives one

  /// These two hold for a column of such values too.
  bool is_frequency() const;
  bool needs_source_mass() const;
};

/// `10`, `inf`, `20Hz`, `0.01pc`, `2d`, `isco`, `column:NAME` or `column:NAME:UNIT`.
Endpoint endpoint_from(std::string const& text);

/// What the number 1 in a column of endpoints stands for. Throws if it is in no unit of theirs.
Endpoint resolved_column(Endpoint const& endpoint, io::Column const& column,
                         std::string const& file);

}  // namespace precessa::drivers
