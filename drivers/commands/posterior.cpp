// `precessa posterior`: the input's own columns, then the spin and remnant columns of the LVK's
// catalogues.
#include "base/parallel.hpp"
#include "commands/command.hpp"
#include "commands/shared/targets.hpp"

#include <precessa/pesummary.hpp>

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

/// Where the spins are taken, in the order of the kernels' requests.
enum Place : std::size_t { averaged_infinity, true_infinity, isco, reference };

enum class Angle { tilt_1, tilt_2, phi_12 };

struct Added {
  std::string name;
  Place place;
  std::variant<Angle, Quantity> what;
  std::string meaning{};  ///< if the quantity's own does not say it

  Quantity const* quantity() const { return std::get_if<Quantity>(&what); }
  bool fits(Schema const& schema) const {
    return quantity() == nullptr || traits_of(*quantity()).mass != QuantityTraits::Mass::source ||
           schema.has(P::total_mass_source);
  }
};

std::vector<Added> const& added_columns() {
  static std::vector<Added> const all = [] {
    std::vector<Added> list;
    for (Place const place : {averaged_infinity, true_infinity}) {
      std::string const end = pesummary_suffix(place == true_infinity);
      list.push_back({"tilt_1" + end, place, Angle::tilt_1, "tilt of hole 1"});
      list.push_back({"tilt_2" + end, place, Angle::tilt_2, "tilt of hole 2"});
      for (auto const& [name, quantity] : pesummary_quantities) {
        list.push_back({name + end, place, quantity});
      }
    }
    list.insert(list.end(), {{"tilt_1_evolved", isco, Angle::tilt_1, "tilt of hole 1"},
                             {"tilt_2_evolved", isco, Angle::tilt_2, "tilt of hole 2"},
                             {"phi_12_evolved", isco, Angle::phi_12, "deltaphi, from 0 to 2 pi"},
                             {"spin_1z_evolved", isco, Quantity::chi1z},
                             {"spin_2z_evolved", isco, Quantity::chi2z}});
    for (Place const place : {isco, reference}) {
      for (Quantity const quantity :
           {Quantity::final_mass, Quantity::final_mass_source, Quantity::final_spin,
            Quantity::peak_luminosity, Quantity::radiated_energy}) {
        std::string const name = info(quantity).name;
        list.push_back({place == isco ? name : name + "_non_evolved", place, quantity});
      }
    }
    list.insert(list.end(), {{"chi_p_2spin", reference, Quantity::chi_p_2spin},
                             {"precessa_chi_p_averaged", reference, Quantity::chip_averaged},
                             {"precessa_kick", isco, Quantity::remnant_kick}});
    return list;
  }();
  return all;
}

std::string unit_of_added(Added const& column) {
  return column.quantity() != nullptr ? info(*column.quantity()).unit : "rad";
}

io::Numbers values_of(Added const& column, Results const& results) {
  if (column.quantity() != nullptr) return results.quantities.at(*column.quantity());
  Angles<io::Numbers> const& angles = results.end.angles;
  if (std::get<Angle>(column.what) == Angle::tilt_1) return angles.theta1;
  if (std::get<Angle>(column.what) == Angle::tilt_2) return angles.theta2;
  return io::tabulate(angles.deltaphi.size(), [&](std::size_t row) {
    return angles.deltaphi[row] + (angles.deltaphi[row] < 0 ? 2 * pi : 0);
  });
}

/// With the values of the reference frequency, where PESummary keeps those.
io::Numbers final_values(Added const& column, std::vector<Results> const& results,
                         Matter<io::Numbers> const& m) {
  io::Numbers values = values_of(column, results[column.place]);
  if (column.place != isco) return values;
  io::Numbers const unevolved = values_of(column, results[reference]);
  States const& start = results[reference].start;
  bool const is_final = column.quantity() != nullptr && is_of_final_state(*column.quantity());
  for (std::size_t i = 0; i < values.size(); ++i) {
    Matter<double> const matter{number_or_zero(m.lambda1, i), number_or_zero(m.lambda2, i),
                                number_or_zero(m.quadrupole1, i), number_or_zero(m.quadrupole2, i)};
    if (!std::isnan(values[i]) &&
        pesummary_keeps_spins(start.chi1[i], start.chi2[i], matter, is_final)) {
      values[i] = unevolved[i];
    }
  }
  return values;
}

/// Our columns that are written too, by their places and with their names there.
using Restated = std::vector<std::pair<std::size_t, std::string>>;

/// The weights if the input has them under another name, what options have put in place of its
/// values, and the spins. So the results have their starts beside them, whatever code made those.
Restated restated_columns(Schema const& schema, io::Table const& own, UserValues const& user) {
  Restated restated;
  auto const add = [&](Parameter p, std::string const& name) {
    if (schema.has(p)) restated.emplace_back(schema.places.at(p), name);
  };
  if (own.find(name_of(P::weight)) == nullptr) add(P::weight, name_of(P::weight));
  std::set<Parameter> replaced;
  for (auto const& entry : user.values) replaced.insert(entry.first);
  if (user.from) replaced.insert(P::f_ref);
  // An option for another parameter, such as one mass, may have changed any of these.
  std::set<Parameter> others = replaced;
  for (auto const& entry : pesummary_names()) others.erase(entry.first);
  auto const is_replaced = [&](Parameter p) { return !others.empty() || replaced.count(p) > 0; };
  for (auto const& [p, name] : pesummary_names()) {
    if (is_replaced(p)) add(p, name);
  }
  auto const is_own = [&](Parameter p) { return own.find(name_of(p)) != nullptr; };
  if (is_own(P::chi1) && is_own(P::chi2) && is_own(P::theta1) && is_own(P::theta2)) return restated;
  for (auto const& [p, name] : pesummary_names()) {
    if (info(p).hole != 0 && !is_replaced(p) && own.find(name) == nullptr) add(p, name);
  }
  return restated;
}

