// Messages for Python, in which options are keywords: `--flux-order 2` is `flux_order=2`.
#pragma once

#include "base/message.hpp"

namespace precessa::python {

/// From an option's name, with or without its dashes.
std::string keyword_of(std::string const& option);

/// With `counts_from_0`, a row is named by its index.
std::string in_python(drivers::Message const& message, bool counts_from_0 = false);

}  // namespace precessa::python
