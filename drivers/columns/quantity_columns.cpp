#include "columns/quantity_columns.hpp"

#include <precessa/quantities.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace precessa::drivers {
namespace {

ColumnInfo column_of(QuantityInfo const& quantity) {
  return {quantity.name, quantity.unit, quantity.meaning};
}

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

std::vector<ColumnInfo> quantity_columns() {
  std::vector<ColumnInfo> columns;
  for (QuantityInfo const& quantity : quantity_table) columns.push_back(column_of(quantity));
  return columns;
}

std::optional<Quantity> quantity_named(std::string const& name) {
  for (int i = 0; i < quantity_count + further_quantity_count; ++i) {
    if (name == info(Quantity(i)).name) return Quantity(i);
  }
  return std::nullopt;
}

bool is_quantity(std::string const& name) {
  return std::any_of(std::begin(quantity_table), std::end(quantity_table),
                     [&](QuantityInfo const& quantity) { return name == quantity.name; });
}

std::vector<ColumnInfo> merger_time_columns() {
  return {column_of(info(Quantity::time_to_merger)),
          column_of(info(Quantity::time_to_merger_years)),
          {"delay_time_years", "yr",
           "Peters' time from the start until the merger, in Julian years of the source frame"}};
}

std::vector<ColumnInfo> catalogue_columns() {
  std::vector<ColumnInfo> columns;
  for (QuantityInfo const& quantity : further_quantity_table) {
    if (quantity.id >= Quantity::chi_p_2spin) columns.push_back(column_of(quantity));
  }
  return columns;
}

std::vector<ColumnInfo> vector_columns() {
  std::string const frame = ", with z along the starting J (--method orbit)";
  return components_of({{"Lhat", "1", "the unit vector along L" + frame},
                        {"chi1", "1", "the dimensionless spin of hole 1" + frame},
                        {"chi2", "1", "the dimensionless spin of hole 2" + frame}});
}

std::vector<ColumnInfo> inspiral_columns() {
  std::vector<ColumnInfo> columns = merger_time_columns();
  columns.push_back({"t", "M",
                     "time since the start, negative outwards; by Peters' equations where the "
                     "precession is averaged"});
  for (ColumnInfo const& component : vector_columns()) columns.push_back(component);
  return columns;
}

std::vector<ColumnInfo> momentum_columns() {
  return components_of({{"L", "M^2", "L"}, {"S1", "M^2", "S1"}, {"S2", "M^2", "S2"}});
}

std::vector<std::string> names_of(std::vector<ColumnInfo> const& columns) {
  std::vector<std::string> names(columns.size());
  std::transform(columns.begin(), columns.end(), names.begin(),
                 [](ColumnInfo const& column) { return column.name; });
  return names;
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
    std::set<std::string> all{"f_gw", "azimuth_L"};
    for (auto const& group :
         {quantity_columns(), merger_time_columns(), vector_columns(), momentum_columns()}) {
      for (ColumnInfo const& column : group) all.insert(column.name);
    }
    return all;
  }();
  return names.count(name) > 0;
}

}  // namespace precessa::drivers
