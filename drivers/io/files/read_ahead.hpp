// Reading and unpacking the next bytes while the last are worked on.
#pragma once

#include "io/files/byte_stream.hpp"

namespace precessa::io {

/// The same bytes. A pipe is left as it is, since a failed run would have to wait for its writer.
std::unique_ptr<Bytes> read_ahead(std::unique_ptr<Bytes> bytes);

}  // namespace precessa::io
