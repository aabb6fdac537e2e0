// A checksum that is the same for every build, and that the writers of a file can share.
#pragma once

#include "io/files/raw_file.hpp"

namespace precessa::io {

/// Of `bytes` that lie at `offset` in a file. However the file is cut, the checksums of its parts
/// add up to that of the whole. Zeros add nothing, so the length needs a check of its own.
std::uint64_t checksum(std::string_view bytes, std::uint64_t offset = 0);

/// Of the bytes [begin, end) of a file. Each of `parts` readers can take one `part` of them.
std::uint64_t checksum(RawFile const& file, std::uint64_t begin, std::uint64_t end, int part = 0,
                       int parts = 1);

}  // namespace precessa::io
