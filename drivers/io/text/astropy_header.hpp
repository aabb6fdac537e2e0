// astropy describes the columns of a table in YAML: in the comments that start an ECSV file, or
// beside the table in an HDF5 file. Only the names and units are read from it.
#pragma once

#include "io/text/declared_column.hpp"

#include <map>
#include <optional>
#include <string_view>
#include <vector>

namespace precessa::io {

/// The items of the list `datatype`. Throws if the text is not empty and they cannot be read, as a
/// unit could then be missed. `file` is for messages.
std::vector<DeclaredColumn> columns_in_yaml(std::string_view yaml, std::string const& file);

struct EcsvHeader {
  std::map<std::string, std::string> units;  ///< by the name of the column
  std::size_t bytes = 0;                     ///< up to the line of names

  bool declares(std::string const& name) const { return units.count(name) > 0; }

  /// Throws unless `names` are those that it declares.
  std::vector<std::string> units_of(std::vector<std::string> const& names,
                                    std::string const& file) const;
};

/// Empty unless `start`, the beginning of a file, shows that it is ECSV.
std::optional<EcsvHeader> ecsv_header(std::string_view start, std::string const& file);

}  // namespace precessa::io
