#include "pipeline/where.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"
#include "io/parallel.hpp"
#include "pipeline/input/givens.hpp"
#include "pipeline/input/ingredients.hpp"
#include "pipeline/state.hpp"

#include <precessa/status.hpp>

namespace precessa::pipeline {
namespace {

/// In the order of FrequencyModel::Formula.
std::vector<std::string> formula_names() { return {"lvk", "lalsuite", "paper", "newtonian"}; }

/// What a frequency model needs of a chunk. The spins are zero unless it uses them.
class Orbits {
 public:
  Orbits(io::Table const& chunk, FrequencyModel const& model, std::string const& file)
      : mass(
            required_numbers(chunk, "total_mass", file, "A frequency needs it, in solar masses.")) {
    io::Numbers const zeros = io::constant(chunk.rows(), 0);
    for_each_member(
        [&](std::string const& name, io::Numbers& values) {
          bool const is_needed = name == "q" || (name != "r" && model.uses_spins());
          values = is_needed ? required_numbers(chunk, name, file, "The frequency model needs it.")
                             : zeros;
        },
        binaries_);
  }

  Binary<double> at(std::size_t row, double r) const {
    Binary<double> binary = binary_in(binaries_, row);
    binary.r = r;
    return binary;
  }

  /// A bad row keeps its values, so that its status can name the bad one.
  Binary<double> at_frequency(std::size_t row, double frequency,
                              FrequencyModel const& model) const {
    double const v = speed_at_frequency(frequency, mass[row]);
    bool const is_good =
        mass[row] > 0 && v > 0 && v < 1 && validate(at(row, infinity)).is(Status::ok);
    return is_good ? binary_at_speed(v, at(row, infinity), model) : at(row, not_a_number);
  }

  io::Numbers mass;

 private:
  Binary<io::Numbers> binaries_;
};

io::Numbers separations_in(io::Table const& chunk, std::string const& name,
                           std::string const& file) {
  io::Numbers r = required_numbers(chunk, name, file, "");
  std::string const unit = input::unit_stated_by(*chunk.find(name));
  if (unit == input::total_mass_unit || !input::is_unit(unit)) return r;
  throw io::Error(
      "{}: the column '{}' is in {}, but a target's column must be in units of the total mass",
      file, name, unit);
}

}  // namespace

Where where_from(std::string const& text) {
  std::string const prefix = "column:";
  if (text.rfind(prefix, 0) == 0) {
    std::string const column = text.substr(prefix.size());
    if (!input::is_frequency_name(column)) return {Where::Kind::column, 0, column};
    throw io::Error(
        "{} must hold separations, not frequencies; to start from those, use --map f_ref={}", text,
        column);
  }
  if (auto const r = io::parse_number(text)) {
    if (*r > 1) return {Where::Kind::separation, *r};
    throw io::Error("a separation is in units of the total mass and must be above 1, not {}", text);
  }
  std::size_t const digits = text.find_last_of("0123456789.") + 1;
  if (auto const unit = input::find_unit(io::trimmed(std::string_view(text).substr(digits)),
                                         input::Dimension::frequency)) {
    double const frequency = io::parse_number(text.substr(0, digits)).value_or(0) * unit->in_ours;
    if (frequency > 0 && frequency < infinity) return {Where::Kind::frequency, frequency};
  }
  throw io::Error("'{}' is not a separation (10), inf, a frequency (20Hz) or column:NAME", text);
}

io::Numbers separations_at(Where const& where, io::Table const& chunk, std::string const& file) {
  if (where.kind == Where::Kind::column) return separations_in(chunk, where.column, file);
  if (where.kind == Where::Kind::separation) return io::constant(chunk.rows(), where.value);
  Orbits const orbits(chunk, where.model, file);
  io::Numbers r(chunk.rows());
  io::for_each_row(
      r.size(), [&](std::size_t i) { r[i] = orbits.at_frequency(i, where.value, where.model).r; });
  return r;
}

void place_at_frequency(io::Table& chunk, FrequencyModel const& model, std::string const& file) {
  Orbits const orbits(chunk, model, file);
  io::Numbers const frequency = required_numbers(chunk, "f_ref", file, "");
  std::size_t const rows = chunk.rows();
  io::Numbers const r(rows), theta1(rows), theta2(rows), deltaphi(rows);
  io::for_each_row(rows, [&](std::size_t i) {
    Binary<double> const binary = orbits.at_frequency(i, frequency[i], model);
    r[i] = binary.r;
    theta1[i] = binary.angles.theta1;
    theta2[i] = binary.angles.theta2;
    deltaphi[i] = binary.angles.deltaphi;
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

StatusCodes statuses_of_frequencies(io::Numbers const& frequency, io::Numbers const& mass) {
  constexpr double fastest_reliable = 0.45;  // the 2PN L has its minimum near here
  return io::tabulate(mass.size(), [&](std::size_t row) {
    double const v = speed_at_frequency(frequency[row], mass[row]);
    return static_cast<std::uint8_t>(!is_mass(mass[row])    ? Status::bad_total_mass
                                     : !(v > 0 && v < 1)    ? Status::bad_frequency
                                     : v > fastest_reliable ? Status::high_frequency
                                                            : Status::ok);
  });
}

io::Numbers frequencies_of(io::Table const& chunk, FrequencyModel const& model,
                           std::string const& file) {
  Orbits const orbits(chunk, model, file);
  if (chunk.find("r") == nullptr) {
    throw io::Error("--add-frequency is for circular orbits, but {} has a and e", file);
  }
  io::Numbers const r = required_numbers(chunk, "r", file, "");
  io::Numbers frequency(r.size());
  io::for_each_row(r.size(), [&](std::size_t i) {
    double const v = speed_at_separation(orbits.at(i, r[i]), model);
    frequency[i] = orbits.mass[i] > 0 ? frequency_at_speed(v, orbits.mass[i]) : not_a_number;
  });
  return frequency;
}

Options options_of(FrequencyModel& model) {
  auto const set_formula = [&model](std::string const& text) {
    model.formula = static_cast<FrequencyModel::Formula>(choice_from(text, formula_names()));
  };
  auto const set_orders = [&model](std::string const& list) {
    bool kept[4] = {};
    for (std::string const& order : split(list, ',')) {
      kept[choice_from(order, {"0", "1", "1.5", "2"})] = true;
    }
    if (!kept[0]) throw io::Error("the list must hold the leading order, 0");
    model.orders = {kept[1], kept[2], kept[3]};
  };
  return {
      {"--frequency-model", "NAME",
       "From frequency to separation: lvk (default), lalsuite, paper or newtonian", set_formula},
      {"--frequency-orders", "LIST", "Its post-Newtonian orders (default 0,1,1.5,2)", set_orders}};
}

std::string name_of(FrequencyModel const& model) {
  std::string name = formula_names()[static_cast<std::size_t>(model.formula)];
  auto const [one, one_and_a_half, two] = model.orders;
  if (one && one_and_a_half && two) return name;
  return name + ":0" + (one ? "+1" : "") + (one_and_a_half ? "+1.5" : "") + (two ? "+2" : "");
}

}  // namespace precessa::pipeline
