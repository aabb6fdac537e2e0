// From a user's file, arrays or draws to a table in our columns.
#pragma once

#include "base/note.hpp"
#include "importing/plan/plan.hpp"

namespace precessa::drivers {

/// The binaries come from `arrays`, or are drawn, or else come from the file at `path`.
struct LoadRequest {
  std::string path;
  std::optional<io::Table> arrays{};
  std::optional<std::uint64_t> drawn_rows{};
  std::optional<std::string> table{};
  std::string encoding{};
  UserValues user_values{};
  PlanOptions conversion{};
  std::uint64_t seed = 0;
  std::uint64_t first_row = 0;  ///< of these binaries in a larger table, whose draws they then get
  bool needs_types = false;     ///< whether text that holds numbers should become numbers
  bool keeps_neutron_stars = false;
  std::shared_ptr<io::Container> container{};  ///< the file, if it is open already
};

/// Where the binaries of a command may come from.
enum class InputKind { file, file_or_draws, draws, arrays };

/// All but the seed, which the command shares.
Options options_of(LoadRequest& request, InputKind kind);

/// What the user should know of how the input was read.
struct LoadReport {
  Notes notes;  ///< may grow until the last row is read
  io::Provenance provenance;
  std::optional<FrequencyModel> frequency_model;  ///< if a start or a target needs one
  std::optional<NamedCosmology> cosmology;        ///< if one gives the redshift
  bool has_frame = false;    ///< whether the notes say already which frame the masses are in
  bool is_thorough = false;  ///< whether to note what is plain too, and all tables and columns
};

struct Binaries {
  std::unique_ptr<io::Source> rows;
  Schema schema;
};

/// `report` must outlive the result. Throws Incomplete if the user has to supply more.
Binaries load(LoadRequest const& request, LoadReport& report);

/// For a table that has our columns in our units, and nothing else.
Binaries without_plan(io::Table const& table);

}  // namespace precessa::drivers
