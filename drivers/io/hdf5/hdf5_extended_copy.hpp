// A copy of another code's HDF5 file, with columns added to some of its tables.
#pragma once

#include "base/stream.hpp"

namespace precessa::io {

class Hdf5ExtendedCopy {
 public:
  /// Copies all but `tables`, which are paths as a Container gives them. Each is a compound
  /// dataset, or a group of `parameter_names` and `samples`. The input is only read.
  Hdf5ExtendedCopy(std::string const& input, std::string const& output,
                   std::vector<std::string> const& tables);

  /// Takes every row of that table, in order. The copy has the table's own columns in their places
  /// and types, and then the others of `layout` as floating-point numbers: a label as its code,
  /// while new text is refused. Where the table has a column of floats and `layout` has one of that
  /// name, the new values replace the old. All else comes from the input, and need not be handed
  /// over. The provenance becomes attributes of the table, each starting with `precessa_`.
  std::unique_ptr<Sink> open(std::string const& table, TableHead const& head);

  /// Puts a list of one text at `path`. What was there gets `_input` after its name.
  void replace_text(std::string const& path, std::string const& text);

  /// Makes the output appear, once every Sink has finished. Until then there is no file.
  void finish();

  struct Files;

 private:
  std::shared_ptr<Files> files_;  ///< shared with the Sinks
};

}  // namespace precessa::io
