// The precession average far out, joined to the orbit average near the merger.
#pragma once

#include "pipeline/methods.hpp"

namespace precessa::pipeline {

/// One side of the switch, in the separation and the angles that its own method takes.
struct Side {
  Snapshot start;
  io::Numbers targets, switch_at;
  /// Converts binaries that the other side has brought to the switch. Empty if the sides agree.
  std::function<Binaries(Binaries const&)> take_over{};
};

/// A row that starts and ends on one side gets the result of that side's method.
Snapshot hybrid(Side const& far, Side const& near, Course const& course);

}  // namespace precessa::pipeline
