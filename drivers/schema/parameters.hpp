// Everything that a table or a user may say of a binary, with all that is known of each.
#pragma once

#include "schema/units.hpp"

#include <cstdint>
#include <vector>

// ONE(X, name, dimension, low, high, role, traits, meaning). BOTH has the name's two parts, and
// stands for a row for each hole. A mass of the source frame follows that of the detector's. Of two
// starts that a table has, the earlier counts.
// clang-format off
#define PRECESSA_ONE(X, name, ...) X(name, #name, 0, __VA_ARGS__)
#define PRECESSA_BOTH(X, stem, end, ...) \
  X(stem##1##end, #stem "1" #end, 1, __VA_ARGS__) X(stem##2##end, #stem "2" #end, 2, __VA_ARGS__)
#define PRECESSA_PARAMETER_ROWS(ONE, BOTH, X) \
  ONE(X, q, number, least, 1 / least, mass_ratio, state, "the mass ratio m2/m1") \
  BOTH(X, chi, , number, 0, 1, other, state, "the size of spin #") \
  BOTH(X, theta, , tilt, 0, pi, other, state | evolves, "the tilt of spin #") \
  ONE(X, deltaphi, azimuth, -2 * pi, 2 * pi, other, state | evolves, "the azimuth between the spins") \
  ONE(X, r, length, least, infinity, start, state | evolves | orbit, "the starting separation, or a reference frequency") \
  X(r_physical, "r", 0, length, least, infinity, start, inner | source, "r in units of G M_sun/c^2") \
  ONE(X, a, length, least, infinity, start, state | evolves | orbit, "the semi-major axis") \
  X(a_physical, "a", 0, length, least, infinity, start, inner | source, "a in units of G M_sun/c^2") \
  ONE(X, e, number, 0, 1, eccentricity, state | evolves | orbit, "the eccentricity") \
  ONE(X, semi_latus_rectum, length, least, infinity, other, inner | state | orbit, "a (1 - e^2)") \
  ONE(X, log10_e, number, -infinity, 0, eccentricity, evolves, "the decimal logarithm of the eccentricity") \
  ONE(X, ln_e, number, -infinity, 0, eccentricity, evolves, "its natural logarithm") \
  ONE(X, period, time, least, infinity, start, evolves | source, "the orbital period, in the source frame") \
  ONE(X, circular_period, time, least, infinity, start, inner | source, "the period of a circular orbit") \
  ONE(X, f_ref, frequency, least, infinity, start, evolves | orbit, "the wave's frequency at the start") \
  ONE(X, omega_ref, number, least, 1, start, evolves | orbit, "the orbital frequency at the start, in units of 1/M") \
  ONE(X, omega_x, number, -infinity, infinity, start, inner | evolves, "a component of the orbital frequency") \
  ONE(X, omega_y, number, -infinity, infinity, other, inner | evolves, "a component of the orbital frequency") \
  ONE(X, omega_z, number, -infinity, infinity, other, inner | evolves, "a component of the orbital frequency") \
  ONE(X, mf_ref, number, least, 1, start, inner | evolves, "the total mass times the wave's frequency") \
  ONE(X, total_mass, mass, least, heaviest, other, detector, "the total mass, in solar masses") \
  ONE(X, total_mass_source, mass, least, heaviest, other, source, "the total mass, in solar masses") \
  BOTH(X, m, , mass, least, heaviest, other, detector, "the mass of hole #") \
  BOTH(X, m, _source, mass, least, heaviest, other, source, "the mass of hole #") \
  ONE(X, chirp_mass, mass, least, heaviest, other, detector, "the chirp mass") \
  ONE(X, chirp_mass_source, mass, least, heaviest, other, source, "the chirp mass") \
  BOTH(X, mass, _any_unit, number, least, infinity, other, inner, "the mass of hole #, in a code's own unit") \
  ONE(X, inverse_q, number, least, 1 / least, mass_ratio, 0, "m1/m2") \
  ONE(X, log_q, number, -infinity, infinity, mass_ratio, inner, "ln(m2/m1)") \
  ONE(X, eta, number, least, 0.25, mass_ratio, 0, "the symmetric mass ratio") \
  ONE(X, redshift, number, 0, infinity, other, 0, "a frequency needs detector-frame masses") \
  ONE(X, luminosity_distance, distance, 0, infinity, other, 0, "which gives the redshift") \
  ONE(X, comoving_distance, distance, 0, infinity, other, 0, "which gives the redshift") \
  ONE(X, log_distance, number, -infinity, infinity, other, inner, "ln of the luminosity distance in Mpc") \
  ONE(X, comoving_volume, number, 0, infinity, other, inner, "in Mpc^3") \
  BOTH(X, cos_theta, , number, -1, 1, cosine, evolves, "the cosine of tilt #") \
  BOTH(X, theta, _signed, tilt, -pi, pi, other, evolves, "tilt #, negative on the far side") \
  BOTH(X, phi, , azimuth, -2 * pi, 2 * pi, other, evolves, "the azimuth of spin #") \
  BOTH(X, chi, x, number, -1, 1, other, evolves, "a component of spin #") \
  BOTH(X, chi, y, number, -1, 1, other, evolves, "a component of spin #") \
  BOTH(X, chi, z, number, -1, 1, other, evolves, "spin # along the orbital angular momentum") \
  BOTH(X, chi, _in_plane, number, 0, 1, other, evolves, "spin # in the orbital plane") \
  BOTH(X, chi, _aligned, number, -1, 1, other, 0, "spin #, which has no part in the plane") \
  BOTH(X, chi, _signed, number, -1, 1, other, inner, "the size of spin #, with a sign that adds nothing") \
  BOTH(X, theta, _disc, tilt, 0, pi, other, inner | evolves, "the angle of spin # from a disc's axis") \
  ONE(X, orbit_sense, number, -infinity, infinity, other, inner, "negative against the disc") \
  ONE(X, normal_x, number, -infinity, infinity, normal, evolves, "of the orbit, in the frame of the spins") \
  ONE(X, normal_y, number, -infinity, infinity, normal, evolves, "of the orbit, in the frame of the spins") \
  ONE(X, normal_z, number, -infinity, infinity, normal, evolves, "of the orbit, in the frame of the spins") \
  ONE(X, theta12, tilt, 0, pi, other, evolves, "the angle between the spins") \
  ONE(X, cos_theta12, number, -1, 1, cosine, evolves, "its cosine") \
  ONE(X, chieff, number, -1, 1, conserved, 0, "the effective spin") \
  ONE(X, kappa, number, -infinity, infinity, conserved, 0, "the asymptotic angular momentum") \
  ONE(X, kappa_tilde, number, 0, 1, conserved, 0, "kappa, between the resonances") \
  ONE(X, deltachi, number, -1, 1, conserved, 0, "the weighted spin difference") \
  ONE(X, chi_eff, number, -1, 1, other, inner, "the effective spin of the masses and spins") \
  ONE(X, chi_eff_stated, number, -1, 1, other, inner, "the effective spin, as a column of its own") \
  ONE(X, weight, number, 0, infinity, weight, 0, "of the row, in summaries and histograms") \
  ONE(X, log_weight, number, -infinity, infinity, weight, 0, "its natural logarithm") \
  ONE(X, log10_weight, number, -infinity, infinity, weight, 0, "its decimal logarithm") \
  BOTH(X, lambda_, , number, 0, infinity, matter, 0, "the tidal deformability of body #") \
  BOTH(X, quadrupole_, , number, -infinity, infinity, matter, 0, "of body #, over that of a black hole") \
  BOTH(X, is_neutron_star_, , number, 0, 1, matter, 0, "1 if body # is one") \
  BOTH(X, quadrupole_, _excess, number, -infinity, infinity, other, inner, "that above a black hole's") \
  ONE(X, lambda_tilde, number, 0, infinity, other, inner, "the binary's tidal deformability")
#define PRECESSA_PARAMETERS(X) PRECESSA_PARAMETER_ROWS(PRECESSA_ONE, PRECESSA_BOTH, X)
// clang-format on

namespace precessa::drivers {

#define PRECESSA_X(id, ...) id,
enum class Parameter : std::uint8_t { PRECESSA_PARAMETERS(PRECESSA_X) none };
#undef PRECESSA_X

using P = Parameter;
using Parameters = std::vector<Parameter>;
inline constexpr auto parameter_count = static_cast<std::size_t>(P::none);

enum class Role {
  other,
  mass_ratio,
  start,
  eccentricity,
  cosine,
  normal,
  conserved,
  weight,
  matter
};

namespace trait {
enum Trait : unsigned {
  inner = 1U << 0,     ///< only other codes' columns give it, and no user can name it
  state = 1U << 1,     ///< one of our columns that say what a binary is
  evolves = 1U << 2,   ///< it changes along an inspiral
  orbit = 1U << 3,     ///< a column of ours that says where the binary is
  detector = 1U << 4,  ///< a mass that is redshifted
  source = 1U << 5,    ///< a mass that is not, or what needs such a mass
};
}  // namespace trait

struct ParameterInfo {
  std::string name;
  int hole;  ///< 1 or 2; 0 if it is of the pair
  Dimension dimension;
  double low, high;  ///< in our unit
  Role role;
  unsigned traits;
  std::string meaning;

  bool is(trait::Trait one) const { return (traits & one) != 0; }
  bool is_angle() const { return dimension == Dimension::tilt || dimension == Dimension::azimuth; }
  bool allows(double value) const { return value >= low && value <= high; }
};

ParameterInfo const& info(Parameter parameter);
inline std::string const& name_of(Parameter parameter) { return info(parameter).name; }
/// That of its column in our output.
char const* unit_of(Parameter parameter);

Parameters const& all_parameters();
/// All but the inner ones.
Parameters const& public_parameters();
Parameters with_role(Role role);
/// `none` if no parameter has this very name.
Parameter parameter_named(std::string_view name);

/// Its counterpart for hole 1 or 2, if it is of hole 1; otherwise itself.
Parameter of_hole(Parameter parameter, int hole);
/// Its counterpart in the source frame, if it is a mass of the detector's; otherwise itself.
Parameter in_source_frame(Parameter parameter);

inline bool is_state_column(std::string_view name) {
  Parameter const parameter = parameter_named(name);
  return parameter != P::none && info(parameter).is(trait::state);
}

struct ColumnInfo {
  std::string name, unit, meaning;
};

/// The columns that say what a binary is, as the manual explains them.
std::vector<ColumnInfo> state_columns();

}  // namespace precessa::drivers
