// What a run keeps of its rows: the closing report on standard error, and any histograms.
#pragma once

#include "columns/status_column.hpp"
#include "statistics/histogram.hpp"
#include "statistics/moments.hpp"

#include <map>

namespace precessa::drivers {

struct SummaryRequest {
  std::optional<std::string> weights;  ///< by default a column named `weight`, if there is one
  std::vector<HistogramRequest> histograms;
  bool has_moments = true;
};

class Summary {
 public:
  Summary(io::Table const& columns, std::size_t stops, SummaryRequest const& request);

  void add(io::Table const& chunk);
  /// `log` covers some rows from `first_row` on.
  void add(StatusLog const& log, std::uint64_t first_row);

  /// For `merge`, on another rank or in a later run.
  std::string saved() const;
  void merge(std::string const& saved);
  void clear();

  std::vector<Histogram> const& histograms() const { return histograms_; }
  std::uint64_t failures() const;

  /// The count of each status, then the mean and spread of the main quantities.
  void print() const;
  void print_failures() const;

 private:
  void add_message(std::uint64_t first_row, std::string const& message);

  std::optional<std::string> weights_;
  std::size_t stops_;
  std::vector<std::pair<std::string, Moments>> quantities_;
  std::vector<Histogram> histograms_;
  std::uint64_t rows_ = 0;
  std::array<std::uint64_t, std::size(status_table)> counts_{};
  std::multimap<std::uint64_t, std::string> messages_;  ///< by the first row of their log
};

}  // namespace precessa::drivers
