#include "steps/targets.hpp"

#include "io/parallel.hpp"

#include <precessa/delay.hpp>
#include <precessa/masses.hpp>

#include <algorithm>

namespace precessa::drivers {

using Kind = Endpoint::Kind;

Stops::Stops(std::vector<Endpoint> stops, io::Table const& columns, std::string file)
    : stops_(std::move(stops)), file_(std::move(file)) {
  for (Endpoint& stop : stops_) {
    if (stop.kind == Kind::column) stop = resolved_column(stop, columns, file_);
  }
}

bool Stops::has(Kind kind) const {
  return std::any_of(stops_.begin(), stops_.end(),
                     [kind](Endpoint const& stop) { return stop.kind == kind; });
}

Targets Stops::targets_in(io::Table const& chunk) const {
  std::size_t const rows = chunk.rows();
  Targets targets{io::constant(rows, 0)};
  if (has_frequency()) {
    targets.frequency = io::constant(rows, 0);
    targets.total_mass = has(Kind::frequency) || chunk.find("total_mass") != nullptr
                             ? total_masses(chunk, file_, "A frequency needs")
                             : io::constant(rows, to_isco().total_mass);
  }
  io::Numbers const mass =
      has(Kind::length) || has(Kind::period) ? source_masses(chunk, file_) : io::Numbers();

  for (std::size_t i = 0; i < stops_.size(); ++i) {
    Endpoint const& stop = stops_[i];
    io::Numbers const listed =
        stop.column.empty() ? io::Numbers() : required_numbers(chunk, stop.column, file_, "");
    for (std::size_t row = i; row < rows; row += stops_.size()) {
      double const value = stop.column.empty() ? stop.value : stop.value * listed[row];
      if (stop.kind == Kind::frequency) {
        targets.frequency[row] = value != 0 ? value : not_a_number;  // 0 would mean none
      } else if (stop.kind == Kind::isco) {
        targets.frequency[row] = frequency_at_speed(isco_speed, targets.total_mass[row]);
      } else {
        targets.separation[row] = stop.kind == Kind::length   ? value / mass[row]
                                  : stop.kind == Kind::period ? axis_from_period(value, mass[row])
                                                              : value;
      }
    }
  }
  return targets;
}

StatusCodes Stops::notes_on(Results const& results, io::Table const& chunk) const {
  bool const has_mass = chunk.find("total_mass") != nullptr;
  if (!has_mass && !has(Kind::isco)) return {};
  io::Numbers const mass = has_mass ? source_masses(chunk, file_) : io::Numbers();
  return io::tabulate(chunk.rows(), [&](std::size_t row) {
    Orbit<double> const start = orbit_in(results.start, row), end = orbit_in(results.end, row);
    // Who gives a start and a target alike, in M or in Hz, sees that one goes outwards.
    Endpoint const& stop = stops_[row % stops_.size()];
    bool const is_plain = stop.kind == Kind::separation || (start.v > 0 && end.v > 0);
    if (!is_plain && end.a < infinity && is_past(start, end)) return code_of(Status::past_target);
    return code_of(has_mass && outlasts_the_universe(start, end, results.start.q[row], mass[row])
                       ? Status::longer_than_universe
                       : Status::ok);
  });
}

io::Column frequency_column(States const& ends) {
  io::Numbers const& v = ends.orbit.v;
  auto const frequency = [&](std::size_t row) {
    return v[row] > 0 ? orbital_frequency_at_speed(v[row]) : not_a_number;
  };
  return {"omega_ref", io::tabulate(v.size(), frequency), "1/M"};
}

}  // namespace precessa::drivers
