#include "steps/round_trip.hpp"

#include "steps/device_column.hpp"

#include <precessa/kernels/cycle.hpp>
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/kernels/orient.hpp>

namespace precessa::drivers {

bool always_copies = PRECESSA_ALWAYS_COPIES;

namespace {

using Column = DeviceColumn<double>;
using StatusColumn = DeviceColumn<Status, std::uint8_t>;

template <class T, class Convert>
auto converted(Angles<T> const& angles, Convert const& convert) {
  return Angles<decltype(convert(angles.theta1))>{convert(angles.theta1), convert(angles.theta2),
                                                  convert(angles.deltaphi)};
}

template <class T, class Convert>
auto converted(BinaryState<T> const& s, Convert const& convert) {
  return BinaryState<decltype(convert(s.q))>{
      convert(s.q),
      convert(s.chi1),
      convert(s.chi2),
      converted(s.angles, convert),
      {{convert(s.orbit.a), convert(s.orbit.e), convert(s.orbit.p)}, convert(s.orbit.v)}};
}

/// The starts and the quantities, which every trip has.
class Trip {
 public:
  Trip(Starts const& starts, kernels::Settings const& settings)
      : rows_(starts.states.q.size()),
        settings_(settings),
        start_(converted(starts.states, Column::sent)) {
    if (starts.conserved) orient(*starts.conserved);
  }

  BinaryState<Column> const& start() const { return start_; }
  Column room(bool is_wanted = true) const { return Column::room(is_wanted ? rows_ : 0); }
  Angles<Column> room_for_angles() const { return {room(), room(), room()}; }
  StatusColumn room_for_statuses() const { return StatusColumn::room(rows_); }

  Momenta<Column> room_for_vectors(bool are_wanted) const {
    Momenta<Column> vectors;
    for_each_component([&](Column& component) { component = room(are_wanted); }, vectors);
    return vectors;
  }

  /// Evaluates the quantities at `end`, and fetches them with the states.
  Results finish(std::optional<BinaryState<Column>> const& end, Momenta<Column> const& vectors,
                 Wanted const& wanted, Column const& total_mass) const {
    std::map<Quantity, Column> quantities;
    for (Quantity const quantity : wanted.quantities) quantities.emplace(quantity, room());
    StatusColumn const status = room_for_statuses();
    kernels::describe(Space(), end.value_or(start_), quantities, status,
                      {wanted.fits, wanted.largest_kick}, settings_,
                      kernels::PhysicalUnits<Column>{total_mass, wanted.frequency_model});

    auto const fetch = [](Column const& column) { return column.fetch(); };
    Results results;
    results.start = converted(start_, fetch);
    results.end = end ? converted(*end, fetch) : results.start;
    for (auto const& [quantity, column] : quantities) results.quantities[quantity] = column.fetch();
    for_each_component([](io::Numbers& to, Column const& from) { to = from.fetch(); },
                       results.vectors, vectors);
    results.of_start = of_start_.fetch();
    results.of_end = status.fetch();
    return results;
  }

 private:
  void orient(ConservedColumns const& given) {
    BinaryState<Column> const& s = start_;
    Column const& r = s.orbit.p.extent(0) > 0 ? s.orbit.p : s.orbit.a;
    conserved_ = {s.q,
                  s.chi1,
                  s.chi2,
                  r,
                  Column::sent(given.chieff),
                  Column::sent(given.kappa),
                  Column::sent(given.deltachi)};
    start_.angles = room_for_angles();
    of_start_ = room_for_statuses();
    kernels::orient(Space(), conserved_, given.form, start_.angles, of_start_, settings_);
  }

  std::size_t rows_;
  kernels::Settings settings_;
  BinaryState<Column> start_;
  Conserved<Column> conserved_;
  StatusColumn of_start_;
};

}  // namespace

std::size_t device_threads() { return static_cast<std::size_t>(Space().concurrency()); }

Results evolve_chunk(Starts const& starts, Inspirals const& inspirals, Wanted const& wanted,
                     kernels::Settings const& settings) {
  Trip const trip(starts, settings);
  Targets const& given = inspirals.targets;
  bool const has_frequency = given.frequency.size() > 0;
  Column const mass = Column::sent(has_frequency ? given.total_mass : wanted.total_mass);
  Target<Column, Column, Column> const targets{Column::sent(given.separation),
                                               Column::sent(given.frequency), mass, given.model,
                                               given.harmonic};
  kernels::Paths<Column> const paths{inspirals.stops, Column::sent(inspirals.phase),
                                     Column::sent(inspirals.switch_at)};
  Arrival<Column, StatusColumn> arrivals{
      trip.room_for_angles(),
      {{trip.room(has_frequency), trip.room(starts.is_eccentric), trip.room(starts.is_eccentric)},
       trip.room(has_frequency)},
      {},
      trip.room_for_statuses(),
      {}};
  auto const evolve_by = [&](auto const& method) {
    arrivals.t = trip.room(inspirals.wants_time || needs_time(method));
    arrivals.vectors = trip.room_for_vectors(gives_vectors(method));
    kernels::evolve(Space(), trip.start(), targets, arrivals, method, settings, paths);
  };
  std::visit(evolve_by, inspirals.method);
  if (!has_frequency) arrivals.orbit.a = targets.separation;
  BinaryState<Column> end = trip.start();
  end.angles = arrivals.angles;
  end.orbit = arrivals.orbit;

  Results results = trip.finish(end, arrivals.vectors, wanted, mass);
  if (inspirals.wants_time) results.t = arrivals.t.fetch();
  results.of_inspiral = arrivals.status.fetch();
  return results;
}

Results describe_chunk(Starts const& starts, Wanted const& wanted,
                       kernels::Settings const& settings) {
  return Trip(starts, settings).finish({}, {}, wanted, Column::sent(wanted.total_mass));
}

Results cycle_chunk(Starts const& starts, TimeSeries const& series, Wanted const& wanted,
                    kernels::Settings const& settings) {
  Trip const trip(starts, settings);
  Instant<Column> const instants{trip.room(), trip.room(), trip.room_for_angles(), trip.room(),
                                 trip.room_for_vectors(series.wants_vectors)};
  StatusColumn const status = trip.room_for_statuses();
  kernels::cycle(Space(), trip.start(), series.steps, instants, status, settings);
  BinaryState<Column> now = trip.start();
  now.angles = instants.angles;

  Results results = trip.finish(now, instants.momenta, wanted, Column::sent(wanted.total_mass));
  results.t = instants.time.fetch();
  results.cycles = instants.phase.fetch();
  results.azimuth_l = instants.phi_l.fetch();
  results.of_start = graver(results.of_start, status.fetch());
  return results;
}

io::Numbers draws_on_device(std::string const& stream, Distribution const& distribution,
                            std::size_t rows) {
  Column const values = Column::room(rows);
  kernels::generate(Space(), stream, distribution, values);
  return values.fetch();
}

}  // namespace precessa::drivers
