// Writing tables.
#pragma once

#include "io/stream.hpp"

namespace precessa::io {

enum class OutputFormat { csv, hdf5 };

/// From the extension. "-" is CSV on standard output.
OutputFormat output_format(std::string const& path);

std::unique_ptr<Sink> open_output(std::string const& path, Layout const& layout);

std::unique_ptr<Sink> open_csv_output(std::string const& path, Layout const& layout);
std::unique_ptr<Sink> open_hdf5_output(std::string const& path, Layout const& layout);

}  // namespace precessa::io
