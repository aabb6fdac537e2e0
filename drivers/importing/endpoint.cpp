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

using Kind = Endpoint::Kind;

/// What the number 1 in this unit stands for.
std::optional<Endpoint> one_of(std::string_view unit) {
  if (unit.empty() || unit == total_mass_unit) return Endpoint{Kind::separation, 1};
  for (auto const& [dimension, kind] :
       {std::pair{Dimension::frequency, Kind::frequency},
        std::pair{Dimension::length, Kind::length}, std::pair{Dimension::time, Kind::period}}) {
    if (auto const found = find_unit(unit, dimension)) return Endpoint{kind, found->in_ours};
  }
  return std::nullopt;
}

/// That of the values, for a column.
Kind kind_of(Endpoint const& endpoint) {
  return endpoint.kind == Kind::column ? one_of(endpoint.unit).value_or(Endpoint()).kind
                                       : endpoint.kind;
}

Endpoint column_from(std::string const& text) {
  std::size_t const colon = text.rfind(':');
  if (colon != std::string::npos && colon + 1 < text.size() && one_of(text.substr(colon + 1))) {
    return {Kind::column, 0, text.substr(0, colon), text.substr(colon + 1)};
  }
  std::string const unit = unit_stated_by({text, {}});
  return {Kind::column, 0, text, is_unit(unit) ? unit : is_frequency_name(text) ? "Hz" : ""};
}

}  // namespace

bool Endpoint::is_frequency() const { return kind_of(*this) == Kind::frequency; }

bool Endpoint::needs_source_mass() const {
  return kind_of(*this) == Kind::length || kind_of(*this) == Kind::period;
}

Endpoint endpoint_from(std::string const& text) {
  std::string const prefix = "column:";
  if (text.rfind(prefix, 0) == 0) return column_from(text.substr(prefix.size()));
  if (io::lower_case(text) == "isco") return {Kind::isco};
  std::size_t const end =
      io::parse_number(text) ? text.size() : text.find_last_of("0123456789.") + 1;
  std::optional<double> const number = io::parse_number(text.substr(0, end));
  std::optional<Endpoint> const one = one_of(io::trimmed(std::string_view(text).substr(end)));
  if (number && one && one->kind == Kind::separation) {
    if (*number > 1) return {Kind::separation, *number};
    throw io::Error("a separation is in units of the total mass and must be above 1, not {}", text);
  }
  if (number && one && *number > 0 && *number * one->value < infinity) {
    return {one->kind, *number * one->value};
  }
  throw io::Error(
      "'{}' is not a separation (10, or 0.1AU), inf, a frequency (20Hz), an orbital period (2d), "
      "isco or column:NAME",
      text);
}

Endpoint resolved_column(Endpoint const& endpoint, io::Table const& table,
                         std::string const& file) {
  required_numbers(table, endpoint.column, file, "");
  std::string const stated = unit_stated_by(*table.find(endpoint.column));
  std::string const unit = is_unit(stated) ? stated : endpoint.unit;
  std::optional<Endpoint> one = one_of(unit);
  if (!one) {
    throw io::Error("{}: the column '{}' is in {}, which is no length, period or frequency", file,
                    endpoint.column, unit);
  }
  Endpoint const asked = one_of(endpoint.unit).value_or(*one);
  bool const is_guess = endpoint.unit.empty() || is_frequency_name(endpoint.column);
  if (!is_guess && (asked.kind != one->kind || asked.value != one->value)) {
    throw io::Error("{} says that the column '{}' is in {}, not in {}", file, endpoint.column, unit,
                    endpoint.unit);
  }
  one->column = endpoint.column;
  return *one;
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
       "How a frequency is converted to a separation: lvk (default), lalsuite, paper or newtonian",
       set_formula},
      {"--frequency-orders", "LIST",
       "The post-Newtonian orders of that conversion (default 0,1,1.5,2)", set_orders}};
}

std::string name_of(FrequencyModel const& model) {
  std::string name = formula_names()[static_cast<std::size_t>(model.formula)];
  auto const [one, one_and_a_half, two] = model.orders;
  if (one && one_and_a_half && two) return name;
  return name + ":0" + (one ? "+1" : "") + (one_and_a_half ? "+1.5" : "") + (two ? "+2" : "");
}

}  // namespace precessa::drivers
