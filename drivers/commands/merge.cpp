// `precessa merge`: the binaries, each with its remnant.
#include "base/parallel.hpp"
#include "commands/command.hpp"
#include "commands/shared/targets.hpp"

namespace precessa::drivers {
namespace {

std::vector<ColumnInfo> const& merger_columns() {
  static std::vector<ColumnInfo> const all{
      {"remnant_mass", "M", "mass of the remnant"},
      {"remnant_spin", "1", "dimensionless spin of the remnant"},
      {"remnant_spin_x", "1", "x component of the remnant's spin, in the frame of the input"},
      {"remnant_spin_y", "1", "y component of the remnant's spin"},
      {"remnant_spin_z", "1", "z component of the remnant's spin"},
      {"remnant_kick", "km/s", "speed of the remnant's recoil"},
      {"remnant_velocity_x", "km/s", "x component of the recoil, in the frame of the input"},
      {"remnant_velocity_y", "km/s", "y component of the recoil"},
      {"remnant_velocity_z", "km/s", "z component of the recoil"},
      {"merger_delay", "M", "time from the start to the merger"}};
  return all;
}

io::Numbers lengths_of(Vector<io::Numbers> const& v) {
  return io::tabulate(v.x.size(), [&](std::size_t i) {
    return length(Vector<double>{v.x[i], v.y[i], v.z[i]});
  });
}

std::vector<io::Column> remnant_columns(Remnant<io::Numbers, StatusCodes> const& remnants) {
  auto const in_km_per_s = [](io::Numbers const& v) {
    return io::tabulate(v.size(), [&](std::size_t i) { return v[i] * speed_of_light_in_km_per_s; });
  };
  auto const& [mass, spin, velocity, normal, delay, status] = remnants;
  Vector<io::Numbers> const kick{in_km_per_s(velocity.x), in_km_per_s(velocity.y),
                                 in_km_per_s(velocity.z)};
  std::vector<io::Column> columns;
  std::vector<ColumnInfo> const& infos = merger_columns();
  for (io::Numbers const& values : {mass, lengths_of(spin), spin.x, spin.y, spin.z,
                                    lengths_of(kick), kick.x, kick.y, kick.z, delay}) {
    columns.push_back({infos[columns.size()].name, values, infos[columns.size()].unit});
  }
  return columns;
}

/// The places of the direction of L and of the spins: the vectors of `evolve`, or the spins'
/// components. None if the frame is that of the angles.
std::vector<std::size_t> places_of_vectors(Schema const& schema) {
  std::vector<std::string> names;
  if (schema.has(P::normal_z)) {
    for (Parameter const p : {P::normal_x, P::normal_y, P::normal_z, P::chi1x, P::chi1y, P::chi1z,
                              P::chi2x, P::chi2y, P::chi2z}) {
      names.push_back(name_of(p));
    }
  } else if (schema.columns.find("Lhat_z") != nullptr) {
    for (ColumnInfo const& component : vector_columns()) names.push_back(component.name);
  }
  std::vector<std::size_t> places;
  for (std::string const& name : names) {
    if (schema.columns.find(name) == nullptr) {
      throw schema.lack_of(name,
                           " A direction of L goes with the spins' components: give normal_x "
                           "to normal_z, and chi1x to chi2z.");
    }
    places.push_back(schema.columns.place_of(name));
  }
  return places;
}

/// The vectors give the direction of J, so they must be the spins that were evolved.
void check_agreement(Momenta<io::Numbers> const& vectors, States const& starts,
                     Batch const& batch) {
  constexpr double tolerance = 0.05;  // a frequency model may turn the angles a little
  for (std::size_t row = 0; row < vectors.l.x.size(); ++row) {
    Momenta<double> given{};
    for_each_component([&](double& to, io::Numbers const& from) { to = from[row]; }, given,
                       vectors);
    Angles<double> const angles = angles_in(starts.angles, row);
    Momenta<double> const ours = vectors_of({0, starts.chi1[row], starts.chi2[row], angles, {}}, 0);
    if (!(spin_mismatch(given, ours) > tolerance)) continue;
    throw io::Error(
        "{}: the spins' components contradict their sizes or angles, so the remnant has no "
        "frame; drop one or the other",
        RowOf{batch.schema.file, batch.table.first_row + row});
  }
}

class Merge final : public TableCommand {
  Options own_options() override {
    auto const set_plunge = [this](std::string const& text) {
      plunge_ = positive_from(text);
      if (plunge_ <= 1) throw io::Error("'{}' is not a separation above 1, in M", text);
    };
    return Options{{"--plunge", "R",
                    "The separation, in M, at which the spins enter the fits for the remnant "
                    "(default 10)",
                    set_plunge}} +
           options_of(method) + remnant_options(quantity_options);
  }

  Needs needs() override {
    Needs needs;
    needs.azimuth = true;
    return needs;
  }

  Task start(Schema const& schema, Notes& /*notes*/) const override {
    AnyMethod const chosen =
        std::visit([](auto const& one) { return AnyMethod(with_vectors(one)); }, method.method());
    auto const run = [this, chosen, places = places_of_vectors(schema)](Batch const& batch) {
      Mergers mergers{{plunge_, quantity_options.fits, quantity_options.largest_kick}, {}, {}};
      auto place = places.begin();
      auto const read = [&](io::Numbers& values) {
        values = io::numbers_in(batch.table.columns[*place++].values);
      };
      if (places.empty()) {
        mergers.phi1 = batch.numbers(P::phi1);
      } else {
        for_each_component(read, mergers.vectors);
      }
      return merged(batch, chosen, mergers);
    };
    return {run, {}, is_slow(chosen)};
  }

  Output merged(Batch const& batch, AnyMethod const& chosen, Mergers const& mergers) const {
    Inspirals inspirals{chosen, {}, true, 1, {}, {}, mergers};
    inspirals.targets.separation = io::tabulate(batch.rows(), [&](std::size_t i) {
      return plunge_of(batch.starts.orbit.a[i], mergers.options);
    });
    kernels::Settings const settings{batch.schema.history.seed_for(input.seed),
                                     batch.table.first_row};
    Results results = run_on_device(batch, {{inspirals, {}}}, quantity_options, settings).front();
    check_agreement(mergers.vectors, results.start, batch);
    results.of_inspiral = results.remnants.status;
    results.of_end = Stops({Endpoint()}, batch.schema).notes_on(results, batch);

    Output output{columns_of(results.start, batch.schema.is_eccentric)};
    output.add(remnant_columns(results.remnants));
    output.add_status(statuses_of(batch, quantity_options, results));
    return output;
  }

  Usage usage() const override {
    using namespace sources;
    return {peters_1964 | barausse_2012 | hofmann_2016 | gerosa_2016};
  }

  double plunge_ = MergerOptions().plunge;
};

}  // namespace

CommandInfo merge_command() {
  return {"merge", "Evolve to the merger, and give the remnant's mass, spin vector and kick vector",
          InputKind::file_or_draws, make_command<Merge>, merger_columns()};
}

}  // namespace precessa::drivers
