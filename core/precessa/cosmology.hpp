// Distances and redshifts in a flat universe with a cosmological constant.
#pragma once

#include <precessa/math/real.hpp>

namespace precessa {

/// The parameters of a flat universe with a cosmological constant.
struct Cosmology {
  double hubble;             ///< H0, in km/s/Mpc
  double matter;             ///< Omega_m, without neutrinos
  double temperature = 0;    ///< of the microwave background, in K; 0 leaves radiation out
  double neutrino_mass = 0;  ///< of the one massive kind, in eV
};

/// The LVK's, which LALSuite calls Planck15: TT+lowP+lensing+ext of Planck 2015 XIII, table 4.
inline constexpr Cosmology planck15_lal{67.90, 0.3065};
/// The Planck 2015 cosmology, as astropy has it.
inline constexpr Cosmology planck15{67.74, 0.3075, 2.7255, 0.06};
/// The Planck 2018 cosmology, as astropy has it.
inline constexpr Cosmology planck18{67.66, 0.30966, 2.7255, 0.06};

namespace detail {

/// The expansion as a function of s = (1 + z)^(-1/2), in which the distance's integrand is smooth.
class Expansion {
 public:
  KOKKOS_INLINE_FUNCTION explicit Expansion(Cosmology const& cosmology)
      : matter_(cosmology.matter) {
    constexpr double light = 299792.458, boltzmann = 8.617333262e-5;  // km/s and eV/K
    constexpr double photons_per_kelvin4 = 4.481620089e-3;            // times H0²
    hubble_distance_ = light / cosmology.hubble;
    if (cosmology.temperature > 0) {
      photons_ = photons_per_kelvin4 * square(square(cosmology.temperature) / cosmology.hubble);
      heaviness_ = cosmology.neutrino_mass / (boltzmann * cbrt(4.0 / 11) * cosmology.temperature);
    }
    vacuum_ = 1 - matter_ - radiation(1);
  }

  /// The comoving distance in Mpc per unit of ln(1 + z).
  KOKKOS_INLINE_FUNCTION double slope(double log_stretch) const {
    double const s = exp(-log_stretch / 2);
    return s / 2 * integrand(s);
  }

  /// In Mpc, by Gauss's rule of five points on each panel.
  KOKKOS_INLINE_FUNCTION double comoving_distance(double log_stretch) const {
    constexpr double nodes[] = {0.5384693101056831, 0.906179845938664};
    constexpr double weights[] = {0.47862867049936647, 0.23692688505618908};
    double const width = -std::expm1(-log_stretch / 2);
    if (!(width >= 0)) return not_a_number;
    int const panels = 1 + static_cast<int>(16 * width);
    double const half = width / (2 * panels);
    double sum = 0;
    for (int panel = 0; panel < panels; ++panel) {
      double const middle = 1 - (2 * panel + 1) * half;
      sum += 128.0 / 225 * integrand(middle);
      for (int i = 0; i < 2; ++i) {
        double const offset = nodes[i] * half;
        sum += weights[i] * (integrand(middle - offset) + integrand(middle + offset));
      }
    }
    return half * sum;
  }

  /// The z at which the comoving distance times (1 + z)^power is `distance`; NaN if there is none.
  KOKKOS_INLINE_FUNCTION double redshift(double distance, double power) const {
    constexpr int most_steps = 40;
    if (distance == 0) return 0;
    // Newton's method for the logarithm of the distance, in that of ln(1 + z).
    double log_stretch = std::log1p(distance / hubble_distance_);
    for (int i = 0; i < most_steps && log_stretch > 0 && log_stretch < infinity; ++i) {
      double const comoving = comoving_distance(log_stretch);
      double const step = (log(distance / comoving) - power * log_stretch) /
                          (log_stretch * (power + slope(log_stretch) / comoving));
      log_stretch *= exp(step);
      if (abs(step) < 1e-8) return std::expm1(log_stretch);
    }
    return not_a_number;
  }

 private:
  /// Omega of photons and neutrinos, the latter by the fit of Komatsu et al. 2011, Eq. (26).
  KOKKOS_INLINE_FUNCTION double radiation(double scale_factor) const {
    if (photons_ == 0) return 0;
    constexpr double each_neutrino = 0.22710731766 * 3.046 / 3, power = 1.83;
    double const massive =
        std::pow(1 + std::pow(0.3173 * heaviness_ * scale_factor, power), 1 / power);
    return photons_ * (1 + each_neutrino * (2 + massive));
  }

  KOKKOS_INLINE_FUNCTION double integrand(double s) const {
    double const a = square(s);
    return 2 * hubble_distance_ / sqrt(matter_ + vacuum_ * a * a * a + radiation(a) / a);
  }

  double matter_, hubble_distance_ = 0, vacuum_ = 0, photons_ = 0, heaviness_ = 0;
};

}  // namespace detail

/// The luminosity distance at a redshift, in Mpc.
KOKKOS_INLINE_FUNCTION double luminosity_distance(double redshift, Cosmology const& cosmology) {
  return (1 + redshift) * detail::Expansion(cosmology).comoving_distance(std::log1p(redshift));
}

/// The redshift at a luminosity distance in Mpc.
KOKKOS_INLINE_FUNCTION double redshift_at_luminosity_distance(double distance,
                                                              Cosmology const& cosmology) {
  return detail::Expansion(cosmology).redshift(distance, 1);
}

/// The redshift at a comoving distance in Mpc; NaN beyond the horizon.
KOKKOS_INLINE_FUNCTION double redshift_at_comoving_distance(double distance,
                                                            Cosmology const& cosmology) {
  return detail::Expansion(cosmology).redshift(distance, 0);
}

/// The radius of a ball of this comoving volume.
KOKKOS_INLINE_FUNCTION double comoving_distance_of_volume(double volume) {
  return cbrt(3 * volume / (4 * pi));
}

}  // namespace precessa
