// The functions of precessa.h that take a method.
#include "call.hpp"

#include <precessa/delay.hpp>
#include <precessa/merger.hpp>
#include <precessa/method_choice.hpp>

#include <iterator>

namespace precessa::c {
namespace {

static_assert(PRECESSA_MODEL_PAPER == int(Model::paper) && PRECESSA_MODEL_LVK == int(Model::lvk) &&
              PRECESSA_MODEL_PESUMMARY == int(Model::pesummary));

/// The compiler warns here of a model that precessa.h lacks.
bool is_model(int number) {
  switch (static_cast<Model>(number)) {
    case Model::paper:
    case Model::lvk:
    case Model::pesummary:
      return true;
  }
  return false;
}

/// In the order of their numbers in precessa.h.
constexpr AnyMethod numbered_methods[] = {Exact{}, Rk45{}, OrbitAveraged{}, Hybrid{},
                                          Accelerated{}};
static_assert(std::size(numbered_methods) == std::variant_size_v<AnyMethod>);

MethodOptions method_options(precessa_options const& options) {
  auto const unless_zero = [](double x) { return x != 0 ? std::optional(x) : std::nullopt; };
  return {{}, unless_zero(options.tolerance), unless_zero(options.switch_at), Model(options.model)};
}

/// Gives `visit(method)`. The method and the model must be in range.
template <class Visit>
auto with_method(precessa_options const& options, Visit const& visit) {
  auto const configured = [&](auto method) {
    configure(method, method_options(options));
    return visit(method);
  };
  return std::visit(configured, numbered_methods[options.method]);
}

Vector<double> vector_of(double const (&a)[3]) { return {a[0], a[1], a[2]}; }

precessa_remnant for_caller(Remnant<double> const& r, int status) {
  return {r.mass,
          {r.spin.x, r.spin.y, r.spin.z},
          {r.velocity.x, r.velocity.y, r.velocity.z},
          {r.normal.x, r.normal.y, r.normal.z},
          r.delay,
          {},
          status};
}

precessa_remnant refused_merger() { return for_caller(no_remnant({}), PRECESSA_BAD_CALL); }

precessa_remnant merged(precessa_pair const& given, Units const& units,
                        precessa_options const& options, std::uint64_t index) {
  bool const has_motion = !is_zero(given.position) || !is_zero(given.velocity);
  bool const has_elements = !is_zero(given.l) || given.a != 0 || given.e != 0;
  if ((has_motion && has_elements) || !is_zero(given.reserved)) return refused_merger();
  Pair const pair{given.m1, given.m2, vector_of(given.chi1), vector_of(given.chi2)};
  OrientedOrbit const orbit = has_motion ? osculating_orbit(pair, vector_of(given.position),
                                                            vector_of(given.velocity), units)
                                         : oriented_orbit(vector_of(given.l), given.a, given.e);
  MergerOptions choices;
  if (options.plunge != 0) choices.plunge = options.plunge;
  Remnant<double> const remnant = with_method(options, [&](auto const& method) {
    return merge(pair, orbit, units, {options.seed, index}, method, choices);
  });
  return for_caller(remnant, static_cast<int>(remnant.status));
}

precessa_arrival refused_inspiral() {
  constexpr double x = not_a_number;
  return {{x, x, x, x, x, x, x, x, x, x, x, x, x, {}}, x, {}, PRECESSA_BAD_CALL};
}

precessa_arrival evolved(precessa_binary const& given, precessa_target const& target,
                         precessa_options const& options, std::uint64_t index) {
  if (!is_usable(&given)) return refused_inspiral();
  Start const start = start_of(given);
  Target<> const goal{target.a, target.frequency, given.total_mass};
  double const phase = uniform({options.seed, index}, Purpose::precession_phase);
  Arrival<double> const end = with_method(options, [&](auto const& method) {
    return evolve(start.state, goal, method, phase, matter_of(given));
  });
  precessa_binary binary = given;
  binary.theta1 = end.angles.theta1;
  binary.theta2 = end.angles.theta2;
  binary.deltaphi = end.angles.deltaphi;
  binary.a = end.orbit.a;
  binary.e = end.orbit.e;
  binary.p = end.orbit.p;
  binary.frequency = target.frequency;
  return {binary, end.t, {}, static_cast<int>(start.with(end.status))};
}

/// Sets each result to `result_of(i)`, and counts the failures.
template <class Result, class ResultOf>
std::size_t fill(std::size_t count, Result* results, ResultOf const& result_of) {
  if (results == nullptr) return count;
  std::size_t failures = 0;
  for (std::size_t i = 0; i < count; ++i) {
    results[i] = result_of(i);
    if (precessa_is_failure(results[i].status) != 0) ++failures;
  }
  return failures;
}

}  // namespace

char const* problem_of(precessa_options const& o) {
  if (!is_zero(o.reserved)) return "the options must start from zeros";
  if (o.method < 0 || o.method >= int(std::size(numbered_methods))) return "no such method";
  if (!is_model(o.model)) return "no such model";
  // `Refusal::near_switch` is let through: a binary that it affects gets the status no_frequency.
  Refusal const refusal =
      std::visit([&](auto method) { return configure(method, method_options(o)); },
                 numbered_methods[o.method]);
  if (refusal == Refusal::model) return "this method takes no model";
  if (refusal == Refusal::tolerance) return "this method takes no tolerance";
  if (refusal == Refusal::switch_at) return "this method takes no switch";
  if (o.plunge != 0 && !(o.plunge > 1 && o.plunge < infinity)) {
    return "the plunge must be a finite separation above 1, in units of the total mass";
  }
  return with_method(o, [](auto const& method) { return unmet_need(method); });
}

}  // namespace precessa::c

