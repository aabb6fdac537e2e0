// Which table of a file holds the binaries, and what the file says beside it.
#pragma once

#include "importing/match/header.hpp"
#include "io/container.hpp"

namespace precessa::drivers {

struct Analysis {
  std::string label;               ///< what --table calls it
  std::vector<std::string> parts;  ///< the container's tables that make it up
  TableLocation const* location = nullptr;
  /// If the root's attributes make the one row: what messages call the file.
  std::optional<std::string> file_of_attributes{};

  std::unique_ptr<io::Source> open(io::Container& container) const;
  /// Tells `header` of the location, and of a reference frequency outside the table.
  void read_settings(io::Container const& container, Header& header) const;
};

/// Those of the first code whose location is among the tables.
std::vector<Analysis> analyses_in(std::vector<std::string> const& tables);

/// `wanted` is a label or a table's path. Without it, throws Incomplete unless the choice is clear.
Analysis choose_analysis(io::Container const& container, std::optional<std::string> const& wanted,
                         std::string const& file);

}  // namespace precessa::drivers
