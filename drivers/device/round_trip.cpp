#include "device/round_trip.hpp"

#include "base/parallel.hpp"
#include "device/schedule.hpp"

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
using OnDevice = DeviceColumn<double>;
using StatusColumn = DeviceColumn<Status, std::uint8_t>;

template <class T, class Convert>
auto converted(BinaryState<T> const& s, Convert const& convert) {
  return BinaryState<decltype(convert(s.q))>{
      convert(s.q),
      convert(s.chi1),
      convert(s.chi2),
      {convert(s.angles.theta1), convert(s.angles.theta2), convert(s.angles.deltaphi)},
      {{convert(s.orbit.a), convert(s.orbit.e), convert(s.orbit.p)}, convert(s.orbit.v)}};
}

/// A batch on the device. The results of its requests have their values after `run`.
class DeviceBatch {
 public:
  /// The rows of a path, which has so many `stops`, stay together.
  DeviceBatch(Batch const& batch, QuantityOptions const& options, std::size_t stops)
      : schedule_(batch.rows(), stops, always_copies),
        start_(converted(batch.starts, [&](io::Numbers const& column) { return send(column); })),
        is_eccentric_(batch.schema.is_eccentric),
        remnant_{options.fits, options.largest_kick},
        units_{{}, options.frequency_model} {
    if (options.uses_mass)
      units_ = {send(batch.total_mass), options.frequency_model, send(batch.source_mass)};
    Matter<io::Numbers> const& m = batch.matter;
    if (options.uses_matter)
      matter_ = {send(m.lambda1), send(m.lambda2), send(m.quadrupole1), send(m.quadrupole2)};
    if (batch.conserved) orient(*batch.conserved);
  }

  Results add(std::monostate /*motion*/, std::vector<Quantity> const& wanted) {
    return describe({}, {}, wanted);
  }

  /// The quantities at `end`, with the states.
  Results describe(std::optional<BinaryState<OnDevice>> const& end,
                   Momenta<OnDevice> const& vectors, std::vector<Quantity> const& wanted) {
    std::map<Quantity, OnDevice> quantities;
    for (Quantity const quantity : wanted) quantities.emplace(quantity, allocate_column());
    StatusColumn const status = allocate_statuses();
    schedule_.add([=, state = end.value_or(start_), self = this](Space const& space,
                                                                 Settings const& settings) {
      kernels::describe(space, state, quantities, status, self->remnant_, settings, self->units_,
                        self->matter_);
    });

    auto const fetched = [&](OnDevice const& column) { return schedule_.fetch(column); };
    Results results;
    results.start = converted(start_, fetched);
    results.end = end ? converted(*end, fetched) : results.start;
    for (auto const& [quantity, column] : quantities)
      results.quantities[quantity] = fetched(column);
    for_each_component([&](io::Numbers& to, OnDevice const& from) { to = fetched(from); },
                       results.vectors, vectors);
    results.of_start = schedule_.fetch(of_start_);
    results.of_end = schedule_.fetch(status);
    return results;
  }

  Results add(Inspirals const& inspirals, std::vector<Quantity> const& wanted) {
    Targets const& given = inspirals.targets;
    bool const has_frequency = given.frequency.size() > 0;
    bool const has_mass = units_.total_mass.extent(0) > 0;
    Target<OnDevice, OnDevice, OnDevice> const targets{
        send(given.separation), send(given.frequency),
        has_mass ? units_.total_mass : send(given.total_mass), given.model, given.harmonic};
    constexpr bool is_gpu = !Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible;
    kernels::Paths<OnDevice> const paths{inspirals.stops, send(inspirals.phase),
                                         send(inspirals.switch_at), matter_,
                                         allocate_column(is_gpu)};
    Arrivals arrivals{allocate_angles(),
                      {{allocate_column(has_frequency), allocate_column(is_eccentric_),
                        allocate_column(is_eccentric_)},
                       allocate_column(has_frequency)},
                      {},
                      allocate_statuses(),
                      {}};
    auto const evolve_by = [&](auto const& method) {
      arrivals.t = allocate_column(inspirals.wants_time || needs_time(method));
      arrivals.vectors = allocate_vectors(gives_vectors(method));
      schedule_.add([start = start_, targets, arrivals, method, paths](Space const& space,
                                                                       Settings const& settings) {
        kernels::evolve(space, start, targets, arrivals, method, settings, paths);
      });
    };
    std::visit(evolve_by, inspirals.method);
    if (!has_frequency) arrivals.orbit.a = targets.separation;
    BinaryState<OnDevice> end = start_;
    end.angles = arrivals.angles;
    end.orbit = arrivals.orbit;

    Results results = describe(end, arrivals.vectors, wanted);
    if (inspirals.mergers) results.remnants = merge(arrivals, *inspirals.mergers);
    if (inspirals.wants_time) results.t = schedule_.fetch(arrivals.t);
    results.of_inspiral = schedule_.fetch(arrivals.status);
    return results;
  }

