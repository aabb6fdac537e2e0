// From a user's file to a table in our columns.
#pragma once

#include "importing/cosmologies.hpp"
#include "importing/endpoint.hpp"
#include "importing/user_values.hpp"
#include "io/stream.hpp"
#include "options/option.hpp"

namespace precessa::drivers {

struct LoadRequest {
  std::string path;
  std::optional<Endpoint> from;  ///< replaces the table's start
  std::uint64_t seed = 0;
  std::uint64_t first_row = 0;  ///< of these binaries in a larger table, whose draws they then get
  bool needs_types = false;     ///< whether text that holds numbers should become numbers

  std::optional<std::uint64_t> drawn_rows{};  ///< a population to draw, in place of a file
  std::optional<std::string> table{};
  std::string encoding{};
  UserValues user_values{};
  FrequencyModel frequency_model{};
  bool is_model_chosen = false;       ///< by an option
  bool uses_frequency_later = false;  ///< so that the model is recorded whatever the start
  std::optional<NamedCosmology> cosmology{};
  bool keeps_neutron_stars = false;
  bool needs_source_mass = false;      ///< a later step does, as the column total_mass_source
  bool keeps_azimuth = false;          ///< as the column phi1, where the table gives it
  bool expects_heavier_first = false;  ///< so that q > 1 gets a warning
  /// If not empty, all of the table's columns follow ours unchanged, with this before their names.
  std::string input_mark{};
};

/// All but the seed, which a run's steps share.
Options options_of(LoadRequest& request);
/// The same, with -n in place of INPUT if the user likes.
Options file_or_draw_options(LoadRequest& request);
/// Those of `precessa generate`.
Options draw_options(LoadRequest& request);
/// Those that `converted` follows.
Options conversion_options(LoadRequest& request);

/// What the user should know of how the input was read.
struct LoadReport {
  std::vector<std::string> notes;  ///< may grow until the last row is read
  io::Provenance provenance;
  bool has_frame = false;    ///< whether the notes say already which frame the masses are in
  bool is_thorough = false;  ///< whether to note what is plain too, and all tables and columns
};

/// `report` must outlive the result. Throws Incomplete if the user has to supply more.
std::unique_ptr<io::Source> loaded(LoadRequest const& request, LoadReport& report);

/// The same for a table from anywhere.
std::unique_ptr<io::Source> converted(std::unique_ptr<io::Source> source,
                                      LoadRequest const& request, LoadReport& report);

}  // namespace precessa::drivers
