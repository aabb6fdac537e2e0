// What other codes call things, and where they put them. A new code is an entry in a file of
// codes/.
#pragma once

#include "schema/schema.hpp"

#include <map>
#include <optional>

namespace precessa::drivers {

/// Names that differ only in letter case, or in spaces, hyphens and underscores, count as one.
/// `A|B` stands for either.
using Names = std::string_view;

struct Alias {
  Parameter parameter;          ///< `none` if the column is not what its name means elsewhere
  Names columns;                ///< with # for 1, and then for 2 with the parameter of hole 2
  std::string_view unit{};      ///< unless the file states another
  Parameter or_else = P::none;  ///< what it may be as well
};

/// What the row of a black-hole binary must show.
struct Condition {
  Names columns;
  Names values;  ///< empty for any number above 0
  std::string_view otherwise;
  int body = 0;          ///< 1 or 2, if it is that body's kind
  Names neutron_star{};  ///< the values that then make the body one
};

inline constexpr std::string_view no_holes = "are not two black holes";

/// For a stellar type as Hurley et al. 2000 number them.
inline Condition bse_hole(int body, Names columns) { return {columns, "14", no_holes, body, "13"}; }

/// Columns that another table of the file holds for the same binaries.
struct Join {
  std::string_view table;
  Names columns;
  std::string_view unit;
};

/// A table with a row for each supernova, which gives its `OrbitTurn`.
struct Supernovae {
  std::string_view table;
  Names key, star, time, theta;
  Names phi, psi;              ///< empty if the code draws them, and does not write them
  std::string_view unit;       ///< of those angles, and of `total`
  std::string_view total;      ///< what the code's users call the whole turn
  std::string_view history{};  ///< a table that has the supernovae in order, where time is missing
  Names event{};               ///< its column that marks them
  double event_of_first_star{};  ///< that of the second star is one more
};

/// Where a code's names are understood.
enum class Spread { own_files, any_table };

struct Convention {
  std::string_view name;
  std::vector<Names> marks;  ///< columns that, all together, tell it from the others
  std::vector<Alias> aliases;
  Spread spread = Spread::own_files;
  std::vector<Condition> conditions{};
  Names key{};  ///< in a history, the column that tells the binaries apart
  std::optional<Join> join{};
  std::optional<Supernovae> supernovae{};
  Names attributes{};  ///< of which the file must have one, beside the marks
  /// Whether many codes share these names, so that they do not say which frame the masses are in.
  bool is_shared = false;
  /// Whether an attribute with a parameter's name holds for all rows, and a spin with only a z
  /// component is aligned.
  bool has_static_parameters = false;
  std::string_view cosmology{};  ///< if it is not the LVK's
  /// Columns that follow from the code's by more than a change of name or unit.
  std::vector<io::Column> (*added_columns)(io::Table const&) = nullptr;
  bool is_of_sources = false;  ///< so that a mass is the source's, unless its name says otherwise
  bool is_posterior = false;
  std::string_view on_start{};  ///< why a column that looks like a start cannot be one
};

std::vector<Convention> const& conventions();

/// Spellings that hold in every table, beside the parameters' own names.
std::vector<Alias> const& common_aliases();

/// Where a code puts its table. `*` stands for the label of an analysis, and `+` for each of the
/// parts that together make the table. The paths of single values may hold `*` too, and of `A|B`
/// the first with a value counts.
struct TableLocation {
  std::string_view name, table;
  std::string_view reference_frequency{}, lowest_frequency{}, waveform{};
  bool is_telling = true;  ///< false if anybody might call a table so
};

std::vector<TableLocation> const& table_locations();

/// Of two entries that fit a file, the earlier has it.
struct Family {
  std::vector<Convention> conventions;
  std::vector<TableLocation> locations;
};

Family population_codes();
Family cluster_codes();
Family relativity_codes();
Family posterior_codes();

/// Whether a file with this root attribute `type` has one binary, in its root attributes.
inline bool is_binary_in_attributes(std::string_view type) { return type == "NRinjection"; }

/// Whether the waveform defines its spins, or its eccentricity, at the lowest frequency and not at
/// the reference one. It may be given by its number in LALSuite.
bool has_spins_at_lowest_frequency(std::string_view waveform);

/// In lower case, with underscores for spaces and hyphens, and without a type after `::`.
std::string comparable(std::string_view name);

/// The pieces of `A|B`.
std::vector<std::string> alternatives(Names names);

/// The first of `names` that the table has; an exact match is preferred. Null if there is none.
io::Column const* find_column(io::Table const& table, Names names);

/// Those of a file and of its table, by name. An array's cells go row by row.
using Attributes = std::map<std::string, std::vector<std::string>>;

/// Null if the table is in nobody's columns.
Convention const* convention_of(io::Table const& table, Attributes const& attributes = {});

/// Whether it gives the masses and spins under our own names, so that nothing else is looked at.
bool is_in_our_columns(io::Table const& table);

History history_of(io::Table const& table);

/// An analysis's settings, as text; empty where the file has none.
struct WaveformSettings {
  std::string reference_frequency, lowest_frequency, waveform;
};

/// What a file's attributes say of its columns.
struct FileHints {
  std::map<std::string, std::string> renamed{};  ///< by the column: the name for what it holds
  std::set<std::string> of_either_frame{};       ///< columns, if they hold a mass
  std::set<std::string> spent{};                 ///< columns that have had their effect
  /// By the column of a logarithmic weight: the attribute to take off it.
  std::map<std::string, std::string> normalisations{};
  std::optional<WaveformSettings> waveform{};
  std::string way_to_table{};  ///< if the file may hold its samples in a form that is no table
};

/// The columns in which bilby and LALInference keep those settings.
inline constexpr Names waveform_column = "waveform_approximant|lal_approximant",
                       lowest_frequency_column = "minimum_frequency|flow",
                       reference_frequency_column = "reference_frequency|f_ref";

FileHints file_hints(Attributes const& attributes, Convention const* convention);

/// Empty unless the attribute is one number or text.
std::string text_in(Attributes const& attributes, std::string const& name);

/// Those that are read even where a file keeps them as single values, as JSON must.
inline constexpr Names single_values = "f_ref|reference_frequency|redshift|eccentricity|units";

/// The parameters that PESummary has a name for, in the order of its tables.
std::vector<std::pair<Parameter, std::string>> const& pesummary_names();

}  // namespace precessa::drivers