  Results add(TimeSeries const& series, std::vector<Quantity> const& wanted) {
    Instant<OnDevice> const instants{allocate_column(), allocate_column(), allocate_angles(),
                                     allocate_column(), allocate_vectors(series.wants_vectors)};
    StatusColumn const status = allocate_statuses();
    schedule_.add([=, start = start_](Space const& space, Settings const& settings) {
      kernels::cycle(space, start, series.steps, instants, status, settings);
    });
    BinaryState<OnDevice> now = start_;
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
  using Arrivals = Arrival<OnDevice, StatusColumn>;

  OnDevice send(io::Numbers const& column) { return schedule_.send(column); }
  OnDevice allocate_column(bool is_wanted = true) {
    return is_wanted ? schedule_.allocate() : OnDevice();
  }
  Angles<OnDevice> allocate_angles() {
    return {allocate_column(), allocate_column(), allocate_column()};
  }
  StatusColumn allocate_statuses() { return schedule_.allocate<Status, std::uint8_t>(); }

  Momenta<OnDevice> allocate_vectors(bool are_wanted) {
    Momenta<OnDevice> vectors;
    for_each_component([&](OnDevice& component) { component = allocate_column(are_wanted); },
                       vectors);
    return vectors;
  }

  void orient(ConservedColumns const& given) {
    BinaryState<OnDevice> const& s = start_;
    OnDevice const& r = s.orbit.p.extent(0) > 0 ? s.orbit.p : s.orbit.a;
    Conserved<OnDevice> const conserved{
        s.q, s.chi1, s.chi2, r, send(given.chieff), send(given.kappa), send(given.deltachi)};
    start_.angles = allocate_angles();
    of_start_ = allocate_statuses();
    schedule_.add([conserved, form = given.form, angles = start_.angles, status = of_start_](
                      Space const& space, Settings const& settings) {
      kernels::orient(space, conserved, form, angles, status, settings);
    });
  }

  Remnant<io::Numbers, StatusCodes> merge(Arrivals const& arrivals, Mergers const& mergers) {
    kernels::StartingFrame<OnDevice> frame;
    for_each_component([&](OnDevice& to, io::Numbers const& from) { to = send(from); },
                       frame.vectors, mergers.vectors);
    frame.phi1 = send(mergers.phi1);
    Remnant<OnDevice, StatusColumn> remnants;
    for_each_number([&](OnDevice& column) { column = allocate_column(); }, remnants);
    remnants.status = allocate_statuses();
    schedule_.add(
        [=, options = mergers.options, self = this](Space const& space, Settings const& settings) {
          kernels::remnants(space, self->start_, frame, arrivals, remnants, options, settings,
                            self->matter_);
        });

    Remnant<io::Numbers, StatusCodes> found;
    for_each_number([&](io::Numbers& to, OnDevice const& from) { to = schedule_.fetch(from); },
                    found, remnants);
    found.status = schedule_.fetch(remnants.status);
    return found;
  }

  Schedule schedule_;
  BinaryState<OnDevice> start_;
  bool is_eccentric_;
  kernels::RemnantOptions remnant_;
  kernels::PhysicalUnits<OnDevice> units_;
  Matter<OnDevice> matter_;
  StatusColumn of_start_;
};

}  // namespace

std::size_t device_threads() { return static_cast<std::size_t>(Space().concurrency()); }

std::vector<Results> run_on_device(Batch const& batch, std::vector<KernelRequest> const& requests,
                                   QuantityOptions const& options, Settings const& settings) {
  std::size_t group = 1;
  for (KernelRequest const& request : requests) {
    if (auto const* const paths = std::get_if<Inspirals>(&request.motion))
      group = std::lcm(group, paths->stops);
  }
  DeviceBatch on_device(batch, options, group);
  std::vector<Results> results;
  results.reserve(requests.size());
  for (KernelRequest const& request : requests) {
    auto const add = [&](auto const& motion) { return on_device.add(motion, request.quantities); };
    results.push_back(std::visit(add, request.motion));
  }
  on_device.run(settings);
  return results;
}

StatusCodes statuses_of(Batch const& batch, QuantityOptions const& options,
                        Results const& results) {
  StatusCodes const of_masses =
      io::tabulate(options.uses_mass ? batch.rows() : 0, [&](std::size_t row) {
        return code_of(is_mass(batch.total_mass[row]) ? Status::ok : Status::bad_total_mass);
      });
  StatusCodes codes = graver(results.of_inspiral, graver(batch.of_frequencies, results.of_end));
  // A later stage sees only the NaN that an earlier one has left, so the earliest gets the blame.
  for (auto const& earlier :
       {batch.of_frequencies, of_masses, results.of_start, batch.of_ellipses}) {
    overrule(codes, earlier);
  }
  return codes;
}

io::Numbers draws_on_device(std::string const& stream, Distribution const& distribution,
                            std::size_t rows) {
  Schedule schedule(rows, 1, always_copies);
  OnDevice const values = schedule.allocate();
  schedule.add([&](Space const& space, Settings const& settings) {
    kernels::generate(space, stream, distribution, values, settings);
  });
  io::Numbers drawn = schedule.fetch(values);
  schedule.run({});
  return drawn;
}

}  // namespace precessa::drivers
