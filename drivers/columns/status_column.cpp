#include "columns/status_column.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace precessa::drivers {
namespace {

/// The status `bad_X` blames the column X.
std::string blamed_cell(std::string_view status, io::Table const& input, std::size_t row) {
  std::string_view const prefix = "bad_";
  if (status.substr(0, prefix.size()) != prefix) return "";
  io::Column const* const column = input.find(status.substr(prefix.size()));
  if (column == nullptr) return "";
  constexpr int longest_shown = 40;
  return fmt::format(", column {} is '{:.{}}'", column->name, io::cell_text(column->values, row),
                     longest_shown);
}

}  // namespace

io::Column status_column(StatusCodes const& codes) {
  io::Labels labels{codes, {}};
  for (StatusInfo const& status : status_table) labels.names.emplace_back(status.name);
  return {"status", labels};
}

void overrule(StatusCodes const& codes, StatusCodes const& earlier) {
  for (std::size_t row = 0; row < earlier.size(); ++row) {
    if (status_table[earlier[row]].is_failure) codes[row] = earlier[row];
  }
}

StatusCodes graver(StatusCodes const& first, StatusCodes const& second) {
  if (first.size() == 0 || second.size() == 0) return first.size() == 0 ? second : first;
  StatusCodes codes(first.size());
  std::transform(first.begin(), first.end(), second.begin(), codes.begin(),
                 [](auto a, auto b) { return code_of(precessa::graver(Status{a}, Status{b})); });
  return codes;
}

void StatusLog::record(StatusCodes const& codes, io::Table const& input, std::string const& file,
                       std::uint64_t rows_per_binary) {
  constexpr std::size_t most_messages = 5;
  for (std::size_t row = 0; row < codes.size(); ++row) {
    ++counts_[codes[row]];
    StatusInfo const& status = status_table[codes[row]];
    if (!status.is_failure || messages_.size() == most_messages) continue;
    std::string const message =
        fmt::format("{}, row {}{}: {}", file, (input.first_row + row) / rows_per_binary + 1,
                    blamed_cell(status.name, input, row), status.meaning);
    if (messages_.empty() || messages_.back() != message) messages_.push_back(message);
  }
}

std::uint64_t StatusLog::failures() const {
  std::uint64_t sum = 0;
  for (std::size_t code = 0; code < counts_.size(); ++code) {
    if (status_table[code].is_failure) sum += counts_[code];
  }
  return sum;
}

}  // namespace precessa::drivers
