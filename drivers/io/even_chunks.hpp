// A Sink that hides from another how its rows were cut into chunks.
#pragma once

#include "base/stream.hpp"

namespace precessa::io {

/// `sink` gets `rows` rows at a time, and what is left at the end.
std::unique_ptr<Sink> in_even_chunks(std::unique_ptr<Sink> sink, std::size_t rows);

}  // namespace precessa::io
