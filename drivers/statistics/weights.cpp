#include "statistics/weights.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"

namespace precessa::drivers {

std::optional<std::string> weight_column(io::Table const& columns,
                                         std::optional<std::string> const& chosen) {
  if (chosen) {
    io::Column const* const column = columns.find(*chosen);
    if (column == nullptr) {
      throw io::Error("--weights: there is no column '{}'; there are: {}", *chosen,
                      columns.names());
    }
    if (std::holds_alternative<io::Labels>(column->values)) {
      throw io::Error("--weights: the column '{}' holds words, not numbers", *chosen);
    }
    return chosen;
  }
  if (columns.find("weight") != nullptr) return "weight";
  for (io::Column const& column : columns.columns) {
    if (io::lower_case(column.name) == "weight") return column.name;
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
