#include "steps/merge.hpp"

#include "columns/input_columns.hpp"
#include "io/error.hpp"
#include "io/parallel.hpp"
#include "steps/evolve.hpp"
#include "steps/targets.hpp"

namespace precessa::drivers {
namespace {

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
  std::vector<ColumnInfo> const infos = merger_columns();
  for (io::Numbers const& values : {mass, lengths_of(spin), spin.x, spin.y, spin.z,
                                    lengths_of(kick), kick.x, kick.y, kick.z, delay}) {
    columns.push_back({infos[columns.size()].name, values, infos[columns.size()].unit});
  }
  return columns;
}

/// The frame is that of the vectors of `evolve`, of the spins' components, or else of the angles.
Mergers mergers_of(MergeRequest const& request, io::Table const& chunk, std::string const& file) {
  Mergers mergers{{request.plunge, request.fits.remnant_fits, request.fits.largest_kick}, {}, {}};
  std::vector<std::string> names = names_of(vector_columns());
  if (chunk.find("normal_z") != nullptr) {
    names = split("normal_x,normal_y,normal_z,chi1x,chi1y,chi1z,chi2x,chi2y,chi2z", ',');
  } else if (chunk.find("Lhat_z") == nullptr) {
    if (io::Column const* const phi1 = chunk.find("phi1"))
      mergers.phi1 = io::numbers_in(phi1->values);
    return mergers;
  }
  auto name = names.begin();
  for_each_component(
      [&](io::Numbers& values) {
        values = required_numbers(chunk, *name++, file,
                                  "A direction of L goes with the spins' components: give normal_x "
                                  "to normal_z, and chi1x to chi2z.");
      },
      mergers.vectors);
  return mergers;
}

/// The vectors give the direction of J, so they must be the spins that were evolved.
void check_agreement(Momenta<io::Numbers> const& vectors, States const& starts,
                     io::Table const& chunk, std::string const& file) {
  constexpr double tolerance = 0.05;  // a frequency model may turn the angles a little
  for (std::size_t row = 0; row < vectors.l.x.size(); ++row) {
    Momenta<double> given{};
    for_each_component([&](double& to, io::Numbers const& from) { to = from[row]; }, given,
                       vectors);
    Angles<double> const angles =
        map_members(starts.angles, [&](auto const& all) { return all[row]; });
    Momenta<double> const ours = vectors_of({0, starts.chi1[row], starts.chi2[row], angles, {}}, 0);
    if (!(spin_mismatch(given, ours) > tolerance)) continue;
    throw io::Error(
        "{}, row {}: the spins' components contradict their sizes or angles, so the remnant has no "
        "frame; drop one or the other",
        file, chunk.first_row + row + 1);
  }
}

class Merging final : public io::Step {
 public:
  Merging(std::unique_ptr<io::Source> source, MergeRequest const& request, StatusLog& log)
      : Step(std::move(source)),
        request_(request),
        method_(std::visit([](auto const& method) { return Method(with_vectors(method)); },
                           method_for(request.method))),
        log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given =
        input().read(follows_cycles(request_.method) ? std::min(rows, slow_paths_at_once()) : rows);
    Starts const starts = starts_in(given, name());
    io::Numbers const& a = starts.states.orbit.a;
    Mergers const mergers = mergers_of(request_, given, name());
    Inspirals inspirals{method_, {}, true, 1};
    inspirals.targets.separation =
        io::tabulate(a.size(), [&](std::size_t i) { return plunge_of(a[i], mergers.options); });
    inspirals.mergers = mergers;
    Wanted const wanted = wanted_for(request_.fits, starts, given, name());
    Results results =
        evolve_chunk(starts, inspirals, wanted, {seed_for(given, request_.seed), given.first_row});
    check_agreement(mergers.vectors, results.start, given, name());
    results.of_inspiral = results.remnants.status;
    results.of_end = Stops({Endpoint()}, given, name()).notes_on(results, given);
    StatusCodes const status = statuses_of(starts, wanted, results);
    log_.record(status, given, name());

    io::Table table{columns_of(results.start, starts.is_eccentric), given.first_row};
    append(table, remnant_columns(results.remnants));
    append(table, {status_column(status)});
    keep_input_columns(table, starts.others, "_input");
    return table;
  }

 private:
  MergeRequest request_;
  Method method_;
  StatusLog& log_;
};

}  // namespace

Options options_of(MergeRequest& request) {
  auto const set_plunge = [&request](std::string const& text) {
    request.plunge = positive_from(text);
    if (request.plunge <= 1) throw io::Error("'{}' is not a separation above 1, in M", text);
  };
  Options options{
      {"--plunge", "R",
       "The separation, in M, at which the spins enter the fits for the remnant (default 10)",
       set_plunge}};
  for (Option const& option : options_of(request.method) + options_of(request.fits)) {
    if (option.name != "--columns") options.push_back(option);
  }
  return options;
}

std::vector<ColumnInfo> merger_columns() {
  return {{"remnant_mass", "M", "mass of the remnant"},
          {"remnant_spin", "1", "dimensionless spin of the remnant"},
          {"remnant_spin_x", "1", "x component of the remnant's spin, in the frame of the input"},
          {"remnant_spin_y", "1", "y component of the remnant's spin"},
          {"remnant_spin_z", "1", "z component of the remnant's spin"},
          {"remnant_kick", "km/s", "speed of the remnant's recoil"},
          {"remnant_velocity_x", "km/s", "x component of the recoil, in the frame of the input"},
          {"remnant_velocity_y", "km/s", "y component of the recoil"},
          {"remnant_velocity_z", "km/s", "z component of the recoil"},
          {"merger_delay", "M", "time from the start to the merger"}};
}

std::unique_ptr<io::Source> merged(std::unique_ptr<io::Source> input, MergeRequest const& request,
                                   StatusLog& log) {
  return std::make_unique<Merging>(std::move(input), request, log);
}

}  // namespace precessa::drivers
