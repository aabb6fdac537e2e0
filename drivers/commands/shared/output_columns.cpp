#include "commands/shared/output_columns.hpp"

#include "base/parallel.hpp"

#include <precessa/delay.hpp>

namespace precessa::drivers {
namespace {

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

/// A failed row, whose code is NaN, is undefined too.
io::Labels morphology_labels(io::Numbers const& codes) {
  io::Labels labels{io::Array<std::uint8_t>(codes.size()),
                    {std::begin(morphology_names), std::end(morphology_names)}};
  std::transform(codes.begin(), codes.end(), labels.codes.begin(), [](double code) {
    return static_cast<std::uint8_t>(min(code, static_cast<double>(Morphology::undefined)));
  });
  return labels;
}

/// Its place among the components of the vectors, or -1.
std::ptrdiff_t component_of(OutputColumn const& column) {
  for (ColumnInfo const& one : vector_columns()) {
    if (column == OutputColumn(&one)) return &one - vector_columns().data();
  }
  return -1;
}

}  // namespace

void ColumnRequest::add(OutputColumn const& column) {
  if (!asks_for(column)) columns.push_back(column);
}

std::optional<OutputColumn> ColumnRequest::offered(std::string const& name) const {
  if (auto const quantity = quantity_named(name)) return *quantity;
  for (ColumnInfo const* const other : others) {
    if (other->name == name) return other;
  }
  return std::nullopt;
}

bool ColumnRequest::asks_for_vectors() const {
  return std::any_of(columns.begin(), columns.end(),
                     [](auto const& one) { return component_of(one) >= 0; });
}

std::vector<Quantity> ColumnRequest::quantities() const {
  std::vector<Quantity> found;
  for (OutputColumn const& column : columns) {
    if (auto const* const quantity = std::get_if<Quantity>(&column)) found.push_back(*quantity);
  }
  if (adds_frequency) found.push_back(Quantity::f_gw);
  return found;
}

QuantityTraits::Mass ColumnRequest::mass_needed() const {
  auto most = asks_for(&delay_column) ? QuantityTraits::Mass::source : QuantityTraits::Mass::none;
  for (Quantity const quantity : quantities()) most = std::max(most, traits_of(quantity).mass);
  return most;
}

Option columns_option(ColumnRequest& request) {
  auto const add = [&request](std::string const& list) {
    for (std::string const& name : split(list, ',')) {
      if (auto const column = request.offered(name)) {
        request.add(*column);
      } else if (name == "all") {
        for (Quantity const quantity : quantities_in(QuantityGroup::main)) request.add(quantity);
      } else if (!is_state_column(name) && name != "status") {
        std::vector<std::string> choices{"all"};
        for (ColumnInfo const* const other : request.others) choices.push_back(other->name);
        for (int i = 0; i < all_quantity_count; ++i) choices.emplace_back(info(Quantity(i)).name);
        choice_from(name, choices);  // for its error
      }
    }
  };
  return {"--columns", "A,B,...",
          Message("Quantities to add, or all; {} lists them", CommandName{"columns"}), add,
          Option::Use::repeatable};
}

Option frequency_option(ColumnRequest& request) {
  return {"--add-frequency", "", "Add the column f_gw, the gravitational-wave frequency in Hz",
          [&request](std::string const&) { request.adds_frequency = true; }};
}

Option spin_fit_option(QuantityOptions& options) {
  return {"--spin-fit", "FIT",
          "The fit for remnant_spin, from Hofmann, Barausse & Rezzolla 2016: HBR16_12, HBR16_33 or "
          "HBR16_34; the ending corr adds their correction to the tilts (default HBR16_34corr)",
          [&options](std::string const& text) { options.fits.spin = spin_fit_from(text); }};
}

Options kick_options(QuantityOptions& options) {
  using Text = std::string const&;
  return {{"--kick-terms", "A,B,...",
           "The terms of the kick out of the orbital plane: any of superkick, hangup and cross "
           "(default: all), or none",
           [&options](Text list) { options.fits.kick = kick_terms_from(list); }},
          {"--kick-phase", "PHASE",
           "The orbital phase at merger: random (the default), or max for the one with the largest "
           "kick",
           [&options](Text text) {
             options.largest_kick = choice_from(text, {"random", "max"}) == 1;
           }}};
}

Option stars_option(QuantityOptions& options) {
  return {"--stars-as-black-holes", "",
          "Treat neutron stars as black holes, ignoring columns such as lambda_1 and lambda_2",
          [&options](std::string const&) { options.uses_matter = false; }};
}

Options remnant_options(QuantityOptions& options) {
  return Options{spin_fit_option(options)} + kick_options(options) + Options{stars_option(options)};
}

io::Column column_of(Quantity quantity, Results const& results) {
  io::Numbers const& values = results.quantities.at(quantity);
  return {info(quantity).name,
          quantity == Quantity::morphology ? io::Values(morphology_labels(values)) : values,
          info(quantity).unit};
}

Output state_and_quantities(ColumnRequest const& request, Batch const& batch,
                            Results const& results) {
  Output output{columns_of(results.end, batch.schema.is_eccentric)};
  auto const delay = [&](std::size_t row) {
    return delay_time(orbit_in(results.start, row), results.start.q[row], batch.source_mass[row]);
  };
  io::Overloaded const filled{
      [&](Quantity quantity) { return column_of(quantity, results); },
      [&](ColumnInfo const* other) -> io::Column {
        if (auto const i = component_of(other); i >= 0)
          return columns_of(results.vectors, vector_columns())[i];
        return {other->name, other == &time_column ? results.t : io::tabulate(batch.rows(), delay),
                other->unit};
      }};
  for (OutputColumn const& column : request.columns)
    output.first.push_back(std::visit(filled, column));
  if (request.adds_frequency && !request.asks_for(Quantity::f_gw)) {
    output.last.push_back(column_of(Quantity::f_gw, results));
  }
  return output;
}

}  // namespace precessa::drivers
