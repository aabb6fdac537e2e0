// Text files have no types, and HDF5 needs them before its first row.
#pragma once

#include "base/stream.hpp"

#include <functional>

namespace precessa::io {

/// `source`, with each text column as integers or doubles if that loses nothing in any row.
/// `preview` is a second reading of the same table. Columns for which `is_known_number` holds are
/// left as they are, for the steps that use them.
std::unique_ptr<Source> with_types(std::unique_ptr<Source> source, Source& preview,
                                   std::function<bool(std::string const&)> const& is_known_number);

}  // namespace precessa::io
