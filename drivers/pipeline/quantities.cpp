#include "pipeline/quantities.hpp"

#include "io/error.hpp"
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

/// By their names in the package `precession`.
SpinFit spin_fit_from(std::string const& text) {
  std::size_t const choice = choice_from(
      text, {"HBR16_12", "HBR16_12corr", "HBR16_33", "HBR16_33corr", "HBR16_34", "HBR16_34corr"});
  return {static_cast<SpinFit::Orders>(choice / 2), choice % 2 == 1};
}

KickTerms kick_terms_from(std::string const& list) {
  std::vector<std::string> const names = split(list, ',');
  for (std::string const& name : names) choice_from(name, {"superkick", "hangup", "cross", "none"});
  auto const has = [&](char const* name) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  if (has("none") && names.size() > 1) throw io::Error("'none' cannot go with other terms");
  return {has("superkick"), has("hangup"), has("cross")};
}

Options remnant_options(QuantityRequest& request) {
  using Text = std::string const&;
  return {{"--spin-fit", "FIT",
           "For remnant_spin: HBR16_12, HBR16_33 or HBR16_34, each also with the ending corr "
           "(default HBR16_34corr)",
           [&request](Text text) { request.remnant_fits.spin = spin_fit_from(text); }},
          {"--kick-terms", "A,B,...",
           "For remnant_kick: any of superkick, hangup and cross (default: all), or none",
           [&request](Text list) { request.remnant_fits.kick = kick_terms_from(list); }},
          {"--kick-phase", "PHASE", "For remnant_kick: random (default), or max for the largest",
           [&request](Text text) {
             request.largest_kick = choice_from(text, {"random", "max"}) == 1;
           }}};
}

/// A failed row, whose code is NaN, is undefined too.
io::Labels morphology_labels(io::Numbers const& codes) {
  io::Labels labels{io::Array<std::uint8_t>(codes.size()),
                    {std::begin(morphology_names), std::end(morphology_names)}};
  std::transform(codes.begin(), codes.end(), labels.codes.begin(), [](double code) {
    return static_cast<std::uint8_t>(min(code, static_cast<double>(Morphology::undefined)));
  });
  return labels;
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
  return Options{{"--columns", "A,B,...",
                  "Quantities to add, or all; `precessa columns` lists them", set,
                  Option::Use::repeatable}} +
         remnant_options(request);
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
  kernels::describe(Space(), views, wanted, status.view(),
                    {request.remnant_fits, request.largest_kick}, settings);

  Described described{{}, status.fetch()};
  for (auto const& [quantity, output] : outputs) {
    io::Values values = output.fetch();
    if (quantity.id == Quantity::morphology) values = morphology_labels(io::numbers_in(values));
    described.columns.push_back({quantity.name, values, quantity.unit});
  }
  return described;
}

}  // namespace precessa::pipeline
