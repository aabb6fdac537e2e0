#include "pipeline/state.hpp"

#include "io/error.hpp"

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

Options options_of(StateRequest& request) {
  return {{"--from", "WHERE", "Where the binaries are now, in place of the column r",
           [&request](std::string const& text) { request.from = where_from(text); }}};
}

Binaries take_state(io::Table& chunk, StateRequest const& request, std::string const& file) {
  Binaries binaries;
  std::vector<std::string> used;
  for_each_member(
      [&](std::string const& name, io::Numbers& values) {
        if (name == "r" && request.from) {
          values = separations_at(*request.from, chunk, file);
          return;
        }
        values = required_numbers(
            chunk, name, file,
            name == "r" ? "Add it, or say where the binaries start, as in --from 1000."
                        : "A binary needs q, chi1, chi2, theta1, theta2, deltaphi and r.");
        used.push_back(name);
      },
      binaries);
  auto const is_used = [&](io::Column const& column) {
    return std::find(used.begin(), used.end(), column.name) != used.end();
  };
  chunk.columns.erase(std::remove_if(chunk.columns.begin(), chunk.columns.end(), is_used),
                      chunk.columns.end());
  return binaries;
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
