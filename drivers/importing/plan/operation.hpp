// One step of a conversion, on whole columns. It is plain data, so a kernel could be given it.
#pragma once

#include "schema/parameters.hpp"

#include <precessa/conversions.hpp>
#include <precessa/distribution.hpp>

#include <array>
#include <variant>

namespace precessa::drivers {

/// The place of an operation in its list, which stands for its result.
using Slot = std::size_t;

struct Operation {
  struct Read {
    std::size_t column;
  };
  struct Constant {
    double value;
  };
  struct Draw {
    Parameter stream;
    Distribution distribution;
  };
  struct Convert {
    Conversion conversion;
    std::array<Slot, most_conversion_arguments> arguments;
    std::size_t count;
    /// Whether an argument outside its range gives NaN: two negative masses must not make a ratio.
    bool checks_ranges;
  };
  /// Four of these in a row give the r or a of a start at a frequency, and its three angles.
  struct AtFrequency {
    Binary<Slot> binary;  ///< its r is not read
    Slot e, frequency, total_mass, first;
  };

  std::variant<Read, Constant, Draw, Convert, AtFrequency> action;
  Parameter result;               ///< `none` for a step on the way
  double factor = 1, offset = 0;  ///< the result is the action's, times one and less the other
};

static_assert(std::is_trivially_copyable_v<Operation>);

}  // namespace precessa::drivers
