#include "pipeline/eccentric.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"

namespace precessa::pipeline {
namespace {

/// The power of sqrt(1 - e²) in a quantity. The orbit average of every torque has the third.
int power_of_axis_ratio(io::Column const& quantity) {
  if (quantity.unit == "rad/M") return 3;
  if (quantity.unit == "rad^2/M^2") return 6;
  return quantity.name == "tau" || quantity.name == "cycle_time" ? -3 : 0;
}

}  // namespace

Ellipses peters_ellipses(Snapshot const& start, io::Numbers const& a) {
  Ellipses end{a, io::Numbers(a.size()), io::Numbers(a.size())};
  io::for_each_row(a.size(), [&](std::size_t row) {
    Ellipse<double> const from = start.ellipse(row);
    bool const is_valid = validate(from).is(Status::ok) && a[row] > 1;
    Ellipse<double> const to =
        is_valid ? peters_ellipse(from, a[row]) : ellipse_of(a[row], not_a_number);
    end.e[row] = to.e;
    end.p[row] = to.p;
  });
  return end;
}

void note_parabolic(StatusCodes& status, Ellipses const& ellipses) {
  status =
      graver(status, io::tabulate(status.size(), [&](std::size_t row) {
               bool const is_limit = ellipses.a[row] == infinity && ellipses.e[row] > 0;
               return static_cast<std::uint8_t>(is_limit ? Status::parabolic_limit : Status::ok);
             }));
}

Harmonic harmonic_from(std::string const& text) {
  if (text == "wen") return {Harmonic::Kind::wen};
  if (text == "hamers") return {Harmonic::Kind::hamers};
  double const number = io::parse_number(text).value_or(0);
  if (number >= 1 && number < infinity) return {Harmonic::Kind::fixed, number};
  throw io::Error("'{}' is not a number from 1 up, wen or hamers", text);
}

double to_second_harmonic(Harmonic const& harmonic) {
  return 2 / harmonic.of(ellipse_of(1.0, 0.0));
}

io::Numbers separations_at_harmonic(Where const& stop, Harmonic const& harmonic,
                                    Snapshot const& start, std::size_t stops,
                                    io::Table const& paths, std::string const& file) {
  Where second = stop;
  second.value *= to_second_harmonic(harmonic);
  if (start.ellipses) second.model = eccentric_frequency_model;
  io::Numbers circular = separations_at(second, paths, file);
  if (!start.ellipses) return circular;
  io::Numbers const mass = total_masses(paths, file);
  StatusCodes const status = statuses_of_frequencies(io::constant(mass.size(), second.value), mass);
  return io::tabulate(mass.size(), [&](std::size_t row) {
    if (status_table[status[row]].is_failure) return not_a_number;
    Ellipse<double> const orbit = start.ellipse(row * stops);
    if (orbit.e == 0) return circular[row];
    return semi_major_axis_at_speed(speed_at_frequency(stop.value, mass[row]), harmonic,
                                    binary_in(start.binaries, row * stops), orbit);
  });
}

void slow_down(std::vector<io::Column>& quantities, Ellipses const& ellipses) {
  for (io::Column& quantity : quantities) {
    int const power = power_of_axis_ratio(quantity);
    if (power == 0) continue;
    io::Numbers const circular = io::numbers_in(quantity.values);
    quantity.values = io::tabulate(circular.size(), [&](std::size_t row) {
      Ellipse<double> const orbit{ellipses.a[row], ellipses.e[row], ellipses.p[row]};
      return circular[row] * std::pow(axis_ratio(orbit), power);
    });
  }
}

}  // namespace precessa::pipeline
