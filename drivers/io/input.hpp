// Reading tables.
#pragma once

#include "io/container.hpp"
#include "io/files/byte_stream.hpp"

#include <functional>

namespace precessa::io {

using NameTest = std::function<bool(std::string const& name)>;

/// So many known names are no accident: a title may well hold an "a" and an "r".
inline constexpr std::size_t beyond_chance = 3;

struct TextOptions {
  std::string encoding{};      ///< of text that marks none; empty for UTF-8
  NameTest is_known_name{};    ///< helps to tell the header from titles and comments
  bool is_read_twice = false;  ///< if so, a pipe is copied to a temporary file
  NameTest is_unit{};          ///< tells a line of units from a row or a comment
};

/// Tells the format from the contents. "-" is standard input.
std::unique_ptr<Container> open_container(std::string const& path, TextOptions const& options = {});

/// Every column is Text. Adds to `traits` how the file differs from plain CSV.
std::unique_ptr<Source> open_text(std::unique_ptr<Bytes> utf8, TextOptions const& options,
                                  std::vector<std::string>& traits);

/// Whether the text starts as JSON does, and as JSON Lines do: an object on each line.
bool is_json(Bytes& utf8);
bool is_json_lines(Bytes& utf8);

/// Its tables are objects of equally long lists, lists of objects, `parameter_names` with rows of
/// `samples`, pandas' layouts, and an object that is a single row.
std::unique_ptr<Container> open_json(Bytes& utf8, NameTest const& is_known_name);

/// Every column is Text. The first lines name them.
std::unique_ptr<Source> open_json_lines(std::unique_ptr<Bytes> utf8);

/// Whether every line is `key = value` or a comment.
bool is_key_values(Bytes& utf8);

/// One row of Text. Three numbers between commas become NAME_x, NAME_y and NAME_z.
std::unique_ptr<Source> open_key_values(std::unique_ptr<Bytes> utf8);

/// Its tables are groups of 1-D datasets, compound datasets, groups of `parameter_names` and 2-D
/// `samples`, and pandas frames. `name` is for messages.
std::unique_ptr<Container> open_hdf5(std::string const& path, std::string const& name);

}  // namespace precessa::io
