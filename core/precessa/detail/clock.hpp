// The time of an inspiral whose start or target is a frequency. A frequency model puts the binary
// some M away from Kepler's 1/v², which is right for its angular momentum but not for its clock.
#pragma once

#include <precessa/detail/orbit/circular.hpp>
#include <precessa/target.hpp>

namespace precessa::detail {

/// How a method has kept the time.
struct Clock {
  double followed_up_to = 0;  ///< the separation above which it is Peters'
  OrbitTerms terms{};
  Model model = Model::paper;  ///< the others keep it by v already
};

template <class Method>
KOKKOS_FORCEINLINE_FUNCTION Clock clock_of(Method const& /*averaged*/) {
  return {};
}
KOKKOS_FORCEINLINE_FUNCTION Clock clock_of(OrbitAveraged const& method) {
  return {infinity, method.terms, method.model};
}
KOKKOS_FORCEINLINE_FUNCTION Clock clock_of(Hybrid const& method) {
  return {PaperConvention().own_switch(0.0, method.switch_at), method.terms, method.model};
}
KOKKOS_FORCEINLINE_FUNCTION Clock clock_of(Accelerated const& method) {
  return {Accelerated::largest_near, method.terms, method.model};
}

/// The time from `orbit` to `other`, a few M away. The spins' terms, which chieff dominates, are
/// held at their values in `start`.
KOKKOS_INLINE_FUNCTION double time_across(Ellipse<double> const& orbit,
                                          Ellipse<double> const& other,
                                          BinaryState<double> const& start, Clock const& clock) {
  if (orbit.a == other.a) return 0;
  double const from = time_to_merger(orbit, start.q), to = time_to_merger(other, start.q);
  if (orbit.e != 0 || orbit.a > clock.followed_up_to) return from - to;

  // Gauss's three points in Peters' time, of the true dt/dv over Peters'.
  Holes<double> const holes = holes_of(circular_twin(start));
  CircularModel<double> const model(holes, clock.terms), peters(holes, {1});
  Directions<double> const d = directions_of(start.angles);
  Orientation<double> const spins{d.theta1.cos, d.theta2.cos, cos_theta12(d)};
  double mean = 0;
  for (int i = -1; i <= 1; ++i) {
    double const left = 0.5 * (from + to + i * sqrt(0.6) * (from - to));
    double const v = speed_at(orbit.a * sqrt(sqrt(left / from)));
    double const ratio = model.rates(v, log(v), spins).time / peters.rates(v, 0, spins).time;
    mean += (i == 0 ? 8.0 : 5.0) / 18 * (ratio > 0 ? ratio : 1);  // far past the ISCO it reverses
  }
  return mean * (from - to);
}

/// The orbit whose Peters time is left at `end`. After a start at a frequency, a separation stands
/// for the frequency that `model` gives it or, below the smallest that has one, for the merger.
KOKKOS_INLINE_FUNCTION Ellipse<double> keplerian_end(BinaryState<double> const& start,
                                                     Orbit<double> const& end,
                                                     FrequencyModel const& model) {
  if (end.v > 0 || !(start.orbit.v > 0) || end.a == infinity) return keplerian(end);
  double a = max(0.0, end.a + (keplerian(start.orbit).a - start.orbit.a));
  if (start.orbit.e == 0) {
    Binary<double> there = circular_twin(start);
    there.r = end.a;
    double const v = speed_at_separation(there, model);
    a = v > 0 ? 1 / square(v) : 0;
  }
  a = max(a, 1e-3);
  return {a, end.e, end.p * (a / end.a)};
}

/// The time from `start` to `end`, given the time `t` between their separations.
KOKKOS_INLINE_FUNCTION double observed_time(double t, BinaryState<double> const& start,
                                            Orbit<double> const& end, FrequencyModel const& model,
                                            Clock const& clock) {
  bool const has_frequency = start.orbit.v > 0 || end.v > 0;
  if (!has_frequency || clock.model != Model::paper || !(abs(t) > 0)) return t;
  Ellipse<double> const first = keplerian(start.orbit), last = keplerian_end(start, end, model);
  if (clock.followed_up_to == 0)
    return time_to_merger(first, start.q) - time_to_merger(last, start.q);
  return t - time_across(start.orbit, first, start, clock) + time_across(end, last, start, clock);
}

}  // namespace precessa::detail
