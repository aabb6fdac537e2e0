// The status column, and what to tell the user of it.
#pragma once

#include "schema/schema.hpp"

#include <precessa/status.hpp>

#include <array>
#include <iterator>

namespace precessa::drivers {

using StatusCodes = io::Array<std::uint8_t>;

constexpr std::uint8_t code_of(Status status) { return static_cast<std::uint8_t>(status); }

io::Column status_column(StatusCodes const& codes);

/// Replaces `codes` where `earlier`, which may be empty, has a failure.
void overrule(StatusCodes const& codes, StatusCodes const& earlier);

/// The library's `graver` for each row. Either may be empty.
StatusCodes graver(StatusCodes const& first, StatusCodes const& second);

/// Its meaning, and the options that help.
Message explanation_of(Status status);

/// Counts the statuses of a run, and keeps a message for each of its first failed rows.
class StatusLog {
 public:
  /// `input` has the row that each code came from; `rows_per_binary` of them are the same binary.
  void record(StatusCodes const& codes, io::Table const& input, Schema const& schema,
              std::uint64_t rows_per_binary = 1);

  std::uint64_t count(Status status) const { return counts_[static_cast<std::size_t>(status)]; }
  std::uint64_t failures() const;
  std::vector<Message> const& first_failures() const { return messages_; }

 private:
  std::array<std::uint64_t, std::size(status_table)> counts_{};
  std::vector<Message> messages_;
};

}  // namespace precessa::drivers
