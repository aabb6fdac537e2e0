// --where: which rows of a result are kept. It comes after all steps, so that every row keeps its
// number, and with that its draws and its bits.
#pragma once

#include "base/note.hpp"
#include "base/option.hpp"
#include "base/table.hpp"

namespace precessa::drivers {

/// The rows of a chunk that are kept.
struct KeptRows {
  io::Table table;
  std::optional<std::vector<std::size_t>> places;  ///< in the chunk; nothing without conditions
  std::size_t without_value = 0;  ///< rows that were left out for NaN or an empty cell
};

struct RowCondition {
  enum class Relation { equal, unequal, less, at_most, greater, at_least };

  std::string column;
  Relation relation;
  std::vector<std::string> values;  ///< only `equal` and `unequal` may have several
};

class Selection {
 public:
  Option option();

  std::vector<RowCondition> const& conditions() const { return conditions_; }
  bool keeps_all() const { return conditions_.empty(); }

  /// The rows that meet every condition. Throws if one does not fit the columns, even with no rows.
  KeptRows operator()(io::Table const& chunk) const;

 private:
  std::vector<RowCondition> conditions_;
};

/// The line that tells the user.
Note selection_report(std::uint64_t rows, std::uint64_t kept, std::uint64_t without_value);

}  // namespace precessa::drivers
