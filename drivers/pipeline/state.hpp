// Between the columns of a table and the state that kernels take.
#pragma once

#include "io/table.hpp"
#include "pipeline/statuses.hpp"

#include <precessa/binary.hpp>

#include <optional>

namespace precessa::pipeline {

struct ColumnInfo {
  std::string name, unit, meaning;
};

/// The columns that say what a binary is.
std::vector<ColumnInfo> const& state_columns();

bool is_state_column(std::string const& name);

/// The column as numbers. If there is none, the error lists those that there are, then `advice`.
io::Numbers required_numbers(io::Table const& chunk, std::string const& name,
                             std::string const& file, std::string const& advice);

using Binaries = Binary<io::Numbers>;

struct State {
  Binaries binaries;
  std::vector<io::Column> others;         ///< the columns that are not part of it
  std::optional<StatusCodes> failures{};  ///< of rows whose columns describe no binary
};

State state_of(io::Table const& chunk, std::string const& file);

/// With their names and units.
std::vector<io::Column> columns_of(Binaries const& binaries);

}  // namespace precessa::pipeline
