#include "pipeline/quantities.hpp"

#include "pipeline/device.hpp"

#include <precessa/kernels/describe.hpp>

#include <algorithm>

namespace precessa::pipeline {
namespace {

QuantityInfo const* find_quantity(std::string const& name) {
  for (QuantityInfo const& quantity : quantity_table) {
    if (name == quantity.name) return &quantity;
  }
  return nullptr;
}

}  // namespace

std::vector<ColumnInfo> quantity_columns() {
  std::vector<ColumnInfo> columns;
  for (QuantityInfo const& q : quantity_table) columns.push_back({q.name, q.unit, q.meaning});
  return columns;
}

bool is_quantity(std::string const& name) { return find_quantity(name) != nullptr; }

Options options_of(QuantityRequest& request, std::vector<std::string> const& other_names) {
  std::vector<std::string> choices = other_names;
  choices.emplace_back("all");
  for (QuantityInfo const& quantity : quantity_table) choices.emplace_back(quantity.name);
  auto const add = [&names = request.names](std::string const& name) {
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  };
  auto const set = [choices, add](std::string const& list) {
    for (std::string const& name : split(list, ',')) {
      if (name == "all") {
        for (QuantityInfo const& quantity : quantity_table) add(quantity.name);
      } else if (!is_state_column(name) && name != "status") {
        add(choices[choice_from(name, choices)]);
      }
    }
  };
  return {{"--columns", "A,B,...", "Quantities to add, or all; `precessa columns` lists them", set,
           Option::Use::repeatable}};
}

Described describe(Binaries const& binaries, QuantityRequest const& request,
                   kernels::Settings const& settings) {
  std::size_t const rows = binaries.q.size();
  std::vector<std::pair<QuantityInfo, DeviceOutput<double>>> outputs;
  std::map<Quantity, DeviceView<double>> wanted;
  for (std::string const& name : request.names) {
    QuantityInfo const* const quantity = find_quantity(name);
    if (quantity != nullptr)
      wanted[quantity->id] = outputs.emplace_back(*quantity, rows).second.view();
  }
  StatusOutput const status(rows);
  auto const views = to_device(binaries);
  kernels::describe(Space(), views, wanted, status.view(), settings);

  Described described{{}, status.fetch()};
  for (auto const& [quantity, output] : outputs) {
    described.columns.push_back({quantity.name, output.fetch(), quantity.unit});
  }
  return described;
}

}  // namespace precessa::pipeline
