// Weighted histograms of one or two columns, whose bits do not depend on how the rows were split.
#pragma once

#include "base/bytes.hpp"
#include "base/option.hpp"
#include "base/stream.hpp"
#include "statistics/reproducible_sum.hpp"

namespace precessa::drivers {

/// Equal bins. Each holds its lower edge, and the last its upper one too, as in NumPy.
struct Axis {
  std::string name;  ///< of a column, or that after `cos_` or `log10_`
  std::vector<double> edges;
  std::size_t bins() const { return edges.size() - 1; }
};

using HistogramRequest = std::vector<Axis>;

Option histogram_option(std::vector<HistogramRequest>& requests);

class Histogram {
 public:
  /// Row i belongs to stop i % `stops`, and each stop has bins of its own.
  Histogram(HistogramRequest axes, io::Table const& columns, std::size_t stops, bool is_weighted);

  /// Only the rows at `places`, if those are given.
  void add(io::Table const& chunk, std::optional<io::Numbers> const& weights,
           std::optional<std::vector<std::size_t>> const& places = std::nullopt);

  /// Writes the sums, for `merge` on a histogram of the same kind.
  void save(io::Encoder& out) const;
  void merge(io::Decoder& in);
  void clear();

  std::string name() const;
  HistogramRequest const& axes() const { return axes_; }
  std::size_t stops() const { return stops_; }

  /// By stop, then by the first axis, then by the second.
  std::vector<std::uint64_t> counts() const;
  std::vector<double> weights() const;
  std::vector<double> squared_weights() const;

  std::uint64_t rows_outside() const { return counts_[cells_]; }
  /// Those that failed, or have NaN for a value, or a weight that is negative or not finite.
  std::uint64_t rows_left_out() const { return counts_[cells_ + 1]; }

 private:
  io::Array<std::size_t> cells_of(io::Table const& chunk,
                                  std::optional<io::Numbers> const& weights) const;
  std::vector<double> values_of(std::vector<ReproducibleSum> const& sums) const;

  HistogramRequest axes_;
  std::size_t stops_, cells_;
  std::vector<std::uint64_t> counts_;  ///< of the cells, the rows outside, and those left out
  std::vector<ReproducibleSum> weights_, squared_weights_;  ///< empty if every weight is 1
};

/// HDF5 gets a group for each, and CSV a row for each bin.
void write_histograms(std::string const& path, io::Provenance const& provenance,
                      std::vector<Histogram> const& histograms);

}  // namespace precessa::drivers
