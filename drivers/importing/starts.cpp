#include "importing/starts.hpp"

#include "io/error.hpp"
#include "io/parallel.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

bool has(io::Table const& chunk, char const* name) { return chunk.find(name) != nullptr; }

/// Empty if there is no such column.
io::Numbers optional_numbers(io::Table const& chunk, char const* name) {
  return has(chunk, name) ? io::numbers_in(chunk.find(name)->values) : io::Numbers();
}

/// A row with a bad orbit has p = NaN.
void read_ellipses(Starts& starts, io::Table const& chunk, std::string const& file) {
  Orbit<io::Numbers>& orbits = starts.states.orbit;
  orbits.a = required_numbers(chunk, "a", file, "");
  orbits.e = required_numbers(
      chunk, "e", file, "A semi-major axis needs it; for circular orbits, name the column r.");
  orbits.p = io::Numbers(chunk.rows());
  io::Numbers const stated = optional_numbers(chunk, semi_latus_rectum);
  starts.of_ellipses = io::tabulate(chunk.rows(), [&](std::size_t row) {
    Orbit<double> const orbit =
        eccentric_orbit(orbits.a[row], orbits.e[row], stated.size() > 0 ? stated[row] : 0);
    Status const status = status_of(validate(orbit));
    orbits.p[row] = status == Status::ok ? orbit.p : not_a_number;
    return code_of(status);
  });
}

/// A bad frequency does not fail a row that has a separation anyway.
void read_circles(Starts& starts, io::Table const& chunk, std::string const& file) {
  Orbit<io::Numbers>& orbits = starts.states.orbit;
  orbits.a = required_numbers(chunk, "r", file,
                              "Add it, or say where the binaries start, as in --from 1000.");
  if (!has(chunk, "f_ref") || !has(chunk, "total_mass")) return;
  io::Numbers const frequency = optional_numbers(chunk, "f_ref"), mass = total_masses(chunk, file);
  orbits.v = io::Numbers(chunk.rows());
  starts.of_frequencies = io::tabulate(chunk.rows(), [&](std::size_t row) {
    orbits.v[row] = orbital_speed(frequency[row], mass[row]);
    Status const status = validate_speed(orbits.v[row], mass[row]);
    return code_of(is_failure(status) && !std::isnan(orbits.a[row]) ? Status::ok : status);
  });
}

void read_directions(Starts& starts, io::Table const& chunk, std::string const& file) {
  ConservedForm const form{has(chunk, "kappa_tilde"), has(chunk, "deltachi")};
  bool const has_angle = has(chunk, "theta1") || has(chunk, "theta2") || has(chunk, "deltaphi");
  if (!has_angle && has(chunk, "chieff") && (form.kappa_is_tilde || has(chunk, "kappa"))) {
    starts.conserved = {form, optional_numbers(chunk, "chieff"),
                        optional_numbers(chunk, form.kappa_is_tilde ? "kappa_tilde" : "kappa"),
                        optional_numbers(chunk, "deltachi")};
    return;
  }
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file,
                            "The spins need theta1, theta2 and deltaphi, or in place of all three "
                            "chieff with kappa or kappa_tilde.");
  };
  starts.states.angles = {numbers("theta1"), numbers("theta2"), numbers("deltaphi")};
}

}  // namespace

Starts starts_in(io::Table const& chunk, std::string const& file) {
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file,
                            "A binary needs q, chi1, chi2, theta1, theta2, deltaphi and r.");
  };
  Starts starts{{numbers("q"), numbers("chi1"), numbers("chi2"), {}, {}},
                !has(chunk, "r") && has(chunk, "a")};
  (starts.is_eccentric ? read_ellipses : read_circles)(starts, chunk, file);
  read_directions(starts, chunk, file);

  io::Table const taken{columns_of(starts.states, starts.is_eccentric)};
  std::copy_if(chunk.columns.begin(), chunk.columns.end(), std::back_inserter(starts.others),
               [&](io::Column const& column) {
                 return taken.find(column.name) == nullptr || column.name == semi_latus_rectum;
               });
  return starts;
}

void place_at_frequency(io::Table& chunk, FrequencyModel const& model, std::string const& file) {
  std::size_t const rows = chunk.rows();
  io::Numbers const mass = total_masses(chunk, file, "A frequency needs");
  io::Numbers const frequency = required_numbers(chunk, "f_ref", file, "");
  io::Numbers const zeros = io::constant(rows, 0);
  Binary<io::Numbers> given;
  for_each_member(
      [&](std::string const& name, io::Numbers& values) {
        bool const is_needed = name == "q" || (name != "r" && model.uses_spins());
        values = is_needed ? required_numbers(chunk, name, file, "The frequency model needs it.")
                           : zeros;
      },
      given);

  io::Numbers const r(rows), theta1(rows), theta2(rows), deltaphi(rows);
  io::for_each_row(rows, [&](std::size_t i) {
    Binary<double> binary{};
    for_each_member([i](char const*, double& to, io::Numbers const& from) { to = from[i]; }, binary,
                    given);
    BinaryState<double> const state = state_at_frequency(binary, frequency[i], mass[i], model);
    r[i] = state.orbit.a;
    theta1[i] = state.angles.theta1;
    theta2[i] = state.angles.theta2;
    deltaphi[i] = state.angles.deltaphi;
  });
  auto const position = [&](char const* name) {
    return chunk.columns.begin() + (chunk.find(name) - chunk.columns.data());
  };
  if (model.turns_angles()) {
    position("theta1")->values = theta1;
    position("theta2")->values = theta2;
    position("deltaphi")->values = deltaphi;
  }
  chunk.columns.insert(position("f_ref"), {"r", r, "M"});
}

void check_frequency_agrees(Starts const& starts, io::Table const& chunk, std::string const& file) {
  constexpr double tolerance = 0.01;
  if (has(chunk, "f_ref")) total_masses(chunk, file);
  Orbit<io::Numbers> const& orbits = starts.states.orbit;
  for (std::size_t row = 0; row < orbits.v.size(); ++row) {
    double const r = separation_at_speed(orbits.v[row], starts.states.q[row]);
    if (!(abs(r / orbits.a[row] - 1) > tolerance)) continue;
    throw io::Error(
        "{} has r = {:.6g}, but its f_ref means r = {:.6g}: choose with --from column:r or --map "
        "f_ref=f_ref",
        file, orbits.a[row], r);
  }
}

}  // namespace precessa::drivers
