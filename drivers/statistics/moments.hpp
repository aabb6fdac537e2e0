// Weighted means and spreads of a population, a chunk at a time.
#pragma once

#include "base/table.hpp"

#include <optional>

namespace precessa::drivers {

class Moments {
 public:
  /// Rows whose value is not finite, or whose weight is not finite and positive, are left out.
  void add(io::Numbers const& values, std::optional<io::Numbers> const& weights);
  void add(Moments const& other);

  std::uint64_t rows() const { return rows_; }  ///< that were not left out
  double mean() const { return mean_; }
  double standard_deviation() const;

 private:
  std::uint64_t rows_ = 0;
  double weight_ = 0, mean_ = 0, squares_ = 0;
};

}  // namespace precessa::drivers
