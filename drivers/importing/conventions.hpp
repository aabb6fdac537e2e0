// What other codes call things, and where they put them. A new code is an entry in a file of
// codes/.
#pragma once

#include "io/table.hpp"

#include <optional>

namespace precessa::drivers {

/// Names that differ only in letter case or spaces count as one. `A|B` stands for either.
using Names = std::string_view;

struct Alias {
  std::string_view parameter;  ///< # stands for 1 and for 2, here and in `columns`
  Names columns;
  std::string_view unit{};  ///< unless the file states another
};

/// What the row of a black-hole binary must show.
struct Condition {
  Names columns;
  std::string_view value;  ///< empty for any number above 0
  std::string_view otherwise;
};

/// Columns that another table of the file holds for the same binaries.
struct Join {
  std::string_view table;
  Names columns;
  std::string_view unit;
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
};

std::vector<Convention> const& conventions();

/// Spellings that hold in every table, beside the parameters' own names.
std::vector<Alias> const& common_aliases();

/// Where a code puts its table. `*` stands for the label of an analysis, and `+` for each of the
/// parts that together make the table. The paths of single values may hold `*` too.
struct Layout {
  std::string_view name, table;
  std::string_view reference_frequency{}, lowest_frequency{}, waveform{};
};

std::vector<Layout> const& layouts();

/// Of two entries that fit a file, the earlier has it.
struct Family {
  std::vector<Convention> conventions;
  std::vector<Layout> layouts;
};

Family population_codes();
Family posterior_codes();

/// Whether the waveform defines its spins at the lowest frequency, and not at the reference one.
bool has_spins_at_lowest_frequency(std::string_view waveform);

/// In lower case, and with underscores for spaces.
std::string comparable(std::string_view name);

/// The pieces of `A|B`.
std::vector<std::string> alternatives(Names names);

/// The first of `names` that the table has; an exact match is preferred. Null if there is none.
io::Column const* find_column(io::Table const& table, Names names);

/// Null if the table is in our own columns, or in nobody's.
Convention const* convention_of(io::Table const& table);

/// Whether it gives the masses and spins under our own names, so that nothing else is looked at.
bool is_in_our_columns(io::Table const& table);

}  // namespace precessa::drivers
