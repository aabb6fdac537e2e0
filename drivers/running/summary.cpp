#include "running/summary.hpp"

#include "schema/quantity_columns.hpp"

#include <cstdio>

namespace precessa::drivers {
namespace {

std::string rows_text(std::uint64_t rows) {
  return fmt::format("{} row{}", rows, rows == 1 ? "" : "s");
}

std::uint64_t gaps_in(io::Numbers const& values, io::Table const& chunk) {
  io::Column const* const status = chunk.find("status");
  auto const* const statuses = status ? std::get_if<io::Labels>(&status->values) : nullptr;
  std::uint64_t gaps = 0;
  for (std::size_t row = 0; statuses != nullptr && row < values.size(); ++row) {
    if (std::isnan(values[row]) && !status_table[statuses->codes[row]].is_failure) ++gaps;
  }
  return gaps;
}

}  // namespace

Summary::Summary(io::Table const& columns, std::size_t stops, SummaryRequest const& request)
    : weights_(weight_column(columns, request.weights)),
      stops_(stops),
      has_intervals_(!request.intervals.empty()),
      is_selective_(request.is_selective) {
  for (HistogramRequest const& axes : request.histograms) {
    histograms_.emplace_back(axes, columns, stops, weights_.has_value());
  }
  if (!request.has_moments) return;
  for (std::string const& name : request.intervals) {
    if (columns.find(name) != nullptr) statistics_.push_back({name, true});
  }
  if (has_intervals_) return;
  for (io::Column const& column : columns.columns) {
    if (column.name == "status") break;  // what follows is carried from the input
    bool const is_main = column.name == name_of(P::theta1) || column.name == name_of(P::theta2) ||
                         is_main_quantity(column.name);
    if ((is_main || !is_state_column(column.name)) &&
        std::holds_alternative<io::Numbers>(column.values)) {
      statistics_.push_back({column.name, is_main});
    }
  }
}

void Summary::add(io::Table const& chunk, KeptRows const& kept) {
  totals_.rows += chunk.rows();
  totals_.kept += kept.table.rows();
  totals_.without_value += kept.without_value;
  std::optional<io::Numbers> all_weights, weights;
  if (weights_) {
    all_weights = io::numbers_in(chunk.find(*weights_)->values);
    weights = kept.places ? io::numbers_in(kept.table.find(*weights_)->values) : all_weights;
    if (kept.places) totals_.all_weights.add(*all_weights);
    totals_.kept_weights.add(*weights);
  }
  for (Statistics& one : statistics_) {
    io::Numbers const values = io::numbers_in(kept.table.find(one.column)->values);
    one.gaps += gaps_in(values, kept.table);
    if (!one.is_main) continue;
    has_intervals_ ? one.quantiles.add(values, weights) : one.moments.add(values, weights);
  }
  for (Histogram& histogram : histograms_) histogram.add(chunk, all_weights, kept.places);
}

void Summary::add(StatusLog const& log, std::uint64_t first_row) {
  for (std::size_t code = 0; code < totals_.statuses.size(); ++code) {
    totals_.statuses[code] += log.count(static_cast<Status>(code));
  }
  for (Message const& message : log.first_failures()) add_message(first_row, message.text());
}

void Summary::add_message(std::uint64_t first_row, std::string const& message) {
  constexpr std::size_t most_messages = 5;
  auto const is_same = [&](auto const& entry) { return entry.second == message; };
  if (std::any_of(messages_.begin(), messages_.end(), is_same)) return;
  messages_.emplace(first_row, message);
  if (messages_.size() > most_messages) messages_.erase(std::prev(messages_.end()));
}

std::string Summary::saved() const {
  io::Encoder out;
  out.put(totals_);
  for (Statistics const& one : statistics_) {
    out.put(one.moments, one.gaps);
    one.quantiles.save(out);
  }
  for (Histogram const& histogram : histograms_) histogram.save(out);
  for (auto const& [first_row, message] : messages_) {
    out.put(first_row);
    out.put_text(message);
  }
  return out.bytes();
}

void Summary::merge(std::string const& saved) {
  io::Decoder in(saved);
  auto const other = in.get<Totals>();
  totals_.rows += other.rows;
  totals_.kept += other.kept;
  totals_.without_value += other.without_value;
  totals_.all_weights.add(other.all_weights);
  totals_.kept_weights.add(other.kept_weights);
  for (std::size_t code = 0; code < other.statuses.size(); ++code) {
    totals_.statuses[code] += other.statuses[code];
  }
  for (Statistics& one : statistics_) {
    one.moments.add(in.get<Moments>());
    one.gaps += in.get<std::uint64_t>();
    one.quantiles.merge(in);
  }
  for (Histogram& histogram : histograms_) histogram.merge(in);
  while (!in.at_end()) {
    auto const first_row = in.get<std::uint64_t>();
    add_message(first_row, in.get_text());
  }
}

void Summary::clear() {
  totals_ = {};
  for (Statistics& one : statistics_) one = {one.column, one.is_main};
  for (Histogram& histogram : histograms_) histogram.clear();
  messages_.clear();
}

std::uint64_t Summary::failures() const {
  std::uint64_t sum = 0;
  for (std::size_t code = 0; code < totals_.statuses.size(); ++code) {
    if (status_table[code].is_failure) sum += totals_.statuses[code];
  }
  return sum;
}

void Summary::print() const {
  for (std::size_t code = 0; code < totals_.statuses.size(); ++code) {
    auto const status = static_cast<Status>(code);
    if (totals_.statuses[code] == 0) continue;
    fmt::print(stderr, "  {:<21}{:>9}{}\n", info(status).name, totals_.statuses[code],
               status == Status::ok ? "" : "  " + explanation_of(status).text());
  }
  if (is_selective_ && totals_.kept > 0) print_selection();
  if (weights_ && totals_.kept > 0) {
    fmt::print(
        stderr, "  the column {} sums to {:.6g}{}{}\n", *weights_, totals_.kept_weights.sum(),
        is_selective_ ? fmt::format(" of {:.6g}", totals_.all_weights.sum()) : "",
        stops_ > 1 ? fmt::format(" over the {} stops, each of which counts in full", stops_) : "");
  }
  for (Histogram const& histogram : histograms_) {
    fmt::print(stderr,
               "  histogram of {}{}: {} rows outside its range, {} with no value or weight\n",
               histogram.name(), weights_ ? ", weighted by " + *weights_ : "",
               histogram.rows_outside(), histogram.rows_left_out());
  }
  print_statistics();
  for (Statistics const& one : statistics_) {
    if (one.gaps == 0) continue;
    fmt::print(stderr, "  {} is NaN in {} that did not fail; `precessa columns` says why\n",
               one.column, rows_text(one.gaps));
  }
}

void Summary::print_selection() const {
  fmt::print(stderr, "  {}\n",
             selection_report(totals_.rows, totals_.kept, totals_.without_value).line());
}

void Summary::print_statistics() const {
  std::size_t width = 0;
  for (Statistics const& one : statistics_) {
    if (one.is_main) width = std::max({width, one.column.size(), std::size_t{18}});
  }
  if (totals_.kept == 0 || width == 0) return;
  fmt::print(stderr, "  {:<{}}{}{}{}\n", "", width,
             has_intervals_ ? fmt::format("{:>12}{:>12}{:>12}", "median", "5%", "95%")
                            : fmt::format("{:>12}{:>12}", "mean", "std. dev."),
             stops_ > 1 ? fmt::format("  of the {} stops together", stops_) : "",
             weights_ ? "  weighted by " + *weights_ : "");
  for (auto const& [column, is_main, moments, quantiles, gaps] : statistics_) {
    if (!is_main) continue;
    std::uint64_t const rows = has_intervals_ ? quantiles.rows() : moments.rows();
    std::string const figures =
        rows == 0 ? fmt::format("  no row has a value{}", weights_ ? " and a weight" : "")
        : has_intervals_
            ? fmt::format("{:>12}{:>12}{:>12}", quantiles.at_percent(50), quantiles.at_percent(5),
                          quantiles.at_percent(95))
            : fmt::format("{:>12.5g}{:>12.5g}", moments.mean(), moments.standard_deviation());
    fmt::print(stderr, "  {:<{}}{}{}\n", column, width, figures,
               rows == 0 || rows == totals_.kept ? "" : "  over " + rows_text(rows));
  }
}

void Summary::print_warnings() const {
  if (is_selective_ && totals_.kept == 0 && totals_.rows > 0) print_selection();
  if (std::uint64_t const bad = totals_.kept_weights.bad_rows(); bad > 0) {
    fmt::print(stderr,
               "warning: in {}, the column {} is negative, infinite or not a number; no statistic "
               "or histogram counts such a row\n",
               rows_text(bad), *weights_);
  }
  for (auto const& message : messages_) fmt::print(stderr, "precessa: {}\n", message.second);
  if (failures() == 0) return;
  fmt::print(stderr, "precessa: {} failed; {}\n", rows_text(failures()),
             !histograms_.empty() ? "no histogram counts them"
             : is_selective_ ? "the column status has the cause, in any of them that --where kept"
                             : "the column status has the cause");
}

}  // namespace precessa::drivers
