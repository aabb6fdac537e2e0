#include "schema/batch.hpp"

#include "base/parallel.hpp"

#include <precessa/at_frequency.hpp>
#include <precessa/conversions.hpp>

#include <algorithm>

namespace precessa::drivers {
namespace {

/// That of a star is NaN where the table does not give it.
io::Numbers lambdas_of(Batch const& batch, int body) {
  io::Numbers lambda = with_exact_edges(batch.numbers(of_hole(P::lambda_1, body)), P::lambda_1);
  io::Numbers const is_star = batch.numbers(of_hole(P::is_neutron_star_1, body));
  if (is_star.size() == 0) return lambda;
  return io::tabulate(is_star.size(), [&](std::size_t row) {
    double const given = number_or_zero(lambda, row);
    return given == 0 && is_star[row] != 0 ? not_a_number : given;
  });
}

}  // namespace

Batch::Batch(io::Table chunk, Schema const& columns) : schema(columns), table(std::move(chunk)) {
  auto const spins = [&](Parameter p) { return with_exact_edges(numbers(p), p); };
  starts = {numbers(P::q), spins(P::chi1), spins(P::chi2), {}, {}};
  starts.orbit.a = numbers(schema.is_eccentric ? P::a : P::r);
  if (schema.has_angles) {
    auto const angles = [&](Parameter p) { return with_exact_end(numbers(p), info(p).high); };
    starts.angles = {angles(P::theta1), angles(P::theta2), angles(P::deltaphi)};
  } else {
    ConservedForm const form{schema.has(P::kappa_tilde), schema.has(P::deltachi)};
    conserved = {form, numbers(P::chieff), numbers(form.kappa_is_tilde ? P::kappa_tilde : P::kappa),
                 numbers(P::deltachi)};
  }
  total_mass = numbers(P::total_mass);
  source_mass = schema.has(P::total_mass_source) ? numbers(P::total_mass_source) : total_mass;
  matter = {lambdas_of(*this, 1), lambdas_of(*this, 2), numbers(P::quadrupole_1),
            numbers(P::quadrupole_2)};
  if (schema.is_eccentric) read_ellipses();
  read_speeds();
}

io::Numbers Batch::numbers(Parameter parameter) const {
  auto const place = schema.places.find(parameter);
  if (place == schema.places.end()) return {};
  return io::numbers_in(table.columns[place->second].values);
}

/// A row with a bad orbit has p = NaN.
void Batch::read_ellipses() {
  Orbit<io::Numbers>& orbits = starts.orbit;
  orbits.e = numbers(P::e);
  orbits.p = io::Numbers(rows());
  io::Numbers const stated = numbers(P::semi_latus_rectum);
  of_ellipses = io::tabulate(rows(), [&](std::size_t i) {
    Orbit<double> const orbit =
        eccentric_orbit(orbits.a[i], orbits.e[i], number_or_zero(stated, i));
    Status const status = status_of(validate(orbit));
    orbits.p[i] = status == Status::ok ? orbit.p : not_a_number;
    return code_of(status);
  });
}

/// A frequency that is not that of the row's separation is passed over.
void Batch::read_speeds() {
  if (schema.has(P::f_ref) && schema.has(P::total_mass)) {
    hertz_ = numbers(P::f_ref);
    hertz_mass_ = total_mass;
  } else {
    io::Numbers const omega = numbers(P::omega_ref);
    hertz_ = io::tabulate(omega.size(), [&](std::size_t i) {
      return convert(Conversion::frequency_for_one_solar_mass, &omega[i], {});
    });
    hertz_mass_ = io::constant(omega.size(), 1);
  }
  if (hertz_.size() == 0) return;
  States& s = starts;
  auto const agrees = [&](std::size_t i, double v) {
    Binary<double> binary{s.q[i], s.chi1[i], s.chi2[i], {pi / 2, pi / 2, 0}, s.orbit.a[i]};
    if (!conserved) binary.angles = angles_in(s.angles, i);
    return schema.is_eccentric ? is_at_speed(binary, s.orbit.e[i], v) : is_at_speed(binary, v);
  };
  s.orbit.v = io::Numbers(rows());
  of_frequencies = io::tabulate(rows(), [&](std::size_t i) {
    double const v = stated_speed(i);
    bool const counts = schema.is_at_frequency || std::isnan(s.orbit.a[i]) || agrees(i, v);
    s.orbit.v[i] = counts ? v : 0;
    Status const status = counts ? validate_speed(v, hertz_mass_[i]) : Status::ok;
    // The frequency is then to blame for the missing axis.
    if (is_failure(status) && schema.is_eccentric) of_ellipses[i] = code_of(Status::ok);
    return code_of(status);
  });
}

void check_frequency_agrees(Batch const& batch) {
  if (batch.schema.is_at_frequency) return;
  if (batch.schema.has(P::f_ref)) batch.schema.require_total_mass();
  io::Numbers const& given = batch.starts.orbit.a;
  for (std::size_t row = 0; row < batch.starts.orbit.v.size(); ++row) {
    double const r = separation_at_speed(batch.stated_speed(row), batch.starts.q[row]);
    if (!(abs(r / given[row] - 1) > frequency_agreement)) continue;
    std::string const& name = name_of(batch.schema.has(P::f_ref) ? P::f_ref : P::omega_ref);
    throw io::Error("{} has r = {:.6g}, but its {} means r = {:.6g}: choose with {} or {}",
                    batch.schema.file, given[row], name, r, Remedy{Flag("from", "column:r")},
                    Remedy{{"map", name, name}});
  }
}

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

io::Numbers with_exact_edges(io::Numbers const& values, Parameter parameter) {
  ParameterInfo const& range = info(parameter);
  bool const is_open = range.role == Role::start || range.role == Role::eccentricity;
  if (range.dimension != Dimension::number || is_open) return values;
  // Two steps of single precision, or what a difference leaves in double precision.
  auto const slack = [](double edge) {
    return edge == 0 ? 1e-12 : abs(edge) <= 1 ? 2.4e-7 * abs(edge) : 0;
  };
  double const low = range.low, high = range.high;
  double const lowest = low > 0 ? low : low - slack(low), highest = high + slack(high);
  auto const is_just_outside = [=](double x) {
    return (x < low && x >= lowest) || (x > high && x <= highest);
  };
  if (std::none_of(values.begin(), values.end(), is_just_outside)) return values;
  return io::tabulate(values.size(), [&](std::size_t row) {
    return is_just_outside(values[row]) ? std::clamp(values[row], low, high) : values[row];
  });
}

std::vector<io::Column> columns_of(States const& s, bool is_eccentric) {
  std::vector<io::Column> columns{column_of(P::q, s.q),
                                  column_of(P::chi1, s.chi1),
                                  column_of(P::chi2, s.chi2),
                                  column_of(P::theta1, s.angles.theta1),
                                  column_of(P::theta2, s.angles.theta2),
                                  column_of(P::deltaphi, s.angles.deltaphi),
                                  column_of(is_eccentric ? P::a : P::r, s.orbit.a)};
  if (!is_eccentric) return columns;
  columns.push_back(column_of(P::e, s.orbit.e));
  columns.push_back(column_of(P::semi_latus_rectum, s.orbit.p));
  return columns;
}

}  // namespace precessa::drivers
