#include "schema/quantity_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace precessa::drivers {
namespace {

/// x, y and z of each.
std::vector<ColumnInfo> components_of(std::vector<ColumnInfo> const& vectors) {
  std::vector<ColumnInfo> columns;
  for (auto const& [name, unit, meaning] : vectors) {
    for (char const axis : {'x', 'y', 'z'}) {
      columns.push_back(
          {fmt::format("{}_{}", name, axis), unit, fmt::format("{} of {}", axis, meaning)});
    }
  }
  return columns;
}

}  // namespace

std::optional<Quantity> quantity_named(std::string_view name) {
  for (int i = 0; i < all_quantity_count; ++i) {
    if (name == info(Quantity(i)).name) return Quantity(i);
  }
  return std::nullopt;
}

std::vector<Quantity> quantities_in(QuantityGroup group) {
  std::vector<Quantity> found;
  for (int i = 0; i < all_quantity_count; ++i) {
    if (traits_of(Quantity(i)).group == group) found.push_back(Quantity(i));
  }
  return found;
}

std::vector<ColumnInfo> quantity_columns(QuantityGroup group) {
  std::vector<ColumnInfo> columns;
  for (Quantity const one : quantities_in(group)) {
    columns.push_back({info(one).name, info(one).unit, info(one).meaning});
  }
  return columns;
}

ColumnInfo const delay_column{
    "delay_time_years", "yr",
    "Peters' time from the start until the merger, in Julian years of the source frame"};
ColumnInfo const time_column{"t", "M",
                             "time since the start, negative outwards; by Peters' equations where "
                             "the precession is averaged"};

std::vector<ColumnInfo> const& vector_columns() {
  static std::string const frame = ", with z along the starting J (the orbit method only)";
  static auto const all =
      components_of({{"Lhat", "1", "the unit vector along L" + frame},
                     {name_of(P::chi1), "1", "the dimensionless spin of hole 1" + frame},
                     {name_of(P::chi2), "1", "the dimensionless spin of hole 2" + frame}});
  return all;
}

std::vector<ColumnInfo> const& momentum_columns() {
  static auto const all =
      components_of({{"L", "M^2", "L"}, {"S1", "M^2", "S1"}, {"S2", "M^2", "S2"}});
  return all;
}

std::vector<std::pair<char const*, std::vector<ColumnInfo>>> offered_columns() {
  std::vector<ColumnInfo> times = quantity_columns(QuantityGroup::time);
  times.insert(times.end(), {delay_column, time_column});
  times.insert(times.end(), vector_columns().begin(), vector_columns().end());
  return {{"Quantities", quantity_columns(QuantityGroup::main)},
          {"Times and vectors", times},
          {"Other forms of the state", quantity_columns(QuantityGroup::state)},
          {"The LVK catalogues' fits", quantity_columns(QuantityGroup::catalogue)}};
}

std::vector<io::Column> columns_of(Momenta<io::Numbers> const& vectors,
                                   std::vector<ColumnInfo> const& components) {
  std::vector<io::Column> columns;
  for_each_component(
      [&](io::Numbers const& values) {
        ColumnInfo const& component = components[columns.size()];
        columns.push_back({component.name, values, component.unit});
      },
      vectors);
  return columns;
}

bool follows_from_state(std::string const& name) {
  static std::set<std::string> const names = [] {
    std::set<std::string> all{info(Quantity::f_gw).name, "azimuth_L", delay_column.name};
    for (auto const& group :
         {quantity_columns(QuantityGroup::main), quantity_columns(QuantityGroup::time),
          vector_columns(), momentum_columns()}) {
      for (ColumnInfo const& column : group) all.insert(column.name);
    }
    return all;
  }();
  return names.count(name) > 0;
}

}  // namespace precessa::drivers
