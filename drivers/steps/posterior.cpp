#include "steps/posterior.hpp"

#include "columns/input_columns.hpp"
#include "columns/matter_columns.hpp"
#include "io/error.hpp"
#include "io/parallel.hpp"
#include "steps/targets.hpp"

#include <algorithm>
#include <variant>

namespace precessa::drivers {
namespace {

/// Where the spins are taken, in the order of the errands.
enum Place : std::size_t { averaged_infinity, true_infinity, isco, reference };

enum class Angle { tilt_1, tilt_2, phi_12 };

struct Added {
  std::string name;
  Place place;
  std::variant<Angle, Quantity> what;
  std::string meaning{};  ///< if the quantity's own does not say it

  bool is(Quantity quantity) const { return what == decltype(what)(quantity); }
  bool is_of_source() const {
    return is(Quantity::final_mass_source) || is(Quantity::radiated_energy);
  }
  bool is_of_remnant() const {
    return is_of_source() || is(Quantity::final_mass) || is(Quantity::final_spin);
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

std::string unit_of(Added const& column) {
  auto const* const quantity = std::get_if<Quantity>(&column.what);
  return quantity != nullptr ? info(*quantity).unit : "rad";
}

io::Numbers values_of(Added const& column, Results const& results) {
  if (auto const* const quantity = std::get_if<Quantity>(&column.what)) {
    return results.quantities.at(*quantity);
  }
  Angles<io::Numbers> const& angles = results.end.angles;
  if (std::get<Angle>(column.what) == Angle::tilt_1) return angles.theta1;
  if (std::get<Angle>(column.what) == Angle::tilt_2) return angles.theta2;
  return io::tabulate(angles.deltaphi.size(), [&](std::size_t row) {
    return angles.deltaphi[row] + (angles.deltaphi[row] < 0 ? 2 * pi : 0);
  });
}

/// The input as it was read, and its weights if they have another name there.
io::Table own_columns(io::Table const& given) {
  io::Table table{{}, given.first_row};
  for (io::Column column : given.columns) {
    if (column.name.compare(0, input_mark.size(), input_mark) != 0) continue;
    column.name.erase(0, input_mark.size());
    table.columns.push_back(std::move(column));
  }
  io::Column const* const weight = given.find("weight");
  if (weight != nullptr && table.find("weight") == nullptr) table.columns.push_back(*weight);
  return table;
}

/// Ours, and PESummary's.
using NamePairs = std::vector<std::pair<std::string, std::string>>;

NamePairs const& spin_names() {
  static NamePairs const names{
      {"chi1", "a_1"}, {"chi2", "a_2"}, {"theta1", "tilt_1"}, {"theta2", "tilt_2"}};
  return names;
}

NamePairs parameter_names() {
  NamePairs names{{"q", "mass_ratio"}, {"total_mass", "total_mass"}};
  names.insert(names.end(), spin_names().begin(), spin_names().end());
  names.insert(
      names.end(),
      {{"deltaphi", "phi_12"}, {"f_ref", "reference_frequency"}, {"redshift", "redshift"}});
  return names;
}

/// Adds what options have put in place of the input's values, under PESummary's names. An option
/// for another parameter, such as one mass, may have changed any of them.
void add_replaced(io::Table& table, io::Table const& given, std::set<std::string> const& replaced) {
  static NamePairs const names = parameter_names();
  auto const is_replaced = [&](auto const& name) { return replaced.count(name.first) > 0; };
  bool const are_named = static_cast<std::size_t>(std::count_if(names.begin(), names.end(),
                                                                is_replaced)) == replaced.size();
  for (auto const& name : names) {
    io::Column const* const used = given.find(name.first);
    if (used == nullptr || (are_named && !is_replaced(name))) continue;
    add_last(table, {name.second, used->values, used->unit});
  }
}

/// So that the tilts at infinity have their starts beside them, whatever code the input is from.
void add_missing_spins(io::Table& table, io::Table const& given) {
  NamePairs const& names = spin_names();
  auto const is_there = [&](auto const& name) { return table.find(name.first) != nullptr; };
  if (std::all_of(names.begin(), names.end(), is_there)) return;
  for (auto const& [ours, theirs] : names) {
    io::Column const* const used = given.find(ours);
    if (used == nullptr || table.find(theirs) != nullptr) continue;
    table.columns.push_back({theirs, used->values, used->unit});
  }
}

void forget_stops_of_unevolved(Results const& at_isco) {
  StatusCodes const& codes = at_isco.of_inspiral;
  for (std::size_t row = 0; row < codes.size(); ++row) {
    if (codes[row] == code_of(Status::stopped_early) &&
        are_too_small_to_evolve(at_isco.start.chi1[row], at_isco.start.chi2[row])) {
      codes[row] = code_of(Status::ok);
    }
  }
}

class WithPosteriorColumns final : public io::Step {
 public:
  WithPosteriorColumns(std::unique_ptr<io::Source> source, PosteriorRequest request, StatusLog& log)
      : Step(std::move(source)),
        request_(std::move(request)),
        outwards_(method_for(request_.outwards)),
        log_(log) {
    request_.columns.needs_mass = true;
  }

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(std::min(rows, slow_paths_at_once()));
    Starts const starts = starts_in(given, name());
    if (starts.is_eccentric) {
      throw io::Error(
          "{} has a and e, but the catalogues' columns are for circular orbits at a frequency: use "
          "`precessa evolve`, or add {}",
          name(), given.find("f_ref") != nullptr ? "--set e=0" : "--from 20Hz");
    }
    check_frequency_agrees(starts, given, name());
    Wanted const shared = wanted_for(request_.columns, starts, given, name());
    std::vector<Results> const results =
        errands_of_chunk(starts, errands_for(given), shared, {request_.seed, given.first_row});

    forget_stops_of_unevolved(results[isco]);
    StatusCodes status;
    for (Place const place : {isco, true_infinity, averaged_infinity}) {
      status = graver(status, statuses_of(starts, shared, results[place]));
    }
    log_.record(status, given, name());

    io::Table table = own_columns(given);
    add_replaced(table, given, request_.replaced);
    add_missing_spins(table, given);
    for (Added const& column : added_columns()) {
      if (column.is_of_source() && given.find("total_mass_source") == nullptr) continue;
      add_last(table, {column.name, finished(column, results, shared), unit_of(column)});
    }
    add_last(table, status_column(status));
    return table;
  }

 private:
  std::vector<Errand> errands_for(io::Table const& chunk) const {
    auto const to = [&](char const* where, Method const& method) {
      Stops const stops({endpoint_from(where)}, chunk, name());
      return Errand{Inspirals{method, stops.targets_in(chunk), false, 1}};
    };
    OrbitAveraged const forwards{Model::pesummary,
                                 request_.outwards.tolerance.value_or(Accelerated().tolerance)};
    std::vector<Errand> errands{to("inf", Exact{}), to("inf", outwards_), to("isco", forwards), {}};
    for (Added const& column : added_columns()) {
      auto const* const quantity = std::get_if<Quantity>(&column.what);
      if (quantity == nullptr) continue;
      errands[column.place].quantities.push_back(*quantity);
      if (column.place == isco) errands[reference].quantities.push_back(*quantity);
    }
    return errands;
  }

  /// PESummary evolves neither tiny spins, nor those that go into the fit for a neutron star.
  static io::Numbers finished(Added const& column, std::vector<Results> const& results,
                              Wanted const& shared) {
    io::Numbers values = values_of(column, results[column.place]);
    if (column.place != isco) return values;
    io::Numbers const unevolved = values_of(column, results[reference]);
    States const& start = results[reference].start;
    bool const may_be_of_star = column.is_of_remnant() && has_matter(shared.matter);
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (std::isnan(values[row])) continue;
      if (are_too_small_to_evolve(start.chi1[row], start.chi2[row]) ||
          (may_be_of_star && has_star(matter_of_row(shared.matter, row)))) {
        values[row] = unevolved[row];
      }
    }
    return values;
  }

