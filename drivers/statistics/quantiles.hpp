// Weighted quantiles that are exact to the digits printed, in memory that does not grow with the
// rows, and the same however the rows were split.
//
// Each value is rounded as it would be printed, to four significant digits but at most four
// decimals, and its weight is summed in the bin of that rounded value. Rounding keeps the order, so
// the quantile of the bins is the true quantile, rounded. Only a value within a rounding error of
// halfway may go to the other neighbour. A power of ten that holds values takes 80 kB, or 640 kB
// with weights.
#pragma once

#include "base/bytes.hpp"
#include "statistics/reproducible_sum.hpp"

#include <map>
#include <optional>

namespace precessa::drivers {

class Quantiles {
 public:
  /// Leaves out the rows that `Moments` does. Either all chunks have weights or none has.
  void add(io::Numbers const& values, std::optional<io::Numbers> const& weights);

  void save(io::Encoder& out) const;
  void merge(io::Decoder& in);

  std::uint64_t rows() const { return rows_; }  ///< that were not left out

  /// The least value with at least this share of the weight at or below it, which is NumPy's
  /// method `inverted_cdf`. It is "nan" without rows.
  std::string at_percent(int percent) const;

 private:
  /// The bins of one sign and power of ten. Only one of the two is in use.
  struct Decade {
    std::vector<std::uint64_t> counts;
    std::vector<ReproducibleSum> weights;
  };

  template <class Visit>
  void for_each_bin(Visit const& visit) const;

  std::map<int, Decade> decades_;  ///< in the order of their values
  std::uint64_t rows_ = 0;
};

}  // namespace precessa::drivers
