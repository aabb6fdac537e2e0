#include "schema/parameters.hpp"

#include <precessa/math/real.hpp>

#include <algorithm>
#include <map>

namespace precessa::drivers {
namespace {

std::vector<ParameterInfo> make_table() {
  using namespace trait;
  constexpr double least = 1e-100, heaviest = 1e15;
#define PRECESSA_X(id, name, hole, dimension, low, high, role, traits, meaning) \
  {name, hole, Dimension::dimension, low, high, Role::role, traits, meaning},
  std::vector<ParameterInfo> table{PRECESSA_PARAMETERS(PRECESSA_X)};
#undef PRECESSA_X
  for (ParameterInfo& row : table) {
    std::replace(row.meaning.begin(), row.meaning.end(), '#', row.hole == 1 ? '1' : '2');
  }
  return table;
}

template <class Test>
Parameters those_that(Test const& test) {
  Parameters found;
  for (std::size_t i = 0; i < parameter_count; ++i) {
    if (test(info(Parameter(i)))) found.push_back(Parameter(i));
  }
  return found;
}

}  // namespace

ParameterInfo const& info(Parameter parameter) {
  static std::vector<ParameterInfo> const table = make_table();
  return table.at(static_cast<std::size_t>(parameter));
}

char const* unit_of(Parameter parameter) {
  constexpr char const* by_dimension[] = {"1", "Msun", "rad", "rad", "M", "s", "Hz", "Mpc"};
  if (parameter == P::omega_ref) return "1/M";
  return by_dimension[static_cast<int>(info(parameter).dimension)];
}

Parameters const& all_parameters() {
  static Parameters const all = those_that([](auto const&) { return true; });
  return all;
}

Parameters const& public_parameters() {
  static Parameters const all = those_that([](auto const& row) { return !row.is(trait::inner); });
  return all;
}

Parameters with_role(Role role) {
  return those_that([role](ParameterInfo const& row) { return row.role == role; });
}

Parameter parameter_named(std::string_view name) {
  static auto const by_name = [] {
    std::map<std::string, Parameter, std::less<>> all;
    for (Parameter const one : all_parameters()) all.emplace(name_of(one), one);
    return all;
  }();
  auto const found = by_name.find(name);
  return found != by_name.end() ? found->second : P::none;
}

Parameter of_hole(Parameter parameter, int hole) {
  return info(parameter).hole == 1 ? Parameter(int(parameter) + hole - 1) : parameter;
}

Parameter in_source_frame(Parameter parameter) {
  if (!info(parameter).is(trait::detector)) return parameter;
  return Parameter(int(parameter) + (info(parameter).hole == 0 ? 1 : 2));
}

std::vector<ColumnInfo> state_columns() {
  auto const column = [](Parameter parameter, char const* meaning) {
    return ColumnInfo{name_of(parameter), unit_of(parameter), meaning};
  };
  return {column(P::q, "mass ratio m2/m1; either hole may be the heavier"),
          column(P::chi1, "dimensionless spin of hole 1, from 0 to 1"),
          column(P::chi2, "dimensionless spin of hole 2, from 0 to 1"),
          column(P::theta1, "tilt of spin 1 from the orbital angular momentum, from 0 to pi"),
          column(P::theta2, "tilt of spin 2 from the orbital angular momentum, from 0 to pi"),
          column(P::deltaphi, "azimuth of spin 2 minus that of spin 1, in the orbital plane"),
          column(P::r, "separation, above 1; may be inf"),
          column(P::a, "semi-major axis; with e, it takes the place of r"),
          column(P::e, "eccentricity, from 0 to below 1"),
          column(P::semi_latus_rectum,
                 "a (1 - e^2), the r of the circular orbit with the same angular momentum; "
                 "optional in an input")};
}

}  // namespace precessa::drivers
