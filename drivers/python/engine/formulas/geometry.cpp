// Formulas that need no precession cycle.
#include "python/engine/formula.hpp"

#include <precessa/aligned.hpp>
#include <precessa/chip.hpp>
#include <precessa/frames.hpp>
#include <precessa/from_conserved.hpp>
#include <precessa/math/legendre.hpp>
#include <precessa/paper_variables.hpp>
#include <precessa/polynomials.hpp>
#include <precessa/remnant.hpp>

namespace precessa::python {
namespace {

using H = Holes<double> const&;
using D = Directions<double> const&;
using M = Momenta<double> const&;
using At = CyclePlace const&;
using V = Vector<double> const&;

Holes<double> masses_of(double q) { return holes_of(q, 1.0, 1.0); }

/// 1, or NaN for a chieff that these holes cannot have.
double if_reachable(H holes, double chieff) {
  return allows_chieff(holes, chieff) && holes.q <= 1 ? 1 : not_a_number;
}

ResonantAngles<double> scaled(double factor, ResonantAngles<double> const& angles) {
  auto const times = [=](double angle) { return factor * angle; };
  return {map_members(angles.minus, times), map_members(angles.plus, times)};
}

[[gnu::noinline]] ResonantPair<double> resonances(H holes, double chieff, double r) {
  return resonances_at(holes, chieff, r);
}

void define_conversions() {
  define("masses", [](double q) {
    H h = masses_of(q);
    return std::array{h.m1, h.m2, eta_of(h)};
  });
  define("spins", [](H h) { return std::array{h.m1 * h.a1, h.m2 * h.a2}; });
  define("orbital_momentum", [](double r, double q) { return orbital_momentum(masses_of(q), r); });
  define("separation", [](double l, double q) { return separation_at_momentum(masses_of(q), l); });
  define("speed", [](double r) { return speed_at(r); });
  define("u", [](double r, double q) { return u_at(masses_of(q), r); });
  define("conserved", [](D d, double r, H h) {
    return std::array{deltachi(h, d), kappa(h, d, r), chieff(h, d)};
  });
  define("deltachi_at_infinity", [](double kappa, double chieff, double q) {
    return deltachi_at_infinity(masses_of(q), chieff, kappa);
  });
  define("tilt_cosines",
         [](double deltachi, double chieff, H h) { return tilt_cosines(h, chieff, deltachi); });
  define("theta12", [](D d) { return std::array{theta12(d), cos_theta12(d)}; });
  define("cos_theta12", [](At at, H h) { return cos_theta12(h, at); });
  define("cos_theta_l", [](At at, double q) { return cos_theta_l(masses_of(q), at); });
  define("theta_l", [](D d, double r, H h) { return theta_l(h, d, r); });
  define("total_momentum", [](D d, double r, H h) { return total_momentum(h, d, r); });
  define("total_momentum_from_kappa", [](double kappa, double r, double q) {
    return total_momentum_from_kappa(masses_of(q), kappa, r);
  });
  define("kappa_from_total_momentum", [](double j, double r, double q) {
    return kappa_from_total_momentum(masses_of(q), j, r);
  });
  define("total_spin", [](D d, H h) { return sqrt(total_spin_squared(h, d)); });
  define("total_spin_from_kappa",
         [](At at, double q) { return sqrt(total_spin_squared(masses_of(q), at)); });
}

void define_frames() {
  define("l_frame", [](Binary<double> const& b) { return in_l_frame(b); });
  define("j_frame", [](Binary<double> const& b) { return in_j_frame(b); });
  define("to_l_frame", [](M m) { return in_l_frame(m); });
  define("to_j_frame", [](M m) { return in_j_frame(m); });
  define("angles_of", [](M m) { return angles_of(m); });
  define("binary_of", [](M m, double q) { return binary_of(m, q); });
  define("turned", [](V a, V z, V x) { return in_frame(a, z, x); });
}

void define_limits() {
  define("chieff_range", [](H h) { return chieff_range(h); });
  define("deltachi_range", [](double chieff, H h) { return deltachi_range(h, chieff); });
  define("kappa_range", [](double r, H h) { return kappa_range(h, r); });
  define("resonant_kappas", [](double r, double chieff, H h) {
    Range<double> const kappas = resonances(h, chieff, r).kappas();
    double const factor = if_reachable(h, chieff);
    return Range<double>{factor * kappas.low, factor * kappas.high};
  });
  define("resonant_angles", [](double r, double chieff, H h) {
    return scaled(if_reachable(h, chieff), resonances(h, chieff, r).angles());
  });
  define("resonant_endpoints", [](double chieff, H h) {
    return scaled(if_reachable(h, chieff), resonances(h, chieff, 1).endpoints());
  });
  define("updown_instability", [](H h) { return updown_instability(h); });
  define("updown_endpoint", [](H h) { return updown_endpoint(h); });
  define("omega_squared", [](double r, H h, double sign1, double sign2) {
    auto const side = [](double sign) { return sign > 0 ? Alignment::up : Alignment::down; };
    return omega_squared(h, r, side(sign1), side(sign2));
  });
  define("wide_nutation_separation", [](H h) { return wide_nutation_separation(h); });
  define("wide_nutation", [](double r, H h) {
    auto const [possible, of_heavier, chieff, kappa] = wide_nutation(h, r);
    double const hole = of_heavier ? 1 : 2;
    return std::array{possible ? hole : 0, kappa, chieff};
  });
}

void define_coefficients() {
  define("deltachi_cubic", [](double kappa, double r, double chieff, H h) {
    return deltachi_cubic(h, chieff, kappa, r).sigma;
  });
  define("kappa_discriminant",
         [](double r, double chieff, H h) { return kappa_discriminant(h, chieff, r); });
  define("deltachi_rate_prefactor", [](double r, double chieff, double q) {
    return deltachi_rate_prefactor(masses_of(q), chieff, r);
  });
  define("cubic_by_roots", [](double deltachi, double q, Range<double> ends, double third) {
    return cubic_from_roots(deltachi, q, ends, third);
  });
  define("moments", [](double m) { return deltachi_tilde_moments(sqrt(1 - m)); });
  define("elliptic_pi", [](double n, double phi, double m) { return elliptic_pi(n, phi, m); });
  define("omega_l_terms", [](double kappa, double r, double chieff, H h) {
    return omega_l_terms(h, chieff, kappa, r);
  });
}

void define_estimators() {
  define("chip_terms", [](D d, H h) { return chip_terms(h, d); });
  define("chip_heuristic", [](D d, H h) { return chip_heuristic(h, d); });
  define("chip_generalized", [](D d, H h) { return chip_generalized(h, d); });
  define("remnant_mass", [](D d, H h) { return remnant_mass(h, d); });
  define("remnant_spin", [](D d, H h, double orders, double corrects) {
    auto const fit = static_cast<SpinFit::Orders>(static_cast<int>(orders));
    return remnant_spin(h, d, {fit, corrects != 0});
  });
  define("remnant_kick", [](D d, H h, double phase, double superkick, double hangup, double cross,
                            double in_kms) {
    Kick<double> const k = remnant_kick(h, d, phase, {superkick != 0, hangup != 0, cross != 0});
    double const unit = in_kms != 0 ? 1 : speed_of_light_in_km_per_s;
    return std::array{k.speed() / unit, k.x / unit, k.y / unit, k.z / unit};
  });
}

}  // namespace

void define_geometry() {
  define_conversions();
  define_frames();
  define_limits();
  define_coefficients();
  define_estimators();
}

}  // namespace precessa::python
