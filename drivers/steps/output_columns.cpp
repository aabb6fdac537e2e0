#include "steps/output_columns.hpp"

#include "columns/matter_columns.hpp"
#include "io/error.hpp"
#include "io/parallel.hpp"

#include <algorithm>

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

Option spin_fit_option(ColumnRequest& request) {
  return {"--spin-fit", "FIT",
          "The fit for remnant_spin, from Hofmann, Barausse & Rezzolla 2016: HBR16_12, HBR16_33 or "
          "HBR16_34; the ending corr adds their correction to the tilts (default HBR16_34corr)",
          [&request](std::string const& text) { request.remnant_fits.spin = spin_fit_from(text); }};
}

io::Column delay_times(Results const& results, io::Numbers const& source_mass) {
  auto const delay = [&](std::size_t row) {
    return delay_time(orbit_in(results.start, row), results.start.q[row], source_mass[row]);
  };
  return {"delay_time_years", io::tabulate(source_mass.size(), delay), "yr"};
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

void add_once(ColumnRequest& request, std::string const& name) {
  if (!request.asks_for(name)) request.names.push_back(name);
}

}  // namespace

void add_last(io::Table& table, io::Column const& added) {
  std::string unused = added.name;
  while (table.find(unused) != nullptr) unused += "_input";
  for (io::Column& column : table.columns) {
    if (column.name == added.name) column.name = unused;
  }
  table.columns.push_back(added);
}

bool ColumnRequest::asks_for(std::string const& name) const {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool ColumnRequest::asks_for_vectors() const {
  std::vector<ColumnInfo> const components = vector_columns();
  return std::any_of(components.begin(), components.end(),
                     [&](ColumnInfo const& component) { return asks_for(component.name); });
}

bool ColumnRequest::needs_source_mass() const {
  return asks_for("delay_time_years") || asks_for("final_mass_source") ||
         asks_for("radiated_energy");
}

Options kick_options(ColumnRequest& request) {
  using Text = std::string const&;
  return {{"--kick-terms", "A,B,...",
           "The terms of the kick out of the orbital plane: any of superkick, hangup and cross "
           "(default: all), or none",
           [&request](Text list) { request.remnant_fits.kick = kick_terms_from(list); }},
          {"--kick-phase", "PHASE",
           "The orbital phase at merger: random (the default), or max for the one with the largest "
           "kick",
           [&request](Text text) {
             request.largest_kick = choice_from(text, {"random", "max"}) == 1;
           }}};
}

Option stars_option(ColumnRequest& request) {
  return {"--stars-as-black-holes", "",
          "Treat neutron stars as black holes, ignoring columns such as lambda_1 and lambda_2",
          [&request](std::string const&) { request.stars_are_holes = true; }};
}

Options options_of(ColumnRequest& request, std::vector<ColumnInfo> const& others) {
  std::vector<std::string> choices = names_of(others);
  choices.emplace_back("all");
  for (QuantityInfo const& quantity : quantity_table) choices.emplace_back(quantity.name);
  for (ColumnInfo const& column : catalogue_columns()) choices.push_back(column.name);
  auto const set = [choices, &request](std::string const& list) {
    for (std::string const& name : split(list, ',')) {
      if (name == "all") {
        for (QuantityInfo const& quantity : quantity_table) add_once(request, quantity.name);
      } else if (!is_state_column(name) && name != "status") {
        add_once(request, choices[choice_from(name, choices)]);
      }
    }
  };
  return Options{
             {"--columns", "A,B,...", "Quantities to add, or all; `precessa columns` lists them",
              set, Option::Use::repeatable},
             spin_fit_option(request)} +
         kick_options(request) + Options{stars_option(request)};
}

Option vectors_option(ColumnRequest& request) {
  return {"--vectors", "",
          "For orbit: add the direction of L and both spins as vectors, in a fixed frame",
          [&request](std::string const&) {
            for (ColumnInfo const& component : vector_columns()) add_once(request, component.name);
          }};
}

Wanted wanted_for(ColumnRequest const& request, Starts const& starts, io::Table const& chunk,
                  std::string const& file) {
  Wanted wanted{{},
                request.remnant_fits,
                request.largest_kick,
                request.frequency_model.value_or(FrequencyModel()),
                {}};
  for (std::string const& name : request.names) {
    if (auto const quantity = quantity_named(name)) wanted.quantities.push_back(*quantity);
  }
  if (request.needs_mass || request.needs_source_mass() ||
      std::any_of(wanted.quantities.begin(), wanted.quantities.end(), needs_mass)) {
    wanted.total_mass = total_masses(chunk, file);
    wanted.source_mass = source_masses(chunk, file);
  }
  if (!request.stars_are_holes) wanted.matter = matter_in(chunk);
  if (request.frequency_model) {
    if (starts.is_eccentric) {
      throw io::Error("--add-frequency is for circular orbits, but {} has a and e", file);
    }
    wanted.quantities.push_back(Quantity::f_gw);
  }
  if (request.pesummary_suffix) {
    if (starts.is_eccentric) {
      throw io::Error("eccentric orbits have no tilts at infinity: drop --pesummary-names");
    }
    for (auto const& entry : pesummary_quantities) wanted.quantities.push_back(entry.second);
  }
  return wanted;
}

std::vector<io::Column> requested_columns(ColumnRequest const& request, Wanted const& wanted,
                                          Results const& results) {
  io::Table of_inspiral{columns_of(results.vectors, vector_columns())};
  of_inspiral.columns.push_back({"t", results.t, "M"});
  if (request.asks_for("delay_time_years")) {
    of_inspiral.columns.push_back(delay_times(results, wanted.source_mass));
  }
  std::vector<io::Column> columns;
  for (std::string const& name : request.names) {
    std::optional<Quantity> const quantity = quantity_named(name);
    columns.push_back(quantity
                          ? io::Column{name, results.quantities.at(*quantity), info(*quantity).unit}
                          : *of_inspiral.find(name));
    io::Values& values = columns.back().values;
    if (quantity == Quantity::morphology) values = morphology_labels(io::numbers_in(values));
  }
  return columns;
}

void add_last_columns(io::Table& table, ColumnRequest const& request, Results const& results) {
  auto const add = [&](std::string const& name, Quantity quantity) {
    add_last(table, {name, results.quantities.at(quantity), info(quantity).unit});
  };
  if (request.frequency_model) add("f_gw", Quantity::f_gw);
  if (!request.pesummary_suffix) return;
  std::string const& suffix = *request.pesummary_suffix;
  add_last(table, {"tilt_1" + suffix, results.end.angles.theta1, "rad"});
  add_last(table, {"tilt_2" + suffix, results.end.angles.theta2, "rad"});
  for (auto const& [name, quantity] : pesummary_quantities) add(name + suffix, quantity);
}

StatusCodes statuses_of(Starts const& starts, Wanted const& wanted, Results const& results) {
  io::Numbers const& mass = wanted.total_mass;
  StatusCodes const of_masses = io::tabulate(mass.size(), [&](std::size_t row) {
    return code_of(is_mass(mass[row]) ? Status::ok : Status::bad_total_mass);
  });
  StatusCodes codes = graver(results.of_inspiral, graver(starts.of_frequencies, results.of_end));
  // A later stage sees only the NaN that an earlier one has left, so the earliest gets the blame.
  for (auto const& earlier :
       {starts.of_frequencies, of_masses, results.of_start, starts.of_ellipses}) {
    overrule(codes, earlier);
  }
  return codes;
}

}  // namespace precessa::drivers
