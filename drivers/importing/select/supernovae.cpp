#include "importing/select/supernovae.hpp"

#include "base/draws.hpp"
#include "importing/select/black_hole_rows.hpp"
#include "schema/units.hpp"

#include <fmt/format.h>

#include <precessa/spin_directions.hpp>

#include <unordered_map>

namespace precessa::drivers {
namespace {

struct Supernova {
  OrbitTurn turn;
  double star, time;
};

/// By the binary's key.
using Explosions = std::unordered_map<std::string, std::vector<Supernova>>;

bool has(io::Table const& table, Names names) {
  return !names.empty() && find_column(table, names) != nullptr;
}

io::Numbers numbers_or(double otherwise, io::Table const& chunk, Names names) {
  return has(chunk, names) ? io::numbers_in(find_column(chunk, names)->values)
                           : io::constant(chunk.rows(), otherwise);
}

/// Null if the file lacks the table, or that one of the columns.
std::unique_ptr<io::Source> table_with(io::Container& container, std::string_view table,
                                       std::vector<Names> const& columns) {
  std::vector<std::string> const tables = container.tables();
  if (table.empty() || std::count(tables.begin(), tables.end(), table) == 0) return nullptr;
  std::unique_ptr<io::Source> source = container.open(std::string(table));
  io::Table const there = source->read(0);
  auto const is_there = [&](Names names) { return has(there, names); };
  return std::all_of(columns.begin(), columns.end(), is_there) ? std::move(source) : nullptr;
}

double radians_per_unit(Supernovae const& names) {
  return find_unit(names.unit, Dimension::tilt).value_or(Unit{}).in_ours;
}

Explosions explosions_in(io::Source& log, Supernovae const& names) {
  double const unit = radians_per_unit(names);
  Explosions explosions;
  for (io::Table chunk; (chunk = log.read(rows_at_once)).rows() > 0;) {
    io::Column const& keys = *find_column(chunk, names.key);
    io::Numbers const theta = numbers_or(0, chunk, names.theta);
    io::Numbers const phi = numbers_or(0, chunk, names.phi), psi = numbers_or(0, chunk, names.psi);
    io::Numbers const star = numbers_or(not_a_number, chunk, names.star);
    io::Numbers const time = numbers_or(not_a_number, chunk, names.time);
    for (std::size_t i = 0; i < chunk.rows(); ++i) {
      std::vector<Supernova>& of_binary = explosions[key_at(keys, i)];
      if (star[i] == 0) continue;  // no supernova
      of_binary.push_back({{theta[i] * unit, phi[i] * unit, psi[i] * unit}, star[i], time[i]});
    }
  }
  return explosions;
}

/// The number of a supernova's row in the history serves as its time.
void take_times(Explosions& explosions, io::Source& history, Supernovae const& names) {
  for (io::Table chunk; (chunk = history.read(rows_at_once)).rows() > 0;) {
    io::Column const& keys = *find_column(chunk, names.key);
    io::Numbers const event = numbers_or(0, chunk, names.event);
    for (std::size_t i = 0; i < chunk.rows(); ++i) {
      double const star = event[i] - names.event_of_first_star + 1;
      if (star != 1 && star != 2) continue;
      for (Supernova& one : explosions[key_at(keys, i)]) {
        if (one.star == star) one.time = static_cast<double>(chunk.first_row + i);
      }
    }
  }
}

/// COSMIC with a negative kickflag writes the turn so far as theta, and no psi.
bool holds_running_totals(Explosions const& explosions, Supernovae const& names) {
  if (names.psi.empty()) return false;
  bool has_turn = false;
  for (auto const& entry : explosions) {
    for (Supernova const& one : entry.second) {
      if (one.turn.psi != 0) return false;
      has_turn = has_turn || one.turn.theta != 0;
    }
  }
  return has_turn;
}

struct Turns {
  double first = not_a_number, last = not_a_number, total = not_a_number;
  Angles<double> realigned{not_a_number, not_a_number, not_a_number};
};

/// NaN if there are over two supernovae, or their order is unknown.
Turns turns_of(std::vector<Supernova> const& supernovae, double drawn_psi) {
  if (supernovae.empty()) return {0, 0, 0, {0, 0, 0}};
  Supernova first = supernovae.front(), last = supernovae.back();
  bool const is_single = supernovae.size() == 1;
  if (supernovae.size() > 2 || (!is_single && std::isnan(first.time + last.time))) return {};
  if (last.time < first.time) std::swap(first, last);
  if (is_single) first.turn = {};
  first.turn.psi += drawn_psi;
  Angles<double> const normals = angles_of_earlier_normals(first.turn, last.turn);
  double const total = normals.theta1;
  // Stars that explode together have no time to realign.
  Angles<double> const realigned = last.star == 2 ? normals
                                   : last.star == 1
                                       ? Angles<double>{normals.theta2, total, -normals.deltaphi}
                                       : Angles<double>{total, total, 0};
  return {is_single ? last.turn.theta : first.turn.theta, last.turn.theta, total, realigned};
}

void add_turns(io::Table& chunk, Explosions const& explosions, bool has_totals,
               Supernovae const& names, std::uint64_t seed) {
  io::Numbers const psi = names.psi.empty()
                              ? draws("supernova_psi", {Distribution::Shape::uniform, -pi, pi},
                                      {seed, chunk.first_row, chunk.rows()})
                              : io::constant(chunk.rows(), 0);
  std::vector<Turns> turns(chunk.rows());
  io::Column const& keys = *find_column(chunk, names.key);
  for (std::size_t i = 0; i < turns.size(); ++i) {
    auto const found = explosions.find(key_at(keys, i));
    if (found != explosions.end()) turns[i] = turns_of(found->second, psi[i]);
  }
  auto const add = [&](std::string_view name, std::string_view unit, auto const& value_of) {
    if (chunk.find(name) != nullptr) return;
    io::Numbers const values(turns.size());
    std::transform(turns.begin(), turns.end(), values.begin(), value_of);
    chunk.columns.push_back({std::string(name), values, std::string(unit)});
  };
  double const unit = radians_per_unit(names);
  add(names.total, names.unit,
      [&](Turns const& t) { return (has_totals ? t.last : t.total) / unit; });
  if (has_totals) return;
  add("first_turn", "rad", [](Turns const& t) { return t.first; });
  add("last_turn", "rad", [](Turns const& t) { return t.last; });
  add("theta1_realigned", "rad", [](Turns const& t) { return t.realigned.theta1; });
  add("theta2_realigned", "rad", [](Turns const& t) { return t.realigned.theta2; });
  add("deltaphi_realigned", "rad", [](Turns const& t) { return t.realigned.deltaphi; });
}

}  // namespace

std::unique_ptr<io::Source> with_turns(std::unique_ptr<io::Source> source, io::Container& container,
                                       Supernovae const& names, std::uint64_t seed, Notes& notes) {
  auto const log = table_with(container, names.table, {names.key, names.theta});
  if (!log || !has(source->read(0), names.key)) return source;
  Explosions explosions = explosions_in(*log, names);
  if (!has(log->read(0), names.time)) {
    auto const history = table_with(container, names.history, {names.key, names.event});
    if (!history) {
      notes.push_back(indented(
          warning(Code::unused_column,
                  "the turns in {} are not used, as the file does not give the order of the "
                  "supernovae",
                  names.table)));
      return source;
    }
    take_times(explosions, *history, names);
  }
  notes.push_back(indented(
      remark(Code::origin, "{} is added from the angles in {}{}", names.total, names.table,
             names.psi.empty() ? ", with a uniform draw for the direction of the last turn" : "")));
  bool const has_totals = holds_running_totals(explosions, names);
  return io::changed(std::move(source), [=, all = std::move(explosions)](io::Table& chunk) {
    add_turns(chunk, all, has_totals, names, seed);
  });
}

}  // namespace precessa::drivers
