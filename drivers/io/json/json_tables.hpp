// The ways in which JSON holds a table.
#pragma once

#include "io/input.hpp"
#include "io/json/json.hpp"

namespace precessa::io {

struct JsonLayout {
  /// How other things are written too, so the names of the columns must speak for it.
  bool is_loose;
  bool (*fits)(Json const& node);
  /// Those of its columns, or of its rows if the layout leaves open which is which.
  std::vector<std::string> (*names)(Json const& node);
  Table (*table)(Json const& node, NameTest const& is_known_name, std::string const& file);
};

/// The first that fits, or null.
JsonLayout const* layout_of(Json const& node);

std::size_t count_known(std::vector<std::string> const& names, NameTest const& is_known_name);

}  // namespace precessa::io
