#include "schema/schema.hpp"

#include <algorithm>

namespace precessa::drivers {

bool Schema::has_matter() const {
  return std::any_of(places.begin(), places.end(),
                     [](auto const& entry) { return info(entry.first).role == Role::matter; });
}

void Schema::find_places() {
  for (std::size_t i = 0; i < first_of_input.value_or(columns.columns.size()); ++i) {
    Parameter const parameter = parameter_named(columns.columns[i].name);
    if (parameter != P::none) places.emplace(parameter, i);
  }
}

void Schema::require_total_mass(char const* needs) const {
  if (has(P::total_mass)) return;
  throw lack_of(name_of(P::total_mass),
                {" {} it, in solar masses: add the column, or give it as in {}", needs,
                 Remedy{{"set", name_of(P::total_mass), "60"}}});
}

io::Error Schema::lack_of(std::string const& name, Message const& advice) const {
  io::Table shown = columns;
  shown.columns.resize(first_of_input.value_or(shown.columns.size()));
  return {"{} has no column '{}'; it has: {}.{}", file, name, shown.names(), advice};
}

}  // namespace precessa::drivers
