// What a run keeps of its rows: the closing report on standard error, and any histograms.
#pragma once

#include "commands/shared/selection.hpp"
#include "schema/status_column.hpp"
#include "statistics/histogram.hpp"
#include "statistics/moments.hpp"
#include "statistics/quantiles.hpp"
#include "statistics/weights.hpp"

#include <map>

namespace precessa::drivers {

struct SummaryRequest {
  std::optional<std::string> weights;  ///< by default a column named `weight`, if there is one
  std::vector<HistogramRequest> histograms;
  bool has_moments = true;
  /// The columns whose median and 90% interval take the place of the means.
  std::vector<std::string> intervals{};
  bool is_selective = false;  ///< whether there is a --where
};

class Summary {
 public:
  Summary(io::Table const& columns, std::size_t stops, SummaryRequest const& request);

  /// The statistics are of the rows that are kept.
  void add(io::Table const& chunk, KeptRows const& kept);
  /// `log` covers some rows from `first_row` on.
  void add(StatusLog const& log, std::uint64_t first_row);

  /// For `merge`, on another rank or in a later run.
  std::string saved() const;
  void merge(std::string const& saved);
  void clear();

  std::optional<std::string> const& weights() const { return weights_; }
  std::vector<Histogram> const& histograms() const { return histograms_; }
  std::uint64_t failures() const;

  /// The count of each status, what was left out, and the statistics of the main columns.
  void print() const;
  /// What even a quiet run must say.
  void print_warnings() const;

 private:
  struct Statistics {
    std::string column;
    bool is_main;  ///< otherwise only its gaps are counted
    Moments moments{};
    Quantiles quantiles{};
    std::uint64_t gaps = 0;  ///< NaN in rows that did not fail
  };

  struct Totals {
    std::uint64_t rows, kept, without_value;
    WeightTally all_weights, kept_weights;  ///< the first only if rows are selected
    std::array<std::uint64_t, std::size(status_table)> statuses;
  };

  void add_message(std::uint64_t first_row, std::string const& message);
  void print_selection() const;
  void print_statistics() const;

  std::optional<std::string> weights_;
  std::size_t stops_;
  bool has_intervals_, is_selective_;
  std::vector<Statistics> statistics_;
  std::vector<Histogram> histograms_;
  Totals totals_{};
  std::multimap<std::uint64_t, std::string> messages_;  ///< by the first row of their log
};

}  // namespace precessa::drivers
