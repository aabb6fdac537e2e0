#include "steps/round_trip.hpp"

#include "steps/schedule.hpp"

#include <precessa/kernels/cycle.hpp>
#include <precessa/kernels/describe.hpp>
#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/generate.hpp>
#include <precessa/kernels/orient.hpp>
#include <precessa/kernels/remnants.hpp>

#include <numeric>

namespace precessa::drivers {

bool always_copies = PRECESSA_ALWAYS_COPIES;

namespace {

using kernels::Settings;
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

/// The starts and the quantities, which every trip has. Its results have their values after `run`.
class Trip {
 public:
  /// The rows of a path, which has so many `stops`, stay together.
  Trip(Starts const& starts, Wanted const& wanted, std::size_t stops = 1)
      : schedule_(starts.states.q.size(), stops, always_copies),
        start_(converted(starts.states, [&](io::Numbers const& column) { return send(column); })),
        is_eccentric_(starts.is_eccentric),
        remnant_{wanted.fits, wanted.largest_kick},
        units_{send(wanted.total_mass), wanted.frequency_model, send(wanted.source_mass)},
        matter_{send(wanted.matter.lambda1), send(wanted.matter.lambda2),
                send(wanted.matter.quadrupole1), send(wanted.matter.quadrupole2)} {
    if (starts.conserved) orient(*starts.conserved);
  }

  /// The quantities at `end`, with the states.
  Results describe(std::optional<BinaryState<Column>> const& end, Momenta<Column> const& vectors,
                   std::vector<Quantity> const& wanted) {
    std::map<Quantity, Column> quantities;
    for (Quantity const quantity : wanted) quantities.emplace(quantity, room());
    StatusColumn const status = room_for_statuses();
    schedule_.add([=, state = end.value_or(start_), trip = this](Space const& space,
                                                                 Settings const& settings) {
      kernels::describe(space, state, quantities, status, trip->remnant_, settings, trip->units_,
                        trip->matter_);
    });

    auto const fetched = [&](Column const& column) { return schedule_.fetch(column); };
    Results results;
    results.start = converted(start_, fetched);
    results.end = end ? converted(*end, fetched) : results.start;
    for (auto const& [quantity, column] : quantities)
      results.quantities[quantity] = fetched(column);
    for_each_component([&](io::Numbers& to, Column const& from) { to = fetched(from); },
                       results.vectors, vectors);
    results.of_start = schedule_.fetch(of_start_);
    results.of_end = schedule_.fetch(status);
    return results;
  }

  Results evolve(Inspirals const& inspirals, std::vector<Quantity> const& wanted) {
    Targets const& given = inspirals.targets;
    bool const has_frequency = given.frequency.size() > 0;
    bool const has_mass = units_.total_mass.extent(0) > 0;
    Target<Column, Column, Column> const targets{
        send(given.separation), send(given.frequency),
        has_mass ? units_.total_mass : send(given.total_mass), given.model, given.harmonic};
    constexpr bool is_gpu = !Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible;
    kernels::Paths<Column> const paths{inspirals.stops, send(inspirals.phase),
                                       send(inspirals.switch_at), matter_, room(is_gpu)};
    Arrivals arrivals{
        room_for_angles(),
        {{room(has_frequency), room(is_eccentric_), room(is_eccentric_)}, room(has_frequency)},
        {},
        room_for_statuses(),
        {}};
    auto const evolve_by = [&](auto const& method) {
      arrivals.t = room(inspirals.wants_time || needs_time(method));
      arrivals.vectors = room_for_vectors(gives_vectors(method));
      schedule_.add([start = start_, targets, arrivals, method, paths](Space const& space,
                                                                       Settings const& settings) {
        kernels::evolve(space, start, targets, arrivals, method, settings, paths);
      });
    };
    std::visit(evolve_by, inspirals.method);
    if (!has_frequency) arrivals.orbit.a = targets.separation;
    BinaryState<Column> end = start_;
    end.angles = arrivals.angles;
    end.orbit = arrivals.orbit;

    Results results = describe(end, arrivals.vectors, wanted);
    if (inspirals.mergers) results.remnants = merge(arrivals, *inspirals.mergers);
    if (inspirals.wants_time) results.t = schedule_.fetch(arrivals.t);
    results.of_inspiral = schedule_.fetch(arrivals.status);
    return results;
  }

  Results cycle(TimeSeries const& series, std::vector<Quantity> const& wanted) {
    Instant<Column> const instants{room(), room(), room_for_angles(), room(),
                                   room_for_vectors(series.wants_vectors)};
    StatusColumn const status = room_for_statuses();
    schedule_.add([=, start = start_](Space const& space, Settings const& settings) {
      kernels::cycle(space, start, series.steps, instants, status, settings);
    });
    BinaryState<Column> now = start_;
    now.angles = instants.angles;

    Results results = describe(now, instants.momenta, wanted);
    results.t = schedule_.fetch(instants.time);
    results.cycles = schedule_.fetch(instants.phase);
    results.azimuth_l = schedule_.fetch(instants.phi_l);
    results.of_inspiral = schedule_.fetch(status);
    return results;
  }

