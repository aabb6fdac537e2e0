// Files that a user may have mistaken for a format that we read.
#pragma once

#include "io/files/byte_stream.hpp"

namespace precessa::io {

/// Throws an Error that names such a format, and says how to convert the file at `path`.
void refuse_other_formats(Bytes& bytes, std::string const& path);

/// Throws if comments or a fence stand above JSON, which would else be taken for a text table.
void refuse_commented_json(Bytes& utf8);

}  // namespace precessa::io