  PosteriorRequest request_;
  Method outwards_;
  StatusLog& log_;
};

}  // namespace

Options options_of(PosteriorRequest& request) {
  using Text = std::string const&;
  MethodRequest& outwards = request.outwards;
  return Options{
             {"--method", "NAME",
              "How to find the tilts at infinity: accelerated (the default), or hybrid, which "
              "repeats the LVK's own, slower procedure",
              [&outwards](Text text) {
                choice_from(text, {"accelerated", "hybrid"});
                outwards.name = text;
              }},
             {"--tolerance", "X",
              "The largest estimated error of the tilts' cosines (default 1e-5, and 1e-6 for the "
              "hybrid)",
              [&outwards](Text text) { outwards.tolerance = positive_from(text); }},
             stars_option(request.columns)} +
         kick_options(request.columns);
}

void prepare_for_posterior(PosteriorRequest& request, LoadRequest& input) {
  if (name_of(input.frequency_model) != name_of(FrequencyModel())) {
    throw io::Error(
        "the catalogues' columns have their own frequency model: drop --frequency-model and "
        "--frequency-orders");
  }
  for (auto const& value : input.user_values.values) request.replaced.insert(value.first);
  if (input.from) request.replaced.insert("f_ref");
  input.input_mark = input_mark;
  input.uses_frequency_later = input.needs_source_mass = input.expects_heavier_first = true;
}

std::vector<ColumnInfo> posterior_columns() {
  constexpr char const* places[] = {"at infinity, by the precession average", "at infinity",
                                    "at the ISCO", "at the reference frequency"};
  std::vector<ColumnInfo> columns;
  for (Added const& column : added_columns()) {
    std::string const what =
        column.meaning.empty() ? info(std::get<Quantity>(column.what)).name : column.meaning;
    columns.push_back(
        {column.name, unit_of(column), what + ", with the spins " + places[column.place]});
  }
  return columns;
}

std::vector<std::string> posterior_quantities() {
  std::vector<std::string> names;
  for (Added const& column : added_columns()) {
    auto const* const quantity = std::get_if<Quantity>(&column.what);
    if (quantity != nullptr) names.emplace_back(info(*quantity).name);
  }
  return names;
}

std::vector<std::string> main_posterior_columns() {
  return {"tilt_1_infinity", "tilt_2_infinity",   "chi_p_infinity", "precessa_chi_p_averaged",
          "final_mass",      "final_mass_source", "final_spin",     "radiated_energy",
          "peak_luminosity", "precessa_kick"};
}

std::unique_ptr<io::Source> with_posterior_columns(std::unique_ptr<io::Source> input,
                                                   PosteriorRequest const& request,
                                                   StatusLog& log) {
  return std::make_unique<WithPosteriorColumns>(std::move(input), request, log);
}

}  // namespace precessa::drivers
