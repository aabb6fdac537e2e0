#include "pipeline/state.hpp"

#include "io/error.hpp"
#include "io/parallel.hpp"
#include "pipeline/angles.hpp"

#include <algorithm>
#include <cmath>

namespace precessa::pipeline {
namespace {

ColumnInfo const* find_state_column(std::string const& name) {
  auto const found = std::find_if(state_columns().begin(), state_columns().end(),
                                  [&](ColumnInfo const& column) { return column.name == name; });
  return found == state_columns().end() ? nullptr : &*found;
}

/// Sets the orbits of `state`. A row with a bad one fails, and has r = NaN.
void read_ellipses(State& state, io::Table const& chunk, std::string const& file) {
  Ellipses orbits{
      required_numbers(chunk, "a", file, ""),
      required_numbers(chunk, "e", file,
                       "A semi-major axis needs it; for circular orbits, name the column r."),
      io::Numbers(chunk.rows())};
  io::Column const* const column = chunk.find(semi_latus_rectum);
  io::Numbers const stated = column != nullptr ? io::numbers_in(column->values) : io::Numbers();
  StatusCodes const failures(chunk.rows());
  for (std::size_t row = 0; row < chunk.rows(); ++row) {
    Ellipse<double> orbit = ellipse_of(orbits.a[row], orbits.e[row]);
    // A stated p only supplies the digits that e has lost; a and e decide.
    if (column != nullptr && orbit.e > 0 &&
        abs(stated[row] / orbit.a + square(orbit.e) - 1) < 4 * machine_epsilon) {
      orbit.p = stated[row];
    }
    Status const status = status_of(validate(orbit));
    failures[row] = static_cast<std::uint8_t>(status);
    orbits.p[row] = status == Status::ok ? orbit.p : not_a_number;
  }
  state.binaries.r = orbits.p;
  state.ellipses = orbits;
  state.failures = failures;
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
  throw io::Error("{} has no column '{}'; it has: {}.{}{}", file, name, chunk.names(),
                  advice.empty() ? "" : " ", advice);
}

io::Numbers total_masses(io::Table const& chunk, std::string const& file) {
  return required_numbers(chunk, "total_mass", file, "Physical units need it, in solar masses.");
}

State state_of(io::Table const& chunk, std::string const& file, kernels::Settings const& settings) {
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file,
                            "A binary needs q, chi1, chi2, theta1, theta2, deltaphi and r.");
  };
  State state{{numbers("q"), numbers("chi1"), numbers("chi2"), {}, {}}, {}};
  if (chunk.find("r") == nullptr && chunk.find("a") != nullptr) {
    read_ellipses(state, chunk, file);
  } else {
    state.binaries.r = required_numbers(
        chunk, "r", file, "Add it, or say where the binaries start, as in --from 1000.");
  }
  read_angles(state, chunk, file, settings);

  io::Table const taken{columns_of(state.binaries, state.ellipses)};
  std::copy_if(chunk.columns.begin(), chunk.columns.end(), std::back_inserter(state.others),
               [&](io::Column const& column) {
                 return taken.find(column.name) == nullptr || column.name == semi_latus_rectum;
               });
  return state;
}

std::vector<io::Column> columns_of(Binaries const& binaries,
                                   std::optional<Ellipses> const& ellipses) {
  std::vector<io::Column> columns;
  auto const add = [&](std::string const& name, io::Numbers const& values) {
    if (name != "r" || !ellipses) columns.push_back({name, values, find_state_column(name)->unit});
  };
  for_each_member(add, binaries);
  if (ellipses) {
    add("a", ellipses->a);
    add("e", ellipses->e);
    add(semi_latus_rectum, ellipses->p);
  }
  return columns;
}

}  // namespace precessa::pipeline
