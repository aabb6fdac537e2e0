// What every chunk of a converted table holds, and where. It is known before the first row.
#pragma once

#include "base/message.hpp"
#include "base/table.hpp"
#include "schema/parameters.hpp"

#include <map>

namespace precessa::drivers {

/// What precessa did to a table before, as the columns that only it writes together show.
struct History {
  enum class Stage { none, converted, described, evolved };

  Stage stage = Stage::none;
  int inspirals = 0;  ///< how many lie behind it, those of mergers too

  /// Whether the columns that it carries were reported when it was made.
  bool is_ours() const { return stage != Stage::none; }
  /// A later run draws from a seed of its own, or it would repeat the numbers of those before.
  std::uint64_t seed_for(std::uint64_t seed) const {
    constexpr std::uint64_t far_apart = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio
    return seed + far_apart * static_cast<std::uint64_t>(inspirals);
  }
};

struct Schema {
  std::string file;   ///< what messages call the table
  io::Table columns;  ///< with no rows
  std::map<Parameter, std::size_t> places{};
  /// If the input's own columns all follow ours, unchanged: where they begin.
  std::optional<std::size_t> first_of_input{};
  bool is_eccentric = false;
  bool has_angles = true;        ///< or else chieff and kappa
  bool is_at_frequency = false;  ///< whether the plan has made r or a from the frequency
  History history{};
  bool is_posterior = false;

  bool has(Parameter parameter) const { return places.count(parameter) > 0; }
  bool has_matter() const;
  /// Notes the places of the columns that have the names of parameters.
  void find_places();

  /// Throws unless there is a total mass. The error says what `needs` it.
  void require_total_mass(char const* needs = "Physical units need") const;
  /// For a column that is not there, with the names of those that are.
  io::Error lack_of(std::string const& name, Message const& advice = {}) const;
};

}  // namespace precessa::drivers
