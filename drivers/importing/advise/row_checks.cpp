#include "importing/advise/row_checks.hpp"

#include "importing/advise/wording.hpp"
#include "schema/batch.hpp"

namespace precessa::drivers {

void RowChecks::check(io::Table const& given, Evaluation& values, io::Table const& converted) {
  if (std::exchange(is_first_, false)) {
    std::size_t const rows = std::min<std::size_t>(given.rows(), 256);
    io::Table const first_rows = io::slice(given, 0, rows);
    check_model(first_rows);
    check_units(first_rows);
    check_ratio(first_rows);
    check_frequency(io::slice(converted, 0, rows));
  }
  check_cells(given, values);
  check_light_bodies(given.first_row, values);
  check_waveforms(given);
  if (plan_.options.needs.heavier_first) check_order_of_masses(values(plan_.slots.at(P::q)));
  for (std::size_t i = 0; i < plan_.checks.size(); ++i) {
    if (!has_warned_[i]) has_warned_[i] = contradicts(plan_.checks[i], given.first_row, values);
  }
}

void RowChecks::check_model(io::Table const& given) {
  io::Column const* const recorded = given.find("frequency_model");
  if (recorded == nullptr || !plan_.records_model()) return;
  std::string const theirs = io::cell_text(recorded->values, 0),
                    ours = name_of(plan_.frequency_model);
  if (theirs == ours) return;
  notes_.push_back(
      warning(Code::contradiction,
              "{} was made with the frequency model {:.40}, but this run uses {}; {} chooses",
              plan_.schema.file, theirs, ours, Flag("frequency-model")));
}

/// For columns whose numbers cannot be in the unit that is assumed, but can be in another.
void RowChecks::check_units(io::Table const& first_rows) {
  struct OtherUnit {
    bool is_of_angles;
    double least, most;
    char const *assumed, *likely;
  };
  for (OtherUnit const& other : {OtherUnit{false, 1e24, 1e45, "solar masses", "kg"},
                                 OtherUnit{true, 7, 360, "radians", "deg"}}) {
    Remedy options;
    std::string odd;
    for (Parameter const p : plan_.used) {
      Input const& input = plan_.input(p);
      bool const fits =
          other.is_of_angles ? info(p).is_angle() : info(p).dimension == Dimension::mass;
      if (!fits || input.column.empty() || input.is_unit_stated) continue;
      options.emplace_back("units", input.column, other.likely);
      for (double const value : io::numbers_in(first_rows.find(input.column)->values)) {
        if (odd.empty() && abs(value) >= other.least && abs(value) <= other.most)
          odd = input.column;
      }
    }
    if (odd.empty()) continue;
    notes_.push_back(warning(Code::suspect_values,
                             "the column {} of {} cannot be in {}; if it is in {}, add {}", odd,
                             plan_.schema.file, other.assumed, other.likely, options));
  }
}

/// Our q may exceed 1, but codes whose ratio always does so mean m1/m2.
void RowChecks::check_ratio(io::Table const& first_rows) {
  if (!plan_.derivation.is_given(P::q)) return;
  Input const& q = plan_.input(P::q);
  Parameter const spin = plan_.root_of(P::chi1);
  std::string const& spins = plan_.input(spin).column;
  bool const has_our_names = split_unit(q.column).stem == name_of(P::q) &&
                             (spins.empty() || comparable(spins) == name_of(spin));
  if (q.column.empty() || q.is_users() || has_our_names || is_in_our_columns(first_rows)) return;
  io::Numbers const ratios = io::numbers_in(first_rows.find(q.column)->values);
  if (std::any_of(ratios.begin(), ratios.end(), [](double ratio) { return ratio < 0.99; }) ||
      std::none_of(ratios.begin(), ratios.end(), [](double ratio) { return ratio > 1.01; })) {
    return;
  }
  notes_.push_back(
      warning(Code::suspect_values,
              "the column {} of {} is above 1, and is taken for m2/m1; if it is m1/m2, add {}",
              q.column, plan_.schema.file, Remedy{map_flag(P::inverse_q, q.column)}));
}

void RowChecks::check_frequency(io::Table const& first_rows) {
  if (!plan_.keeps_start || plan_.schema.history.stage >= History::Stage::described) return;
  if (!plan_.inputs.has(P::f_ref) && !plan_.inputs.has(P::omega_ref)) return;
  Schema whole = plan_.schema;  // with the input's frequency, even if its columns are kept apart
  whole.first_of_input.reset();
  whole.find_places();
  Batch const batch(first_rows, whole);
  for (std::size_t row = 0; row < batch.starts.orbit.v.size(); ++row) {
    if (batch.starts.orbit.v[row] != 0 || !(batch.stated_speed(row) > 0)) continue;
    return notes_.push_back(warning(
        Code::contradiction,
        "{} has a frequency that is not that of its {}, first in row {}; it is not used there. {} "
        "starts from a frequency",
        whole.file, name_of(plan_.start), first_rows.first_row + row + 1,
        map_flag(P::f_ref, "COLUMN")));
  }
}

/// The status of such a row can only blame the column that was made from the cell.
void RowChecks::check_cells(io::Table const& given, Evaluation& values) {
  constexpr std::size_t most_notes = 5;
  for (Parameter const p : plan_.made) {
    bool const sets_r = plan_.starts_at_frequency() && (p == plan_.start || p == P::total_mass);
    bool const is_quoted = plan_.cells[plan_.schema.places.at(p)].from == Cells::From::input;
    if (is_quoted && !sets_r) continue;
    io::Numbers const results = values(plan_.results.at(p));
    ParameterInfo const& result = info(p);
    for (std::size_t row = 0; row < results.size() && bad_cells_.size() < most_notes; ++row) {
      if (result.allows(results[row])) continue;
      for (Parameter const root : plan_.derivation.roots_of(p)) {
        std::string const& column = plan_.input(root).column;
        if (column.empty() || info(root).allows(values(plan_.slots.at(root))[row])) continue;
        Note const note = warning(Code::bad_cell, "{}, column {} is '{:.40}', which cannot be {}",
                                  RowOf{plan_.schema.file, given.first_row + row}, column,
                                  io::cell_text(given.find(column)->values, row), name_of(root));
        if (bad_cells_.size() < most_notes && bad_cells_.insert(note.line()).second)
          notes_.push_back(note);
      }
    }
  }
}

void RowChecks::check_order_of_masses(io::Numbers const& q) {
  if (has_noted_order_ || std::none_of(q.begin(), q.end(), [](double x) { return x > 1; })) return;
  has_noted_order_ = true;
  notes_.push_back(
      warning(Code::suspect_values,
              "hole 2 is the heavier in some rows of {}. The columns for one hole keep "
              "those labels, whereas hole 1 is the heavier in the LVK's catalogues",
              plan_.schema.file));
}

/// No column need say that a body is a neutron star, but its mass does.
void RowChecks::check_light_bodies(std::uint64_t first_row, Evaluation& values) {
  constexpr double lightest_hole = 3;  // solar masses
  Parameter const total = plan_.makes(P::total_mass_source) ? P::total_mass_source : P::total_mass;
  if (has_noted_light_ || !plan_.options.needs.minds_stars || !plan_.makes(total)) return;
  if (plan_.schema.history.is_ours() || plan_.schema.has_matter()) return;
  io::Numbers const mass = values(plan_.results.at(total)), q = values(plan_.results.at(P::q));
  std::size_t count = 0;
  for (std::size_t row = 0; row < q.size(); ++row) {
    // A total mass of 1 is a unit.
    count +=
        mass[row] > 1 && q[row] > 0 && mass[row] * min(q[row], 1.0) < lightest_hole * (1 + q[row]);
  }
  if (count == 0) return;
  has_noted_light_ = true;
  notes_.push_back(warning(
      Code::suspect_values,
      "{} of the rows {} to {} of {} {} a body below {} solar masses, which is treated as a black "
      "hole. Mark neutron stars in the columns is_neutron_star_1 and is_neutron_star_2; {} says "
      "that there are none",
      count, first_row + 1, first_row + q.size(), plan_.schema.file, count == 1 ? "has" : "have",
      lightest_hole, Remedy{set_flag(P::is_neutron_star_2, "0")}));
}

/// The first row has decided which column has the frequency of the spins.
void RowChecks::check_waveforms(io::Table const& given) {
  if (kinds_of_waveform_.size() > 1 || plan_.start != P::f_ref) return;
  io::Column const* const waveform = find_column(given, waveform_column);
  if (waveform == nullptr || plan_.rests_on_option(P::f_ref)) return;
  for (std::size_t row = 0; row < given.rows(); ++row) {
    kinds_of_waveform_.insert(has_spins_at_lowest_frequency(io::cell_text(waveform->values, row)));
  }
  if (kinds_of_waveform_.size() == 1) return;
  notes_.push_back(
      warning(Code::contradiction,
              "the waveforms of {} define their spins at different frequencies, but all rows "
              "start from {}: do each waveform's rows by themselves",
              plan_.schema.file, description_of(plan_.input(P::f_ref))));
}

/// Adds a note on the first row where the two ways differ by more than rounding explains.
bool RowChecks::contradicts(CrossCheck const& check, std::uint64_t first_row, Evaluation& values) {
  using Measure = CrossCheck::Measure;
  constexpr double tolerance = 0.01;
  io::Numbers const ours = values(check.ours), theirs = values(check.theirs);
  io::Numbers const relevance = check.relevance ? values(*check.relevance) : io::Numbers();
  for (std::size_t row = 0; row < ours.size(); ++row) {
    double const a = ours[row], b = theirs[row];
    double const difference = check.measure == Measure::angle        ? std::remainder(a - b, 2 * pi)
                              : check.measure == Measure::difference ? a - b
                              : check.measure == Measure::ratio      ? a / b - 1
                                                                : min(a, 1 / a) / min(b, 1 / b) - 1;
    if (!(abs(difference * (check.relevance ? relevance[row] : 1)) > tolerance)) continue;
    notes_.push_back(warning(
        Code::contradiction,
        "the columns of {} contradict each other, first in row {}: {} is {:.6g} ({}), which is "
        "used, but also {:.6g} ({})",
        plan_.schema.file, first_row + row + 1, name_of(check.parameter), a,
        origin_of(check.parameter, plan_.derivation, plan_), b,
        check.column ? description_of(*check.column)
                     : origin_of(check.parameter, check.other, plan_)));
    return true;
  }
  return false;
}

}  // namespace precessa::drivers
