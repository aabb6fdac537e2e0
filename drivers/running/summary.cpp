#include "running/summary.hpp"

#include "columns/quantity_columns.hpp"
#include "io/error.hpp"
#include "io/number_text.hpp"

#include <cstdio>

namespace precessa::drivers {

Summary::Summary(io::Table const& columns, std::size_t stops, SummaryRequest const& request)
    : weights_(request.weights), stops_(stops) {
  if (weights_ && columns.find(*weights_) == nullptr) {
    throw io::Error("--weights: there is no column '{}'; there are: {}", *weights_,
                    columns.names());
  }
  if (!weights_ && columns.find("weight") != nullptr) weights_ = "weight";
  for (io::Column const& column : columns.columns) {
    if (!weights_ && io::lower_case(column.name) == "weight") weights_ = column.name;
  }
  for (HistogramRequest const& axes : request.histograms) {
    histograms_.emplace_back(axes, columns, stops, weights_.has_value());
  }
  if (!request.has_moments) return;
  for (io::Column const& column : columns.columns) {
    if (column.name == "status") break;  // what follows is carried from the input
    bool const is_main =
        column.name == "theta1" || column.name == "theta2" || is_quantity(column.name);
    if (is_main && std::holds_alternative<io::Numbers>(column.values)) {
      quantities_.push_back({column.name, {}});
    }
  }
}

void Summary::add(io::Table const& chunk) {
  if (quantities_.empty() && histograms_.empty()) return;
  std::optional<io::Numbers> weights;
  if (weights_) weights = io::numbers_in(chunk.find(*weights_)->values);
  for (auto& [name, moments] : quantities_)
    moments.add(io::numbers_in(chunk.find(name)->values), weights);
  for (Histogram& histogram : histograms_) histogram.add(chunk, weights);
  rows_ += chunk.rows();
}

void Summary::add(StatusLog const& log, std::uint64_t first_row) {
  for (std::size_t code = 0; code < counts_.size(); ++code) {
    counts_[code] += log.count(static_cast<Status>(code));
  }
  for (std::string const& message : log.first_failures()) add_message(first_row, message);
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
  out.put(rows_, counts_);
  for (auto const& quantity : quantities_) out.put(quantity.second);
  for (Histogram const& histogram : histograms_) histogram.save(out);
  for (auto const& [first_row, message] : messages_) {
    out.put(first_row);
    out.put_text(message);
  }
  return out.bytes();
}

void Summary::merge(std::string const& saved) {
  io::Decoder in(saved);
  rows_ += in.get<std::uint64_t>();
  for (std::uint64_t& count : counts_) count += in.get<std::uint64_t>();
  for (auto& quantity : quantities_) quantity.second.add(in.get<Moments>());
  for (Histogram& histogram : histograms_) histogram.merge(in);
  while (!in.at_end()) {
    auto const first_row = in.get<std::uint64_t>();
    add_message(first_row, in.get_text());
  }
}

void Summary::clear() {
  rows_ = 0;
  counts_ = {};
  for (auto& quantity : quantities_) quantity.second = {};
  for (Histogram& histogram : histograms_) histogram.clear();
  messages_.clear();
}

std::uint64_t Summary::failures() const {
  std::uint64_t sum = 0;
  for (std::size_t code = 0; code < counts_.size(); ++code) {
    if (status_table[code].is_failure) sum += counts_[code];
  }
  return sum;
}

void Summary::print() const {
  for (std::size_t code = 0; code < std::size(status_table); ++code) {
    auto const status = static_cast<Status>(code);
    if (counts_[code] == 0) continue;
    fmt::print(stderr, "  {:<18}{:>12}{}\n", info(status).name, counts_[code],
               status == Status::ok ? "" : fmt::format("  {}", info(status).meaning));
  }
  for (Histogram const& histogram : histograms_) {
    fmt::print(stderr, "  histogram of {}: {} rows outside its range, {} with no value or weight\n",
               histogram.name(), histogram.rows_outside(), histogram.rows_left_out());
  }
  if (rows_ == 0 || quantities_.empty()) return;
  fmt::print(stderr, "  {:<18}{:>12}{:>12}{}{}\n", "", "mean", "std. dev.",
             stops_ > 1 ? fmt::format("  of the {} stops together", stops_) : "",
             weights_ ? "  weighted by " + *weights_ : "");
  for (auto const& [name, moments] : quantities_) {
    if (moments.rows() == 0) {
      fmt::print(stderr, "  {:<18}  no row has a value{}\n", name, weights_ ? " and a weight" : "");
      continue;
    }
    fmt::print(stderr, "  {:<18}{:>12.5g}{:>12.5g}{}\n", name, moments.mean(),
               moments.standard_deviation(),
               moments.rows() == rows_ ? "" : fmt::format("  over {} rows", moments.rows()));
  }
}

void Summary::print_failures() const {
  for (auto const& message : messages_) fmt::print(stderr, "precessa: {}\n", message.second);
  if (failures() == 0) return;
  fmt::print(stderr, "precessa: {} row{} failed; {}\n", failures(), failures() == 1 ? "" : "s",
             histograms_.empty() ? "the column status has the cause" : "no histogram counts them");
}

}  // namespace precessa::drivers