  void run(Settings const& settings) { schedule_.run(settings); }

 private:
  using Arrivals = Arrival<Column, StatusColumn>;

  Column send(io::Numbers const& column) { return schedule_.send(column); }
  Column room(bool is_wanted = true) { return is_wanted ? schedule_.room() : Column(); }
  Angles<Column> room_for_angles() { return {room(), room(), room()}; }
  StatusColumn room_for_statuses() { return schedule_.room<Status, std::uint8_t>(); }

  Momenta<Column> room_for_vectors(bool are_wanted) {
    Momenta<Column> vectors;
    for_each_component([&](Column& component) { component = room(are_wanted); }, vectors);
    return vectors;
  }

  void orient(ConservedColumns const& given) {
    BinaryState<Column> const& s = start_;
    Column const& r = s.orbit.p.extent(0) > 0 ? s.orbit.p : s.orbit.a;
    Conserved<Column> const conserved{
        s.q, s.chi1, s.chi2, r, send(given.chieff), send(given.kappa), send(given.deltachi)};
    start_.angles = room_for_angles();
    of_start_ = room_for_statuses();
    schedule_.add([conserved, form = given.form, angles = start_.angles, status = of_start_](
                      Space const& space, Settings const& settings) {
      kernels::orient(space, conserved, form, angles, status, settings);
    });
  }

  Remnant<io::Numbers, StatusCodes> merge(Arrivals const& arrivals, Mergers const& mergers) {
    kernels::StartingFrame<Column> frame;
    for_each_component([&](Column& to, io::Numbers const& from) { to = send(from); }, frame.vectors,
                       mergers.vectors);
    frame.phi1 = send(mergers.phi1);
    Remnant<Column, StatusColumn> remnants;
    for_each_number([&](Column& column) { column = room(); }, remnants);
    remnants.status = room_for_statuses();
    schedule_.add(
        [=, options = mergers.options, trip = this](Space const& space, Settings const& settings) {
          kernels::remnants(space, trip->start_, frame, arrivals, remnants, options, settings,
                            trip->matter_);
        });

    Remnant<io::Numbers, StatusCodes> found;
    for_each_number([&](io::Numbers& to, Column const& from) { to = schedule_.fetch(from); }, found,
                    remnants);
    found.status = schedule_.fetch(remnants.status);
    return found;
  }

  Schedule schedule_;
  BinaryState<Column> start_;
  bool is_eccentric_;
  kernels::RemnantOptions remnant_;
  kernels::PhysicalUnits<Column> units_;
  Matter<Column> matter_;
  StatusColumn of_start_;
};

}  // namespace

std::size_t device_threads() { return static_cast<std::size_t>(Space().concurrency()); }

Results evolve_chunk(Starts const& starts, Inspirals const& inspirals, Wanted const& wanted,
                     Settings const& settings) {
  return errands_of_chunk(starts, {{inspirals, wanted.quantities}}, wanted, settings).front();
}

std::vector<Results> errands_of_chunk(Starts const& starts, std::vector<Errand> const& errands,
                                      Wanted const& wanted, Settings const& settings) {
  std::size_t group = 1;
  for (Errand const& errand : errands) {
    if (errand.inspirals) group = std::lcm(group, errand.inspirals->stops);
  }
  Trip trip(starts, wanted, group);
  std::vector<Results> results;
  results.reserve(errands.size());
  for (auto const& [inspirals, quantities] : errands) {
    results.push_back(inspirals ? trip.evolve(*inspirals, quantities)
                                : trip.describe({}, {}, quantities));
  }
  trip.run(settings);
  return results;
}

Results describe_chunk(Starts const& starts, Wanted const& wanted, Settings const& settings) {
  return errands_of_chunk(starts, {{{}, wanted.quantities}}, wanted, settings).front();
}

Results cycle_chunk(Starts const& starts, TimeSeries const& series, Wanted const& wanted,
                    Settings const& settings) {
  Trip trip(starts, wanted);
  Results results = trip.cycle(series, wanted.quantities);
  trip.run(settings);
  results.of_start = graver(results.of_start, std::exchange(results.of_inspiral, {}));
  return results;
}

io::Numbers draws_on_device(std::string const& stream, Distribution const& distribution,
                            std::size_t rows) {
  Schedule schedule(rows, 1, always_copies);
  Column const values = schedule.room();
  schedule.add([&](Space const& space, Settings const& settings) {
    kernels::generate(space, stream, distribution, values, settings);
  });
  io::Numbers drawn = schedule.fetch(values);
  schedule.run({});
  return drawn;
}

}  // namespace precessa::drivers
