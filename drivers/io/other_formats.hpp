// Files that a user may have mistaken for a format that we read.
#pragma once

#include "io/byte_stream.hpp"

namespace precessa::io {

/// Throws an Error that names such a format, and says how to convert the file at `path`.
void refuse_other_formats(Bytes& bytes, std::string const& path);

}  // namespace precessa::io
