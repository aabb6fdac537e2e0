#include "pipeline/state.hpp"

#include "io/error.hpp"
#include "pipeline/angles.hpp"

#include <algorithm>

namespace precessa::pipeline {
namespace {

ColumnInfo const* find_state_column(std::string const& name) {
  auto const found = std::find_if(state_columns().begin(), state_columns().end(),
                                  [&](ColumnInfo const& column) { return column.name == name; });
  return found == state_columns().end() ? nullptr : &*found;
}

}  // namespace

std::vector<ColumnInfo> const& state_columns() {
  static std::vector<ColumnInfo> const columns{
      {"q", "1", "mass ratio m2/m1; either hole may be the heavier"},
      {"chi1", "1", "dimensionless spin of hole 1, from 0 to 1"},
      {"chi2", "1", "dimensionless spin of hole 2, from 0 to 1"},
      {"theta1", "rad", "tilt of spin 1 from the orbital angular momentum, from 0 to pi"},
      {"theta2", "rad", "tilt of spin 2 from the orbital angular momentum, from 0 to pi"},
      {"deltaphi", "rad", "azimuth of spin 2 minus that of spin 1, in the orbital plane"},
      {"r", "M", "separation, above 1; may be inf"}};
  return columns;
}

bool is_state_column(std::string const& name) { return find_state_column(name) != nullptr; }

io::Numbers required_numbers(io::Table const& chunk, std::string const& name,
                             std::string const& file, std::string const& advice) {
  if (io::Column const* const column = chunk.find(name)) return io::numbers_in(column->values);
  throw io::Error("{} has no column '{}'; it has: {}.{}{}", file, name, chunk.names(),
                  advice.empty() ? "" : " ", advice);
}

State state_of(io::Table const& chunk, std::string const& file) {
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file,
                            "A binary needs q, chi1, chi2, theta1, theta2, deltaphi and r.");
  };
  State state{{numbers("q"),
               numbers("chi1"),
               numbers("chi2"),
               {},
               required_numbers(chunk, "r", file,
                                "Add it, or say where the binaries start, as in --from 1000.")},
              {}};
  read_angles(state, chunk, file);
  std::copy_if(chunk.columns.begin(), chunk.columns.end(), std::back_inserter(state.others),
               [](io::Column const& column) { return !is_state_column(column.name); });
  return state;
}

std::vector<io::Column> columns_of(Binaries const& binaries) {
  std::vector<io::Column> columns;
  for_each_member(
      [&](std::string const& name, io::Numbers const& values) {
        columns.push_back({name, values, find_state_column(name)->unit});
      },
      binaries);
  return columns;
}

}  // namespace precessa::pipeline
