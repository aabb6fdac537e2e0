// Writing tables.
#pragma once

#include "base/stream.hpp"

namespace precessa::io {

/// `dat` has a space between its cells. All but HDF5 may be packed with gzip.
enum class OutputFormat { csv, tsv, dat, hdf5 };

/// From the extension, before any .gz. "-" is CSV on standard output.
OutputFormat output_format(std::string const& path);

std::unique_ptr<Sink> open_output(std::string const& path, TableHead const& head);

struct TextFormat {
  char separator;
  bool is_packed;
};
std::unique_ptr<Sink> open_text_output(std::string const& path, TableHead const& head,
                                       TextFormat format);
std::unique_ptr<Sink> open_hdf5_output(std::string const& path, TableHead const& head);

}  // namespace precessa::io
