// What is known of a table before its first row, from its columns and from the file around it.
#pragma once

#include "importing/codes/conventions.hpp"
#include "importing/match/user_values.hpp"
#include "io/container.hpp"

namespace precessa::drivers {

struct Header {
  /// `table` has no rows.
  Header(std::string name, io::Table table, Attributes of_file = {});

  /// Empty unless the attribute is one number.
  std::optional<double> number(std::string const& attribute) const;
  bool has_static_parameters() const {
    return convention != nullptr && convention->has_static_parameters;
  }
  void set_reference_frequency(WaveformSettings const& settings);
  /// The first values of a column; none if they cannot be read yet.
  io::Numbers first_values(std::string const& column) const;
  /// Heeds a waveform that the table itself names.
  void read_waveform_column();

  std::string file;
  io::Table columns;
  Attributes attributes;
  bool has_our_columns;
  History history;
  Convention const* convention;
  FileHints hints;
  bool has_known_location = false;              ///< which vouches for the convention
  std::optional<SetValue> reference_frequency;  ///< from outside the table
  bool overrules_column = false;                ///< whether a column of them does not count
  std::function<io::Table()> first_rows;        ///< reads some, only if it is called
};

/// Reads a column for its largest number, or for one above `enough`; -inf if it has none.
using Largest = std::function<double(std::string const& column, double enough)>;

/// Those of the file's root, and of the table at `path`.
Attributes attributes_of(io::Container const& container, std::string const& path);

/// The counts and times of an injection campaign, without which its rows give no sensitivity.
io::Provenance campaign_attributes(Attributes const& attributes);

}  // namespace precessa::drivers
