// Reading tables.
#pragma once

#include "io/stream.hpp"

#include <functional>

namespace precessa::io {

struct ReadOptions {
  /// Where this is set, text columns that hold only numbers become numbers, for outputs that have
  /// types. That takes a first pass over a text file, unless it holds for all the columns' names.
  std::function<bool(std::string const& name)> is_known_number;
};

/// Tells the format from the contents. "-" is text on standard input.
std::unique_ptr<Source> open_input(std::string const& path, ReadOptions const& options = {});

/// Every column is Text. `name` is for messages.
std::unique_ptr<Source> open_csv_input(std::string const& path, std::string const& name);

/// The 1-D datasets at the root.
std::unique_ptr<Source> open_hdf5_input(std::string const& path);

}  // namespace precessa::io
