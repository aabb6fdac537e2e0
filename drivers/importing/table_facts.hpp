// What is known of a table before its first row, from its columns and from the file around it.
#pragma once

#include "importing/conventions.hpp"
#include "importing/user_values.hpp"
#include "io/container.hpp"

#include <functional>

namespace precessa::drivers {

struct TableFacts {
  std::string file;
  io::Table columns;  ///< with no rows
  Convention const* convention = nullptr;
  Attributes attributes{};
  bool has_known_layout = false;                  ///< which vouches for the convention
  std::optional<SetValue> reference_frequency{};  ///< from outside the table
  bool overrules_column = false;                  ///< whether a column of them does not count
  /// A column's largest number, or one above `enough`; -inf if it has none. It reads the table.
  std::function<double(std::string const& column, double enough)> largest{};

  /// Empty unless the attribute is one number.
  std::optional<double> number(std::string const& attribute) const;
  /// Empty unless the attribute is one number or text.
  std::string text(std::string const& attribute) const;
  /// By the name of a column, the formula that PyCBC says it was filled with.
  std::map<std::string, std::string> expressions() const;
  bool has_static_parameters() const {
    return convention != nullptr && convention->has_static_parameters;
  }
  /// Whether precessa wrote the table, so that the columns it carries were reported then.
  bool is_our_output() const;
};

/// Those of the file's root, and of the table at `path`.
Attributes attributes_of(io::Container const& container, std::string const& path);

/// An analysis's settings, as text; empty where the file has none.
struct WaveformSettings {
  std::string reference_frequency, lowest_frequency, waveform;
};

void set_reference_frequency(TableFacts& facts, WaveformSettings const& settings);

/// The counts and times of an injection campaign, without which its rows give no sensitivity.
io::Provenance campaign_attributes(Attributes const& attributes);

}  // namespace precessa::drivers