using namespace precessa;
using namespace precessa::c;

char const* precessa_options_problem(precessa_options const* options) {
  DefaultArithmetic const arithmetic;
  return problem_of(or_defaults(options));
}

size_t precessa_merge_many(size_t count, precessa_pair const* pairs, precessa_units const* units,
                           precessa_options const* options, uint64_t first_index,
                           precessa_remnant* remnants) {
  DefaultArithmetic const arithmetic;
  auto const is_size = [](double x) { return x > 0 && x < infinity; };
  bool const can_run = pairs != nullptr && units != nullptr && is_size(units->G) &&
                       is_size(units->c) && problem_of(or_defaults(options)) == nullptr;
  return fill(count, remnants, [&](size_t i) {
    return can_run ? merged(pairs[i], {units->G, units->c}, or_defaults(options), first_index + i)
                   : refused_merger();
  });
}

int precessa_merge(precessa_pair const* pair, precessa_units const* units,
                   precessa_options const* options, uint64_t index, precessa_remnant* remnant) {
  if (remnant == nullptr) return PRECESSA_BAD_CALL;
  precessa_merge_many(1, pair, units, options, index, remnant);
  return remnant->status;
}

size_t precessa_evolve_many(size_t count, precessa_binary const* starts,
                            precessa_target const* target, precessa_options const* options,
                            uint64_t first_index, precessa_arrival* arrivals) {
  DefaultArithmetic const arithmetic;
  bool const can_run = starts != nullptr && target != nullptr &&
                       (target->a == 0 || target->frequency == 0) &&
                       problem_of(or_defaults(options)) == nullptr;
  return fill(count, arrivals, [&](size_t i) {
    return can_run ? evolved(starts[i], *target, or_defaults(options), first_index + i)
                   : refused_inspiral();
  });
}

int precessa_evolve(precessa_binary const* start, precessa_target const* target,
                    precessa_options const* options, uint64_t index, precessa_arrival* arrival) {
  if (arrival == nullptr) return PRECESSA_BAD_CALL;
  precessa_evolve_many(1, start, target, options, index, arrival);
  return arrival->status;
}

int precessa_timing_note(precessa_binary const* start, precessa_arrival const* arrival) {
  DefaultArithmetic const arithmetic;
  if (!is_usable(start) || arrival == nullptr) return PRECESSA_BAD_CALL;
  precessa_binary const& end = arrival->binary;
  bool const is_in_m = end.frequency == 0;
  Orbit<double> const there{{end.a, end.e, end.p},
                            is_in_m ? 0 : orbital_speed(end.frequency, end.total_mass)};
  return static_cast<int>(
      timing_note(start_of(*start).state.orbit, there, is_in_m, start->q, start->total_mass));
}
