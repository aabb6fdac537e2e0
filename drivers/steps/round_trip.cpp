#include "steps/round_trip.hpp"

#include "steps/device_column.hpp"

#include <precessa/kernels/cycle.hpp>
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/kernels/orient.hpp>
#include <precessa/kernels/remnants.hpp>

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
  Trip(Starts const& starts, Wanted const& wanted, kernels::Settings const& settings)
      : rows_(starts.states.q.size()),
        settings_(settings),
        start_(converted(starts.states, Column::sent)),
        is_eccentric_(starts.is_eccentric),
        remnant_{wanted.fits, wanted.largest_kick},
        units_{Column::sent(wanted.total_mass), wanted.frequency_model,
               Column::sent(wanted.source_mass)},
        matter_{Column::sent(wanted.matter.lambda1), Column::sent(wanted.matter.lambda2),
                Column::sent(wanted.matter.quadrupole1), Column::sent(wanted.matter.quadrupole2)} {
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
                 std::vector<Quantity> const& wanted) const {
    std::map<Quantity, Column> quantities;
    for (Quantity const quantity : wanted) quantities.emplace(quantity, room());
    StatusColumn const status = room_for_statuses();
    kernels::describe(Space(), end.value_or(start_), quantities, status, remnant_, settings_,
                      units_, matter_);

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

  Results evolve(Inspirals const& inspirals, std::vector<Quantity> const& wanted) const;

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
  bool is_eccentric_;
  kernels::RemnantOptions remnant_;
  kernels::PhysicalUnits<Column> units_;
  Matter<Column> matter_;
  Conserved<Column> conserved_;
  StatusColumn of_start_;
};

Results Trip::evolve(Inspirals const& inspirals, std::vector<Quantity> const& wanted) const {
  Targets const& given = inspirals.targets;
  bool const has_frequency = given.frequency.size() > 0;
  bool const has_mass = units_.total_mass.extent(0) > 0;
  Column const mass = has_mass ? units_.total_mass : Column::sent(given.total_mass);
  Target<Column, Column, Column> const targets{Column::sent(given.separation),
                                               Column::sent(given.frequency), mass, given.model,
                                               given.harmonic};
  kernels::Paths<Column> const paths{inspirals.stops, Column::sent(inspirals.phase),
                                     Column::sent(inspirals.switch_at), matter_};
  Arrival<Column, StatusColumn> arrivals{
      room_for_angles(),
      {{room(has_frequency), room(is_eccentric_), room(is_eccentric_)}, room(has_frequency)},
      {},
      room_for_statuses(),
      {}};
  auto const evolve_by = [&](auto const& method) {
    arrivals.t = room(inspirals.wants_time || needs_time(method));
    arrivals.vectors = room_for_vectors(gives_vectors(method));
    kernels::evolve(Space(), start_, targets, arrivals, method, settings_, paths);
  };
  std::visit(evolve_by, inspirals.method);
  if (!has_frequency) arrivals.orbit.a = targets.separation;
  BinaryState<Column> end = start_;
  end.angles = arrivals.angles;
  end.orbit = arrivals.orbit;

  kernels::StartingFrame<Column> frame;
  Remnant<Column, StatusColumn> remnants;
  if (auto const& mergers = inspirals.mergers) {
    for_each_component([](Column& to, io::Numbers const& from) { to = Column::sent(from); },
                       frame.vectors, mergers->vectors);
    frame.phi1 = Column::sent(mergers->phi1);
    for_each_number([&](Column& column) { column = room(); }, remnants);
    remnants.status = room_for_statuses();
    kernels::remnants(Space(), start_, frame, arrivals, remnants, mergers->options, settings_,
                      matter_);
  }

  Results results = finish(end, arrivals.vectors, wanted);
  for_each_number([](io::Numbers& to, Column const& from) { to = from.fetch(); }, results.remnants,
                  remnants);
  results.remnants.status = remnants.status.fetch();
  if (inspirals.wants_time) results.t = arrivals.t.fetch();
  results.of_inspiral = arrivals.status.fetch();
  return results;
}

}  // namespace

std::size_t device_threads() { return static_cast<std::size_t>(Space().concurrency()); }

Results evolve_chunk(Starts const& starts, Inspirals const& inspirals, Wanted const& wanted,
                     kernels::Settings const& settings) {
  return Trip(starts, wanted, settings).evolve(inspirals, wanted.quantities);
}

std::vector<Results> errands_of_chunk(Starts const& starts, std::vector<Errand> const& errands,
                                      Wanted const& wanted, kernels::Settings const& settings) {
  Trip const trip(starts, wanted, settings);
  std::vector<Results> results;
  results.reserve(errands.size());
  for (auto const& [inspirals, quantities] : errands) {
    results.push_back(inspirals ? trip.evolve(*inspirals, quantities)
                                : trip.finish({}, {}, quantities));
  }
  return results;
}

Results describe_chunk(Starts const& starts, Wanted const& wanted,
                       kernels::Settings const& settings) {
  return Trip(starts, wanted, settings).finish({}, {}, wanted.quantities);
}

Results cycle_chunk(Starts const& starts, TimeSeries const& series, Wanted const& wanted,
                    kernels::Settings const& settings) {
  Trip const trip(starts, wanted, settings);
  Instant<Column> const instants{trip.room(), trip.room(), trip.room_for_angles(), trip.room(),
                                 trip.room_for_vectors(series.wants_vectors)};
  StatusColumn const status = trip.room_for_statuses();
  kernels::cycle(Space(), trip.start(), series.steps, instants, status, settings);
  BinaryState<Column> now = trip.start();
  now.angles = instants.angles;

  Results results = trip.finish(now, instants.momenta, wanted.quantities);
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
