// Formulas of a precession cycle, and the precession-averaged inspiral.
#include "python/engine/formula.hpp"

#include <precessa/chip.hpp>
#include <precessa/evolve.hpp>
#include <precessa/orbital_plane.hpp>
#include <precessa/paper_variables.hpp>

namespace precessa::python {
namespace {

using B = Binary<double> const&;
using P = PrecessionCycle<double> const&;

/// A cycle in the paper's variables.
struct Constants {
  double kappa, r, chieff, q, chi1, chi2;
};

[[gnu::noinline]] Oriented<double> orient(Constants const& c, double deltachi,
                                          ConservedForm const& form, double phase) {
  return angles_from(Conserved<double>{c.q, c.chi1, c.chi2, c.r, c.chieff, c.kappa, deltachi}, form,
                     phase);
}

[[gnu::noinline]] PrecessionCycle<double> cycle_of_binary(B binary) {
  return precession_of(binary);
}

[[gnu::noinline]] OrbitalPlane<double> plane_of(P p) { return OrbitalPlane<double>(p); }

/// The binary from which the formulas below start; its angles are NaN if there is none.
Binary<double> binary_from(Constants const& c) {
  constexpr double midway = 0.25;
  return {c.q, c.chi1, c.chi2, orient(c, 0, {}, midway).angles, c.r};
}

/// `compute(cycle)` for a valid binary with q <= 1, and otherwise NaN in every member.
template <class Compute>
auto on_cycle(B binary, Compute const& compute) {
  return only_if(is_valid(binary), [&] { return compute(cycle_of_binary(binary)); });
}

/// The same at a deltachi, which must be on the cycle.
template <class Compute>
double at_deltachi(B binary, double deltachi, Compute const& compute) {
  return on_cycle(binary, [&](P p) {
    Fraction<double> const place = deltachi_tilde(p, deltachi);
    return std::isnan(place.value) ? not_a_number : compute(p, place);
  });
}

std::array<double, 3> roots_of(P p) {
  return {turning_points(p).low, turning_points(p).high, deltachi_3(p)};
}

void define_motion() {
  define("binary_from", [](Constants const& c) { return binary_from(c); });
  define("angles_from", [](double deltachi, Constants const& c, double phase) {
    return orient(c, deltachi, {false, true}, phase).angles;
  });
  define("roots", [](B b) { return on_cycle(b, roots_of); });
  define("elliptic_parameter",
         [](B b) { return on_cycle(b, [](P p) { return elliptic_parameter(p.cycle); }); });
  define("period", [](B b) { return on_cycle(b, [](P p) { return period(p); }); });
  define("period_over_2k",
         [](B b) { return on_cycle(b, [](P p) { return period(p) / (2 * p.complete.rf); }); });
  define("deltachi_at_phase", [](B b, double phase) {
    return on_cycle(b, [&](P p) {
      return abs(phase) < infinity ? deltachi_at(p, deltachi_tilde_at(p.cycle, phase))
                                   : not_a_number;
    });
  });
  define("time_at", [](B b, double deltachi) {
    return at_deltachi(b, deltachi, [](P p, auto const& x) { return time_at(p, phase_at(p, x)); });
  });
  define("omega_l", [](B b, double deltachi) {
    return at_deltachi(b, deltachi, [](P p, auto const& x) { return plane_of(p).frequency_at(x); });
  });
  define("phi_l", [](B b, double deltachi) {
    return at_deltachi(
        b, deltachi, [](P p, auto const& x) { return plane_of(p).azimuth_at(x, phase_at(p, x)); });
  });
}

void define_averages() {
  define("morphology", [](B b) { return on_cycle(b, [](P p) { return morphology(p); }); });
  define("alpha", [](B b) { return on_cycle(b, [](P p) { return plane_of(p).alpha(); }); });
  define("precession_amplitude",
         [](B b) { return on_cycle(b, [](P p) { return plane_of(p).precession_amplitude(); }); });
  define("precession_frequency",
         [](B b) { return on_cycle(b, [](P p) { return plane_of(p).precession_frequency(); }); });
  define("nutation_amplitude",
         [](B b) { return on_cycle(b, [](P p) { return plane_of(p).nutation_amplitude(); }); });
  define("nutation_frequency",
         [](B b) { return on_cycle(b, [](P p) { return nutation_frequency(p); }); });
  define("precession_frequency_variation", [](B b) {
    return on_cycle(b, [](P p) { return plane_of(p).precession_frequency_variation(); });
  });
  define("chip_averaged", [](B b) { return on_cycle(b, [](P p) { return chip_averaged(p); }); });
  define("chip_rms", [](B b) { return on_cycle(b, [](P p) { return chip_rms(p); }); });
  define("mean_tilts", [](Binary<double> const& b) {
    return exchanged<double>(b.q > 1, on_cycle(heavier_first(b), mean_angles));
  });
  define("mean_angles", [](B b) { return on_cycle(b, mean_angles); });
}

struct Stop {
  Angles<double> angles;
  double deltachi, kappa, chieff, u;
  std::array<double, 3> roots;
  double e, status;
};

}  // namespace

void define_cycles() {
  define_motion();
  define_averages();
  define("inspiral", [](Binary<double> const& given, double e, double a, double phase) {
    BinaryState<double> const start = state_of(given, eccentric_orbit(given.r, e));
    Arrival<double> const end = evolve(start, to_separation(a), Exact{}, phase);
    Binary<double> const twin = circular_twin(state_after(start, end));
    Holes<double> const h = holes_of(twin);
    Directions<double> const d = directions_of(end.angles);
    return Stop{end.angles,          deltachi(h, d),
                kappa(h, d, twin.r), chieff(h, directions_of(given.angles)),
                u_at(h, twin.r),     on_cycle(twin, roots_of),
                end.orbit.e,         double(end.status)};
  });
}

}  // namespace precessa::python
