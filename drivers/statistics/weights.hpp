// The column that weights a run's statistics, and what is to be said of it.
#pragma once

#include "base/table.hpp"
#include "statistics/reproducible_sum.hpp"

#include <optional>

namespace precessa::drivers {

inline bool is_weight(double weight) { return weight >= 0 && std::isfinite(weight); }

/// `chosen`, which must be there; or else the column `weight` in any letter case, if there is one.
std::optional<std::string> weight_column(io::Table const& columns,
                                         std::optional<std::string> const& chosen);

class WeightTally {
 public:
  void add(io::Numbers const& weights);
  void add(WeightTally const& other);

  double sum() const { return sum_.value(); }           ///< of the good ones
  std::uint64_t bad_rows() const { return bad_rows_; }  ///< that `is_weight` refuses

 private:
  ReproducibleSum sum_;
  std::uint64_t bad_rows_ = 0;
};

}  // namespace precessa::drivers
