#include "columns/state_columns.hpp"

#include "io/error.hpp"
#include "io/parallel.hpp"

#include <algorithm>
#include <cmath>

namespace precessa::drivers {
namespace {

ColumnInfo const* find_state_column(std::string const& name) {
  auto const found = std::find_if(state_columns().begin(), state_columns().end(),
                                  [&](ColumnInfo const& column) { return column.name == name; });
  return found == state_columns().end() ? nullptr : &*found;
}

/// Leaves out the marked copies of the input's columns that `posterior` carries along.
std::string names_to_show(io::Table table) {
  auto const is_copy = [](io::Column const& column) {
    return column.name.rfind(input_mark, 0) == 0;
  };
  auto& columns = table.columns;
  columns.erase(std::remove_if(columns.begin(), columns.end(), is_copy), columns.end());
  return table.names();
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
      {"r", "M", "separation, above 1; may be inf"},
      {"a", "M", "semi-major axis; with e, it takes the place of r"},
      {"e", "1", "eccentricity, from 0 to below 1"},
      {semi_latus_rectum, "M",
       "a (1 - e^2), the r of the circular orbit with the same angular momentum; optional in an "
       "input"}};
  return columns;
}

bool is_state_column(std::string const& name) { return find_state_column(name) != nullptr; }

io::Numbers with_exact_end(io::Numbers const& angles, double end) {
  auto const is_rounded_up = [end](double angle) {
    double const size = abs(angle);
    if (!(size > end && size < end + 1)) return false;
    return static_cast<float>(size) == static_cast<float>(end) ||
           size == std::round(end * 1e4) / 1e4 || size == std::round(end * 1e6) / 1e6;
  };
  if (std::none_of(angles.begin(), angles.end(), is_rounded_up)) return angles;
  return io::tabulate(angles.size(), [&](std::size_t row) {
    return is_rounded_up(angles[row]) ? std::copysign(end, angles[row]) : angles[row];
  });
}

io::Numbers required_numbers(io::Table const& chunk, std::string const& name,
                             std::string const& file, std::string const& advice) {
  if (io::Column const* const column = chunk.find(name)) {
    io::Numbers numbers = io::numbers_in(column->values);
    if (name == "theta1" || name == "theta2") return with_exact_end(numbers, pi);
    return name == "deltaphi" ? with_exact_end(numbers, 2 * pi) : numbers;
  }
  throw io::Error("{} has no column '{}'; it has: {}.{}{}", file, name, names_to_show(chunk),
                  advice.empty() ? "" : " ", advice);
}

io::Numbers total_masses(io::Table const& chunk, std::string const& file, char const* needs) {
  return required_numbers(
      chunk, "total_mass", file,
      fmt::format("{} it, in solar masses: add the column, or give it as in --set total_mass=60",
                  needs));
}

io::Numbers source_masses(io::Table const& chunk, std::string const& file) {
  io::Column const* const source = chunk.find("total_mass_source");
  return source != nullptr ? io::numbers_in(source->values) : total_masses(chunk, file);
}

io::Numbers optional_numbers(io::Table const& chunk, std::string const& name) {
  io::Column const* const column = chunk.find(name);
  return column != nullptr ? io::numbers_in(column->values) : io::Numbers();
}

std::vector<io::Column> columns_of(States const& states, bool is_eccentric) {
  std::vector<io::Column> columns;
  auto const add = [&](std::string const& name, io::Numbers const& values) {
    columns.push_back({name, values, find_state_column(name)->unit});
  };
  Binary<io::Numbers> const circles{states.q, states.chi1, states.chi2, states.angles,
                                    states.orbit.a};
  for_each_member(add, circles);
  if (!is_eccentric) return columns;
  columns.back().name = "a";
  add("e", states.orbit.e);
  add(semi_latus_rectum, states.orbit.p);
  return columns;
}

}  // namespace precessa::drivers
