#include "commands/shared/targets.hpp"

#include "base/parallel.hpp"

#include <precessa/delay.hpp>
#include <precessa/masses.hpp>

#include <algorithm>

namespace precessa::drivers {

Stops::Stops(std::vector<Endpoint> stops, Schema const& schema)
    : stops_(std::move(stops)), places_(stops_.size()) {
  for (std::size_t i = 0; i < stops_.size(); ++i) {
    if (stops_[i].kind != Kind::column) continue;
    io::Column const* const column = schema.columns.find(stops_[i].column);
    if (column == nullptr) throw schema.lack_of(stops_[i].column);
    places_[i] = schema.columns.place_of(column->name);
    stops_[i] = resolved_column(stops_[i], *column, schema.file);
  }
  if (has(Kind::frequency)) schema.require_total_mass("A frequency needs");
  if (has(Kind::length) || has(Kind::period)) schema.require_total_mass();
}

bool Stops::has(Kind kind) const {
  return std::any_of(stops_.begin(), stops_.end(),
                     [kind](Endpoint const& stop) { return stop.kind == kind; });
}

Targets Stops::targets_in(Batch const& batch) const {
  std::size_t const rows = batch.rows();
  Targets targets{io::constant(rows, 0)};
  if (has_frequency()) {
    targets.frequency = io::constant(rows, 0);
    targets.total_mass = batch.schema.has(P::total_mass) ? batch.total_mass
                                                         : io::constant(rows, to_isco().total_mass);
  }
  io::Numbers const& mass = batch.source_mass;
  for (std::size_t i = 0; i < stops_.size(); ++i) {
    Endpoint const& stop = stops_[i];
    auto const& place = places_[i];
    io::Numbers const listed =
        place ? io::numbers_in(batch.table.columns[*place].values) : io::Numbers();
    for (std::size_t row = i; row < rows; row += stops_.size()) {
      double const value = place ? stop.value * listed[row] : stop.value;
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

StatusCodes Stops::notes_on(Results const& results, Batch const& batch) const {
  if (!batch.schema.has(P::total_mass) && !has(Kind::isco)) return {};
  return io::tabulate(batch.rows(), [&](std::size_t row) {
    return code_of(timing_note(orbit_in(results.start, row), orbit_in(results.end, row),
                               stops_[row % stops_.size()].kind == Kind::separation,
                               results.start.q[row], number_or_zero(batch.source_mass, row)));
  });
}

io::Column frequency_column(States const& ends) {
  io::Numbers const& v = ends.orbit.v;
  auto const frequency = [&](std::size_t row) {
    return v[row] > 0 ? orbital_frequency_at_speed(v[row]) : not_a_number;
  };
  return column_of(P::omega_ref, io::tabulate(v.size(), frequency));
}

}  // namespace precessa::drivers
