// Reading tables.
#pragma once

#include "io/byte_stream.hpp"
#include "io/container.hpp"

#include <functional>

namespace precessa::io {

using NameTest = std::function<bool(std::string const& name)>;

struct TextOptions {
  std::string encoding{};      ///< of text that marks none; empty for UTF-8
  NameTest is_known_name{};    ///< helps to tell the header from titles and comments
  bool is_read_twice = false;  ///< if so, a pipe is copied to a temporary file
};

/// Tells the format from the contents. "-" is standard input.
std::unique_ptr<Container> open_container(std::string const& path, TextOptions const& options = {});

/// Every column is Text. Adds to `traits` how the file differs from plain CSV.
std::unique_ptr<Source> open_text(std::unique_ptr<Bytes> utf8, NameTest const& is_known_name,
                                  std::vector<std::string>& traits);

/// Its tables are objects of equally long lists, or of `parameter_names` and rows of `samples`.
std::unique_ptr<Container> open_json(Bytes& utf8);

/// Its tables are groups of 1-D datasets, compound datasets, groups of `parameter_names` and 2-D
/// `samples`, and pandas frames. `name` is for messages.
std::unique_ptr<Container> open_hdf5(std::string const& path, std::string const& name);

}  // namespace precessa::io
