// A place along the inspiral, as `--to` and `--from` give it.
#pragma once

#include "io/table.hpp"

namespace precessa::pipeline {

struct Where {
  enum class Kind { separation, frequency, column };
  Kind kind = Kind::separation;
  double value = 0;  ///< in M, or in Hz
  std::string column{};
};

/// `10`, `inf`, `20Hz` or `column:NAME`.
Where where_from(std::string const& text);

/// The separation of each row of `chunk`; NaN where the row's own values give none.
io::Numbers separations_at(Where const& where, io::Table const& chunk, std::string const& file);

}  // namespace precessa::pipeline