class Posterior final : public TableCommand {
 public:
  Posterior() {
    method.chosen = Accelerated{};
    method.options.model = Model::lvk;
  }

 private:
  Options own_options() override {
    using Text = std::string const&;
    return Options{
               {"--method", "NAME",
                "How to find the tilts at infinity: accelerated (the default), or hybrid, which "
                "repeats the LVK's own, slower procedure",
                [this](Text text) {
                  choice_from(text, {Accelerated::name, Hybrid::name});
                  method.chosen = method_named(text);
                }},
               {"--tolerance", "X",
                "The largest estimated error of the tilts' cosines (default 1e-5, and 1e-6 for the "
                "hybrid)",
                [this](Text text) { method.options.tolerance = positive_from(text); }},
               stars_option(quantity_options)} +
           kick_options(quantity_options);
  }

  Needs needs() override {
    if (input.conversion.frequency_model != FrequencyModel()) {
      throw io::Error("the catalogues' columns have their own frequency model: drop {} and {}",
                      Flag("frequency-model"), Flag("frequency-orders"));
    }
    Needs needs;
    needs.frequencies = needs.source_mass = needs.input_unchanged = needs.heavier_first = true;
    return needs;
  }

  Task start(Schema const& schema, Notes& notes) const override {
    if (schema.is_eccentric) {
      throw io::Error(
          "{} has a and e, but the catalogues' columns are for circular orbits at a frequency: use "
          "{}, or add {}",
          schema.file, CommandName{"evolve"},
          Remedy{schema.has(P::f_ref) ? set_flag(P::e, "0") : Flag("from", "20Hz")});
    }
    auto const& all = schema.columns.columns;
    io::Table const own{
        {all.begin() + std::ptrdiff_t(schema.first_of_input.value_or(0)), all.end()}};
    std::vector<std::string> kept;
    for (Added const& column : added_columns()) {
      if (column.fits(schema) && own.find(column.name) != nullptr) kept.push_back(column.name);
    }
    if (!kept.empty()) {
      notes.push_back(indented(remark(
          Code::output, fmt::format("the input's own {} {} kept, with _input after the name",
                                    fmt::join(kept, ", "), kept.size() == 1 ? "is" : "are"))));
    }
    Restated const restated = restated_columns(schema, own, input.user_values);
    return {
        [this, restated](Batch const& batch) { return with_columns(batch, restated); }, {}, true};
  }

  std::vector<KernelRequest> requests_for(Batch const& batch) const {
    auto const to = [&](Endpoint const& where, AnyMethod const& how) {
      return KernelRequest{Inspirals{how, Stops({where}, batch.schema).targets_in(batch)}, {}};
    };
    Endpoint const far{Endpoint::Kind::separation, infinity};
    auto const& tolerance = method.options.tolerance;
    std::vector<KernelRequest> requests{
        to(far, Exact{}),
        to(far, method.method()),
        to({Endpoint::Kind::isco}, tolerance ? pesummary_method(*tolerance) : pesummary_method()),
        {}};
    for (Added const& column : added_columns()) {
      if (column.quantity() == nullptr) continue;
      requests[column.place].quantities.push_back(*column.quantity());
      if (column.place == isco) requests[reference].quantities.push_back(*column.quantity());
    }
    return requests;
  }

  Output with_columns(Batch const& batch, Restated const& restated) const {
    check_frequency_agrees(batch);
    std::vector<Results> const results = run_on_device(batch, requests_for(batch), quantity_options,
                                                       {input.seed, batch.table.first_row});
    StatusCodes const& codes = results[isco].of_inspiral;
    for (std::size_t i = 0; i < codes.size(); ++i) {
      codes[i] =
          code_of(pesummary_status(Status{codes[i]}, batch.starts.chi1[i], batch.starts.chi2[i]));
    }
    Output output;
    for (Place const place : {isco, true_infinity, averaged_infinity}) {
      output.status = graver(output.status, statuses_of(batch, quantity_options, results[place]));
    }
    for (auto const& [place, name] : restated)
      output.last.emplace_back(batch.table.columns[place]).name = name;
    Matter<io::Numbers> const matter =
        quantity_options.uses_matter ? batch.matter : Matter<io::Numbers>{};
    for (Added const& column : added_columns()) {
      if (!column.fits(batch.schema)) continue;
      output.last.push_back(
          {column.name, final_values(column, results, matter), unit_of_added(column)});
    }
    output.last.push_back(status_column(output.status));
    return output;
  }

  Usage usage() const override {
    Usage usage;
    for (Added const& column : added_columns()) {
      if (column.quantity() != nullptr) usage.papers |= traits_of(*column.quantity()).papers;
    }
    return usage;
  }
};

}  // namespace

CommandInfo posterior_command() {
  constexpr char const* places[] = {"at infinity, by the precession average", "at infinity",
                                    "at the ISCO", "at the reference frequency"};
  std::vector<ColumnInfo> columns;
  for (Added const& column : added_columns()) {
    std::string const what =
        column.meaning.empty() ? info(*column.quantity()).name : column.meaning;
    columns.push_back(
        {column.name, unit_of_added(column), what + ", with the spins " + places[column.place]});
  }
  return {"posterior",
          "Add the spin and remnant columns of the LVK's catalogues to a posterior",
          InputKind::file,
          make_command<Posterior>,
          columns,
          {"tilt_1_infinity", "tilt_2_infinity", "chi_p_infinity", "precessa_chi_p_averaged",
           "final_mass", "final_mass_source", "final_spin", "radiated_energy", "peak_luminosity",
           "precessa_kick"},
          true};
}

}  // namespace precessa::drivers
