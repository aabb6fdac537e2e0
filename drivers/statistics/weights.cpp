#include "statistics/weights.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "schema/parameters.hpp"

namespace precessa::drivers {

std::optional<std::string> weight_column(io::Table const& columns,
                                         std::optional<std::string> const& chosen) {
  if (chosen) {
    io::Column const* const column = columns.find(*chosen);
    if (column == nullptr) {
      throw io::Error("{}: there is no column '{}'; there are: {}", Flag("weights"), *chosen,
                      columns.names());
    }
    if (std::holds_alternative<io::Labels>(column->values)) {
      throw io::Error("{}: the column '{}' holds words, not numbers", Flag("weights"), *chosen);
    }
    return chosen;
  }
  std::string const& name = name_of(P::weight);
  if (columns.find(name) != nullptr) return name;
  for (io::Column const& column : columns.columns) {
    if (io::lower_case(column.name) == name) return column.name;
  }
  return std::nullopt;
}

void WeightTally::add(io::Numbers const& weights) {
  for (double const weight : weights) {
    if (is_weight(weight)) {
      sum_.add(weight);
    } else {
      ++bad_rows_;
    }
  }
}

void WeightTally::add(WeightTally const& other) {
  sum_.add(other.sum_);
  bad_rows_ += other.bad_rows_;
}

}  // namespace precessa::drivers
