#include "importing/endpoint.hpp"

#include "columns/state_columns.hpp"
#include "importing/parameter_sources.hpp"
#include "importing/units.hpp"
#include "io/error.hpp"
#include "io/number_text.hpp"

namespace precessa::drivers {
namespace {

/// In the order of FrequencyModel::Formula.
std::vector<std::string> formula_names() { return {"lvk", "lalsuite", "paper", "newtonian"}; }

io::Numbers separations_in(io::Table const& chunk, std::string const& name,
                           std::string const& file) {
  io::Numbers r = required_numbers(chunk, name, file, "");
  std::string const unit = unit_stated_by(*chunk.find(name));
  if (unit == total_mass_unit || !is_unit(unit)) return r;
  throw io::Error(
      "{}: the column '{}' is in {}, but a target's column must be in units of the total mass",
      file, name, unit);
}

}  // namespace

Endpoint endpoint_from(std::string const& text) {
  std::string const prefix = "column:";
  if (text.rfind(prefix, 0) == 0) {
    std::string const column = text.substr(prefix.size());
    if (!is_frequency_name(column)) return {Endpoint::Kind::column, 0, column};
    throw io::Error(
        "{} must hold separations, not frequencies; to start from those, use --map f_ref={}", text,
        column);
  }
  if (auto const r = io::parse_number(text)) {
    if (*r > 1) return {Endpoint::Kind::separation, *r};
    throw io::Error("a separation is in units of the total mass and must be above 1, not {}", text);
  }
  std::size_t const digits = text.find_last_of("0123456789.") + 1;
  if (auto const unit =
          find_unit(io::trimmed(std::string_view(text).substr(digits)), Dimension::frequency)) {
    double const frequency = io::parse_number(text.substr(0, digits)).value_or(0) * unit->in_ours;
    if (frequency > 0 && frequency < infinity) return {Endpoint::Kind::frequency, frequency};
  }
  throw io::Error("'{}' is not a separation (10), inf, a frequency (20Hz) or column:NAME", text);
}

io::Numbers values_at(std::vector<Endpoint> const& stops, Endpoint::Kind kind,
                      io::Table const& chunk, std::string const& file) {
  io::Numbers values(chunk.rows());
  for (std::size_t i = 0; i < stops.size(); ++i) {
    Endpoint const& stop = stops[i];
    bool const is_listed =
        stop.kind == Endpoint::Kind::column && kind == Endpoint::Kind::separation;
    io::Numbers const listed = is_listed ? separations_in(chunk, stop.column, file) : io::Numbers();
    for (std::size_t row = i; row < values.size(); row += stops.size()) {
      values[row] = is_listed ? listed[row] : stop.kind == kind ? stop.value : 0;
    }
  }
  return values;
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

}  // namespace precessa::drivers
