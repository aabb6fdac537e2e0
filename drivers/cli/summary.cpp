#include "cli/summary.hpp"

#include "io/error.hpp"
#include "pipeline/quantities.hpp"

#include <cstdio>

namespace precessa::cli {

Summary::Summary(io::Table const& columns, std::optional<std::string> weights)
    : weights_(std::move(weights)) {
  if (weights_ && columns.find(*weights_) == nullptr) {
    throw io::Error("--weights: there is no column '{}'; there are: {}", *weights_,
                    columns.names());
  }
  if (!weights_ && columns.find("weight") != nullptr) weights_ = "weight";
  for (io::Column const& column : columns.columns) {
    if (column.name == "status") break;  // what follows is carried from the input
    bool const is_main =
        column.name == "theta1" || column.name == "theta2" || pipeline::is_quantity(column.name);
    if (is_main && std::holds_alternative<io::Numbers>(column.values)) {
      quantities_.push_back({column.name, {}});
    }
  }
}

void Summary::add(io::Table const& chunk) {
  std::optional<io::Numbers> weights;
  if (weights_) weights = io::numbers_in(chunk.find(*weights_)->values);
  for (auto& [name, moments] : quantities_)
    moments.add(io::numbers_in(chunk.find(name)->values), weights);
  rows_ += chunk.rows();
}

void Summary::print(pipeline::StatusLog const& log) const {
  for (std::size_t code = 0; code < std::size(status_table); ++code) {
    auto const status = static_cast<Status>(code);
    if (log.count(status) == 0) continue;
    fmt::print(stderr, "  {:<18}{:>12}{}\n", info(status).name, log.count(status),
               status == Status::ok ? "" : fmt::format("  {}", info(status).meaning));
  }
  if (rows_ == 0 || quantities_.empty()) return;
  fmt::print(stderr, "  {:<18}{:>12}{:>12}{}\n", "", "mean", "std. dev.",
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

void print_failures(pipeline::StatusLog const& log) {
  for (std::string const& message : log.first_failures())
    fmt::print(stderr, "precessa: {}\n", message);
  if (log.failures() == 0) return;
  fmt::print(stderr, "precessa: {} row{} failed; the column status has the cause\n", log.failures(),
             log.failures() == 1 ? "" : "s");
}

}  // namespace precessa::cli
