// The step that follows a plan.
#pragma once

#include "importing/conversion_plan.hpp"
#include "io/stream.hpp"

namespace precessa::drivers {

struct ConversionSettings {
  std::uint64_t seed = 0;
  FrequencyModel frequency_model;
  bool records_model = false;  ///< as the column frequency_model
  bool carries = true;         ///< whether the source's columns stay
  /// If not empty, they all stay as they are, with this before their names.
  std::string input_mark{};
  bool expects_heavier_first = false;  ///< so that q > 1 gets a warning
};

/// Whether the table's column goes on as `name` with the same cells.
bool is_passed_on(ConversionPlan const& plan, std::string const& name);

/// `source` with the plan's columns. One of its own that has such a name stays, as NAME_input,
/// and then so do the results that followed from it. Bad cells and contradictions are added to
/// `notes`, which must outlive the result.
std::unique_ptr<io::Source> with_plan(std::unique_ptr<io::Source> source, ConversionPlan plan,
                                      ConversionSettings const& settings,
                                      std::vector<std::string>& notes);

}  // namespace precessa::drivers
