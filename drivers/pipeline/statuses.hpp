// The status column, and what to tell the user of it.
#pragma once

#include "io/table.hpp"

#include <precessa/status.hpp>

#include <array>
#include <iterator>
#include <optional>

namespace precessa::pipeline {

using StatusCodes = io::Array<std::uint8_t>;

io::Column status_column(StatusCodes const& codes);

/// Replaces `codes` where `earlier`, which came from an earlier step, has a failure.
void overrule(StatusCodes const& codes, std::optional<StatusCodes> const& earlier);

/// For each row the status that says more, or `first` if they rank alike. From least to most: ok,
/// below_r10, other notes, tolerance_missed, and the failures that leave no values.
StatusCodes graver(StatusCodes const& first, StatusCodes const& second);

/// Counts the statuses of a run, and keeps a message for each of its first failed rows.
class StatusLog {
 public:
  /// `input` has the row that each code came from; `rows_per_binary` of them are the same binary.
  void record(StatusCodes const& codes, io::Table const& input, std::string const& file,
              std::uint64_t rows_per_binary = 1);

  std::uint64_t count(Status status) const { return counts_[static_cast<std::size_t>(status)]; }
  std::uint64_t failures() const;
  std::vector<std::string> const& first_failures() const { return messages_; }

 private:
  std::array<std::uint64_t, std::size(status_table)> counts_{};
  std::vector<std::string> messages_;
};

}  // namespace precessa::pipeline
