#include "importing/starts.hpp"

#include "io/error.hpp"
#include "io/parallel.hpp"

#include <precessa/harmonics.hpp>

#include <algorithm>

namespace precessa::drivers {
namespace {

bool has(io::Table const& chunk, char const* name) { return chunk.find(name) != nullptr; }

constexpr double agreement = 0.01;  ///< of a separation with a frequency

/// The wave's frequency at the start in Hz, and the mass that goes with it. Both are empty if the
/// table has no frequency.
struct Frequencies {
  io::Numbers hertz, mass;

  double speed(std::size_t row) const { return orbital_speed(hertz[row], mass[row]); }
};

Frequencies frequencies_in(io::Table const& chunk) {
  if (has(chunk, "f_ref") && has(chunk, "total_mass")) {
    return {optional_numbers(chunk, "f_ref"), optional_numbers(chunk, "total_mass")};
  }
  io::Numbers const omega = optional_numbers(chunk, "omega_ref");
  auto const at_one_sun = [&](std::size_t i) { return frequency_at_speed(cbrt(omega[i]), 1.0); };
  return {io::tabulate(omega.size(), at_one_sun), io::constant(omega.size(), 1)};
}

/// By the inverse of what a target in Hz does.
double axis_at_speed(double v, double e, Binary<double> const& binary) {
  if (!(e >= 0 && e < 1)) return not_a_number;
  return axis_at_orbital_frequency(holes_of(binary), directions_of(binary.angles), e, v * v * v);
}

/// Whether `binary.r` is what some frequency model, or one between them, makes of `v`.
bool is_at_speed(Binary<double> const& binary, double v) {
  using Formula = FrequencyModel::Formula;
  bool is_below = false, is_above = false;
  for (Formula const formula :
       {Formula::lvk, Formula::paper, Formula::lalsuite, Formula::newtonian}) {
    double const ratio = binary.r / separation_at_speed(v, binary, {formula});
    is_below = is_below || ratio < 1 + agreement;
    is_above = is_above || ratio > 1 - agreement;
    if (is_below && is_above) return true;
  }
  return false;
}

/// A frequency that is bad, or is not that of the row's separation, is passed over.
void read_speeds(Starts& starts, io::Table const& chunk) {
  Frequencies const frequencies = frequencies_in(chunk);
  if (frequencies.hertz.size() == 0) return;
  States& s = starts.states;
  s.orbit.v = io::Numbers(chunk.rows());
  starts.of_frequencies = io::tabulate(chunk.rows(), [&](std::size_t i) {
    double const v = frequencies.speed(i), a = s.orbit.a[i];
    Binary<double> binary{s.q[i], s.chi1[i], s.chi2[i], {pi / 2, pi / 2, 0}, a};
    if (!starts.conserved) {
      binary.angles = {s.angles.theta1[i], s.angles.theta2[i], s.angles.deltaphi[i]};
    }
    // The spin terms of an axis that was a target are those of an earlier time.
    constexpr double roughly = 0.25;
    bool const fits = starts.is_eccentric
                          ? abs(axis_at_speed(v, s.orbit.e[i], binary) / a - 1) < roughly
                          : is_at_speed(binary, v);
    bool const counts = fits || std::isnan(a);
    s.orbit.v[i] = counts ? v : 0;
    return code_of(counts ? validate_speed(v, frequencies.mass[i]) : Status::ok);
  });
  // The frequency is then to blame for the missing axis.
  for (std::size_t i = 0; i < starts.of_ellipses.size(); ++i) {
    if (is_failure(Status{starts.of_frequencies[i]})) starts.of_ellipses[i] = code_of(Status::ok);
  }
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

void read_circles(Starts& starts, io::Table const& chunk, std::string const& file) {
  starts.states.orbit.a = required_numbers(
      chunk, "r", file, "Add it, or say where the binaries start, as in --from 1000.");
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
  read_speeds(starts, chunk);

  io::Table const taken{columns_of(starts.states, starts.is_eccentric)};
  std::copy_if(chunk.columns.begin(), chunk.columns.end(), std::back_inserter(starts.others),
               [&](io::Column const& column) {
                 return taken.find(column.name) == nullptr || column.name == semi_latus_rectum;
               });
  return starts;
}

void place_at_frequency(io::Table& chunk, FrequencyModel const& model, std::string const& file) {
  std::size_t const rows = chunk.rows();
  Frequencies const frequencies = frequencies_in(chunk);
  bool const is_eccentric = has(chunk, "e");
  io::Numbers const e = optional_numbers(chunk, "e");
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
    BinaryState<double> const state =
        state_at_frequency(binary, frequencies.hertz[i], frequencies.mass[i], model);
    r[i] = is_eccentric ? axis_at_speed(state.orbit.v, e[i], binary) : state.orbit.a;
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
  chunk.columns.insert(position(has(chunk, "f_ref") ? "f_ref" : "omega_ref"),
                       {is_eccentric ? "a" : "r", r, "M"});
}

std::optional<std::size_t> first_row_at_odds(io::Table const& chunk, std::string const& file) {
  Frequencies const frequencies = frequencies_in(chunk);
  if (frequencies.hertz.size() == 0) return std::nullopt;
  io::Numbers const v = starts_in(chunk, file).states.orbit.v;
  for (std::size_t row = 0; row < v.size(); ++row) {
    if (v[row] == 0 && frequencies.speed(row) > 0) return row;
  }
  return std::nullopt;
}

void check_frequency_agrees(Starts const& starts, io::Table const& chunk, std::string const& file) {
  if (has(chunk, "f_ref")) total_masses(chunk, file);
  Frequencies const frequencies = frequencies_in(chunk);
  io::Numbers const& given = starts.states.orbit.a;
  for (std::size_t row = 0; row < frequencies.hertz.size(); ++row) {
    double const r = separation_at_speed(frequencies.speed(row), starts.states.q[row]);
    if (!(abs(r / given[row] - 1) > agreement)) continue;
    throw io::Error(
        "{0} has r = {1:.6g}, but its {3} means r = {2:.6g}: choose with --from column:r or --map "
        "{3}={3}",
        file, given[row], r, has(chunk, "f_ref") ? "f_ref" : "omega_ref");
  }
}

}  // namespace precessa::drivers
