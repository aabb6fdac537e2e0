// The right-hand sides of the paper's orbit-averaged equations, for integrators of other codes.
// The vectors are unit ones along L, S1 and S2, in any frame.
#pragma once

#include <precessa/detail/orbit/circular.hpp>
#include <precessa/detail/orbit/eccentric.hpp>
#include <precessa/detail/orbit/trajectory.hpp>

namespace precessa {

/// The changes of the unit vectors and of the time, per unit of the speed v = 1/sqrt(r).
struct CircularRates {
  Momenta<double> vectors;
  double time;
};

/// The changes of an eccentric binary per unit of a, averaged over the advance of the periastron.
struct EccentricRates {
  Momenta<double> vectors;
  double periastron, e_squared, time;
};

namespace detail {

struct VectorSlopes {
  Momenta<double> vectors;
  double time, own;
};

template <class Model>
KOKKOS_INLINE_FUNCTION VectorSlopes slopes_of(Model const& model, double x, double own,
                                              Momenta<double> const& vectors) {
  using Motion = VectorMotion<double, false>;
  Motion::State state{};
  state[own_variable] = own;
  int next = own_variable;
  for_each_component([&](double component) { state[++next] = component; }, vectors);
  Motion::State const slopes = Motion().slopes(model, x, state).of;
  return {Motion::vectors(slopes), slopes[time_variable], slopes[own_variable]};
}

/// The eccentric model, with the advance of the periastron in place of the time.
class PeriastronClock : public EccentricModel<double> {
 public:
  KOKKOS_INLINE_FUNCTION PeriastronClock(Holes<double> const& holes, OrbitTerms const& terms)
      : EccentricModel(holes, terms), following_(holes, {terms.flux, terms.spin_spin, true}) {}

  KOKKOS_INLINE_FUNCTION Rates<double> rates(double x, double own,
                                             Orientation<double> const& o) const {
    Rates<double> rates = EccentricModel::rates(x, own, o);
    Rates<double> const other = following_.rates(x, own, o);
    rates.time *= other.periastron / other.time;
    return rates;
  }

 private:
  EccentricModel<double> following_;
};

}  // namespace detail

/// The rates of a circular binary at the speed v, from Eqs. (21) to (26) and (115).
KOKKOS_INLINE_FUNCTION CircularRates circular_rates(Holes<double> const& holes,
                                                    Momenta<double> const& vectors, double v,
                                                    OrbitTerms const& terms = {}) {
  auto const slopes =
      detail::slopes_of(detail::CircularModel<double>(holes, terms), v, log(v), vectors);
  return {slopes.vectors, slopes.time};
}

/// The rates of an eccentric binary (Fumagalli & Gerosa 2023, arXiv:2310.16893).
KOKKOS_INLINE_FUNCTION EccentricRates eccentric_rates(Holes<double> const& holes,
                                                      Momenta<double> const& vectors,
                                                      Ellipse<double> const& orbit,
                                                      OrbitTerms const& terms = {}) {
  using Model = detail::EccentricModel<double>;
  double const x = speed_at(orbit.a), own = Model::own_at(orbit), per_a = -0.5 * x / orbit.a;
  auto slopes = detail::slopes_of(Model(holes, terms), x, own, vectors);
  for_each_component([&](double& slope) { slope *= per_a; }, slopes.vectors);
  double const periastron =
      detail::slopes_of(detail::PeriastronClock(holes, terms), x, own, vectors).time;
  return {slopes.vectors, per_a * periastron, per_a * slopes.own * square(orbit.p / orbit.a),
          per_a * slopes.time};
}

/// The radians by which the periastron advances on the way to `a`; NaN if that is not reached.
KOKKOS_INLINE_FUNCTION double periastron_advance(BinaryState<double> const& start, double a,
                                                 OrbitTerms const& terms = {}) {
  constexpr double reach = 0.5;
  detail::Trajectory<double, detail::PeriastronClock, detail::AngleMotion<double>> path(
      circular_twin(start), start.orbit, terms);
  return is_failure(status_of(path.advance(a, true, reach))) ? not_a_number : path.point().t;
}

}  // namespace precessa
