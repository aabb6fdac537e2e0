// The public functions that no kernel of ours calls, inside a user's own loop. The CUDA check
// compiles this file, which proves that a device can call them.
#include <precessa/math/legendre.hpp>
#include <precessa/precessa.hpp>

#include <doctest/doctest.h>
#include <Kokkos_Core.hpp>

using namespace precessa;

namespace {

constexpr int count = 22;

struct CosineOfAzimuth {
  KOKKOS_INLINE_FUNCTION double operator()(Angles<double> const& angles) const {
    return std::cos(angles.deltaphi);
  }
};

struct Values {
  double of[count];
};

KOKKOS_INLINE_FUNCTION Values values_at(double r) {
  Binary<double> const binary{0.5, 0.8, 0.6, {1.0, 2.0, 0.5}, r};
  Holes<double> const holes = holes_of(binary);
  Directions<double> const directions = directions_of(binary.angles);
  double const effective = chieff(holes, directions), level = kappa(holes, directions, r);
  PrecessionCycle<double> const precession = precession_of(binary);
  Ellipse<double> const orbit = ellipse_of(1e3 * r, 0.5);
  FrequencyModel const with_spins{FrequencyModel::Formula::lalsuite};
  double const masses[] = {r, 2 * r};
  return {{convert(Conversion::q_from_chirp_and_m1, masses, {}),
           eccentric_state_at_frequency(binary, 0.2, 5, r).orbit.a,
           double(is_at_speed(binary, 1 / std::sqrt(r))),
           double(timing_note(circular_orbit(r), circular_orbit(2 * r), false, 0.5, 40)),
           precession_average(precession, CosineOfAzimuth()).value,
           CycleSeries<double>(binary).at(0.3).momenta.s1.x,
           time_at(precession, phase_at(precession, Fraction<double>{0.25, 0.75})),
           deltachi_rate(holes, directions, r),
           binary_of(in_j_frame(in_l_frame(binary)), binary.q).r,
           deltachi_at_infinity(holes, effective, level),
           deltachi_cubic(holes, effective, level, r).sigma.g1,
           kappa_discriminant(holes, effective, r).delta[1],
           omega_squared(holes, r, Alignment::up, Alignment::down),
           wide_nutation(holes_of(0.9, 1.0, 0.1), r).chieff,
           speed_at_separation(binary, with_spins),
           binary_at_speed(speed_at_frequency(20.0, r), binary, with_spins).angles.theta1,
           harmonic_orbital_frequency(binary),
           semi_major_axis_at_speed(0.1, Harmonic{Harmonic::Kind::wen}, binary, orbit),
           peters_ellipse(orbit, r).e,
           time_to_merger(orbit, binary.q),
           elliptic_f(1.0, 1 / r) + elliptic_e(1.0, 1 / r) + elliptic_pi(0.3, 1.0, 1 / r),
           elliptic_k(1 / r) + elliptic_e(1 / r) + elliptic_pi(0.3, 1 / r)}};
}

Values on_the_device(double r) {
  Kokkos::View<Values> const result("result");
  Kokkos::parallel_for(
      "test::values", 1, KOKKOS_LAMBDA(int) { result() = values_at(r); });
  return Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), result)();
}

}  // namespace

TEST_CASE("the core gives the host's values in a loop on the default execution space") {
  Values const there = on_the_device(30), here = values_at(30);
  for (int i = 0; i < count; ++i) {
    CAPTURE(i);
    CHECK(std::abs(there.of[i] / here.of[i] - 1) < 1e-10);
  }
}
