#include "importing/match/user_values.hpp"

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

Parameter chosen_parameter(std::string const& name) {
  std::vector<std::string> names;
  for (Parameter const one : public_parameters()) names.push_back(name_of(one));
  return public_parameters()[choice_from(name, names)];
}

Distribution isotropic(ParameterInfo const& target) {
  if (target.dimension == Dimension::azimuth) return {Shape::uniform, -pi, pi};
  if (target.dimension == Dimension::tilt) return {Shape::isotropic};
  if (target.role == Role::cosine) return {Shape::uniform, -1, 1};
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

SetValue value_from(std::string const& text, ParameterInfo const& target) {
  if (auto const number = number_from(text)) return {text, *number};
  if (text == "isotropic") return {text, 0, isotropic(target), true};
  return {text, 0, distribution_from(text)};
}

template <class Choices, class Key, class Value>
void put_once(Choices& choices, std::string const& name, Key const& key, Value const& value) {
  if (!choices.emplace(key, value).second) throw io::Error("{} is given twice: drop one", name);
}

}  // namespace

Options options_of(UserValues& user_values) {
  auto const example = [](Parameter p, char const* value) { return Flag("", name_of(p), value); };
  auto const set = [&user_values](std::string const& text) {
    auto const [name, value] = assignment(text, "NAME=VALUE");
    Parameter const parameter = chosen_parameter(name);
    put_once(user_values.values, name, parameter, value_from(value, info(parameter)));
  };
  auto const map = [&user_values](std::string const& text) {
    auto const [name, column] = assignment(text, "NAME=COLUMN");
    put_once(user_values.columns, name, chosen_parameter(name), column);
  };
  auto const set_unit = [&user_values](std::string const& text) {
    auto const [name, unit] = assignment(text, "NAME=UNIT");
    put_once(user_values.units, name, name, unit);
  };
  return {{"--set", "NAME=VALUE",
           Message("Give a parameter one value in all rows, as in {}, or draw it from a "
                   "distribution: isotropic, uniform:0:1, loguniform:10:1e6, beta:2:5, "
                   "powerlaw:-2.3:5:50, thermal",
                   example(P::chi1, "0.5")),
           set, Option::Use::repeatable},
          {"--map", "NAME=COLUMN",
           Message("Take a quantity from this column, as in {}", example(P::m1, "primary_mass")),
           map, Option::Use::repeatable},
          {"--units", "NAME=UNIT",
           Message("The unit of a quantity or a column, as in {} or {}", example(P::a, "Rsun"),
                   example(P::theta1, "deg")),
           set_unit, Option::Use::repeatable}};
}

}  // namespace precessa::drivers
