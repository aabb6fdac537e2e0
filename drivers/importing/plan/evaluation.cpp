#include "importing/plan/evaluation.hpp"

#include "base/draws.hpp"
#include "base/parallel.hpp"
#include "schema/batch.hpp"

#include <precessa/at_frequency.hpp>

namespace precessa::drivers {

io::Numbers Evaluation::operator()(Slot slot) {
  if (auto const& known = values_[slot]) return *known;
  Operation const& operation = plan_.operations[slot];
  std::size_t const rows = chunk_.rows();
  io::Overloaded const run{
      [&](Operation::Read const& read) {
        return io::numbers_in(chunk_.columns[read.column].values);
      },
      [&](Operation::Constant const& constant) { return io::constant(rows, constant.value); },
      [&](Operation::Draw const& draw) {
        return draws(name_of(draw.stream), draw.distribution, {seed_, chunk_.first_row, rows});
      },
      [&](Operation::Convert const& action) { return convert_all(action); },
      [&](Operation::AtFrequency const& action) {
        place_all(action);
        return (*this)(slot);
      }};
  io::Numbers values = std::visit(run, operation.action);
  if (operation.factor != 1 || operation.offset != 0) {
    values = io::tabulate(
        rows, [&](std::size_t i) { return values[i] * operation.factor - operation.offset; });
  }
  Parameter const p = operation.result;
  if (p != P::none && info(p).is_angle() &&
      !std::holds_alternative<Operation::Convert>(operation.action)) {
    values = with_exact_end(values, info(p).high);
  }
  if (p != P::none) values = with_exact_edges(values, p);
  values_[slot] = values;
  return values;
}

io::Numbers Evaluation::convert_all(Operation::Convert const& action) {
  if (action.conversion == Conversion::angle_or_zero_without_spin) {  // which changes only NaN
    io::Numbers angles = (*this)(action.arguments[0]);
    if (std::none_of(angles.begin(), angles.end(), [](double x) { return x != x; })) return angles;
  }
  struct Argument {
    io::Numbers values;
    ParameterInfo const* range;
  };
  std::vector<Argument> arguments;
  for (std::size_t i = 0; i < action.count; ++i) {
    Slot const slot = action.arguments[i];
    arguments.push_back(
        {(*this)(slot), action.checks_ranges ? &info(plan_.operations[slot].result) : nullptr});
  }
  Cosmology const cosmology = plan_.cosmology ? plan_.cosmology->cosmology : Cosmology{};
  return io::tabulate(chunk_.rows(), [&](std::size_t row) {
    double x[most_conversion_arguments] = {};
    for (std::size_t i = 0; i < action.count; ++i) {
      x[i] = arguments[i].values[row];
      if (action.checks_ranges && !arguments[i].range->allows(x[i])) return not_a_number;
    }
    return convert(action.conversion, x, cosmology);
  });
}

void Evaluation::place_all(Operation::AtFrequency const& action) {
  Binary<io::Numbers> given;
  for_each_member([&](char const*, io::Numbers& to, Slot slot) { to = (*this)(slot); }, given,
                  action.binary);
  io::Numbers const e = (*this)(action.e), hertz = (*this)(action.frequency),
                    mass = (*this)(action.total_mass);
  std::size_t const rows = chunk_.rows();
  io::Numbers const r(rows), theta1(rows), theta2(rows), deltaphi(rows);
  io::for_each_row(rows, [&](std::size_t i) {
    Binary<double> const binary{given.q[i], given.chi1[i], given.chi2[i],
                                angles_in(given.angles, i), given.r[i]};
    BinaryState<double> const state =
        plan_.is_eccentric ? eccentric_state_at_frequency(binary, e[i], hertz[i], mass[i])
                           : state_at_frequency(binary, hertz[i], mass[i], plan_.frequency_model);
    r[i] = state.orbit.a;
    theta1[i] = state.angles.theta1;
    theta2[i] = state.angles.theta2;
    deltaphi[i] = state.angles.deltaphi;
  });
  Slot slot = action.first;
  for (io::Numbers const& values : {r, theta1, theta2, deltaphi}) values_[slot++] = values;
}

io::Table Evaluation::converted() {
  io::Table table{plan_.schema.columns.columns, chunk_.first_row};
  for (std::size_t i = 0; i < plan_.cells.size(); ++i) {
    auto const [from, place] = plan_.cells[i];
    io::Values& values = table.columns[i].values;
    if (from == Cells::From::input) values = chunk_.columns[place].values;
    if (from == Cells::From::operation) values = (*this)(place);
    if (from != Cells::From::frequency_model) continue;
    io::Labels model{io::Array<std::uint8_t>(chunk_.rows()), {name_of(plan_.frequency_model)}};
    std::fill(model.codes.begin(), model.codes.end(), 0);
    values = model;
  }
  return table;
}

}  // namespace precessa::drivers
