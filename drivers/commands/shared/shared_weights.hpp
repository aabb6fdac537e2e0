// The draws of one binary share its weight, so that more of them do not raise a rate.
#pragma once

#include "base/note.hpp"
#include "base/stream.hpp"

namespace precessa::drivers {

/// Divides by `samples` each column whose name says that it is the weight, and the column `chosen`.
/// A logarithm of a weight is lowered to match. `notes` is told which they are, and warned of
/// others that may be.
std::unique_ptr<io::Source> with_shared_weights(std::unique_ptr<io::Source> rows,
                                                std::uint64_t samples,
                                                std::optional<std::string> const& chosen,
                                                Notes& notes);

}  // namespace precessa::drivers
