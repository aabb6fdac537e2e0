#include "importing/user_values.hpp"

#include "importing/parameters.hpp"

namespace precessa::drivers {
namespace {

using Shape = Distribution::Shape;

std::pair<std::string, std::string> assignment(std::string const& text, char const* form) {
  std::size_t const equals = text.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == text.size()) {
    throw io::Error("'{}' is not of the form {}", text, form);
  }
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Parameter const& chosen_parameter(std::string const& name) {
  std::vector<std::string> names;
  for (Parameter const& one : parameters()) names.push_back(one.name);
  return parameters()[choice_from(name, names)];
}

Distribution isotropic(Parameter const& target) {
  if (target.dimension == Dimension::azimuth) return {Shape::uniform, -pi, pi};
  if (target.dimension == Dimension::tilt) return {Shape::isotropic};
  if (target.name.rfind("cos_", 0) == 0) return {Shape::uniform, -1, 1};
  throw io::Error("{} is no angle, so it cannot be isotropic", target.name);
}

Distribution distribution_from(std::string const& text) {
  std::vector<std::string> const parts = split(text, ':');
  std::vector<double> p;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    p.push_back(number_from(parts[i]).value_or(not_a_number));
    if (!std::isfinite(p.back())) throw io::Error("'{}' in {} is not a number", parts[i], text);
  }
  auto const is = [&](char const* name, std::size_t parameters) {
    return parts.front() == name && p.size() == parameters;
  };
  auto const checked = [&](Distribution const& distribution) {
    if (char const* const need = unmet_need(distribution))
      throw io::Error("{} needs {}", text, need);
    return distribution;
  };
  if (is("thermal", 0)) return {Shape::power_law, 0, 1, 1};
  if (is("uniform", 2)) return checked({Shape::uniform, p[0], p[1]});
  if (is("loguniform", 2)) return checked({Shape::log_uniform, p[0], p[1]});
  if (is("beta", 2)) return checked({Shape::beta, p[0], p[1]});
  if (is("powerlaw", 3)) return checked({Shape::power_law, p[1], p[2], p[0]});
  throw io::Error(
      "'{}' is not a number, isotropic, thermal, uniform:LOW:HIGH, loguniform:LOW:HIGH, beta:A:B "
      "or powerlaw:EXPONENT:LOW:HIGH",
      text);
}

SetValue value_from(std::string const& text, Parameter const& target) {
  if (auto const number = number_from(text)) return {text, *number};
  if (text == "isotropic") return {text, 0, isotropic(target), true};
  return {text, 0, distribution_from(text)};
}

template <class Value>
void put_once(std::map<std::string, Value>& choices, std::string const& name, Value const& value) {
  if (!choices.emplace(name, value).second) throw io::Error("{} is given twice: drop one", name);
}

}  // namespace

Option set_option(UserValues& user_values) {
  return {"--set", "NAME=VALUE",
          "Give a parameter one value in all rows, as in chi1=0.5, or draw it from a distribution: "
          "isotropic, uniform:0:1, loguniform:10:1e6, beta:2:5, "
          "powerlaw:-2.3:5:50, thermal",
          [&user_values](std::string const& text) {
            auto const [name, value] = assignment(text, "NAME=VALUE");
            put_once(user_values.values, name, value_from(value, chosen_parameter(name)));
          },
          Option::Use::repeatable};
}

Option map_option(UserValues& user_values) {
  return {"--map", "NAME=COLUMN", "Take a quantity from this column, as in m1=primary_mass",
          [&user_values](std::string const& text) {
            auto const [name, column] = assignment(text, "NAME=COLUMN");
            put_once(user_values.columns, chosen_parameter(name).name, column);
          },
          Option::Use::repeatable};
}

Option units_option(UserValues& user_values) {
  return {"--units", "NAME=UNIT", "The unit of a quantity or a column, as in a=Rsun or theta1=deg",
          [&user_values](std::string const& text) {
            auto const [name, unit] = assignment(text, "NAME=UNIT");
            put_once(user_values.units, name, unit);
          },
          Option::Use::repeatable};
}

}  // namespace precessa::drivers
