// Distributions from which populations are drawn.
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

/// The probability distribution of one parameter.
struct Distribution {
  /// The family of the distribution, which gives `a`, `b` and `exponent` their meanings.
  enum class Shape {
    uniform,      ///< from `a` to `b`
    log_uniform,  ///< from `a` to `b`, both positive
    isotropic,    ///< a polar angle with a uniform cosine; `a` and `b` are unused
    beta,         ///< on [0, 1], with the shapes `a` and `b`, both from 0.01 to 10000
    power_law,    ///< a density x^exponent from `a` to `b`; a = 0 needs an exponent above -1
  };
  Shape shape;
  double a = 0, b = 0;
  double exponent = 0;
};

/// What the parameters would have to be, in words, or null if they are valid. For the host.
inline char const* unmet_need(Distribution const& distribution) {
  auto const [shape, a, b, exponent] = distribution;
  auto const unless = [](bool is_met, char const* need) { return is_met ? nullptr : need; };
  if (!std::isfinite(b - a) || !std::isfinite(exponent)) return "finite parameters";
  switch (shape) {
    case Distribution::Shape::uniform:
      return unless(a <= b, "LOW <= HIGH");
    case Distribution::Shape::log_uniform:
      return unless(0 < a && a <= b, "0 < LOW <= HIGH");
    case Distribution::Shape::beta:
      return unless(min(a, b) >= 0.01 && max(a, b) <= 1e4, "both shapes from 0.01 to 10000");
    case Distribution::Shape::power_law:
      return unless(a < b && (a > 0 || (a == 0 && exponent > -1)),
                    "0 <= LOW < HIGH, and LOW above 0 unless the exponent is above -1");
    case Distribution::Shape::isotropic:
      break;
  }
  return nullptr;
}

namespace detail {

/// a B(a, b) I_x(a, b) / (x^a (1 - x)^b), by Lentz's method on DLMF Eq. 8.17.22. It converges fast
/// for x < (a + 1)/(a + b + 2).
template <class Real>
KOKKOS_INLINE_FUNCTION Real incomplete_beta_fraction(Real const& a, Real const& b, Real const& x) {
  constexpr int most_terms = 1000;
  Real denominator = 1, upper = 1, lower = 0;
  Mask<Real> active = x > 0;
  auto const next_factor = [&](Real const& term) {
    lower = 1 / (1 + term * lower);
    upper = 1 + term / upper;
    return upper * lower;
  };
  for (int i = 0; i < most_terms && any(active); ++i) {
    double const m = i;
    Real const odd = next_factor(-(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + (2 * m + 1))));
    Real const even =
        next_factor((m + 1) * (b - (m + 1)) * x / ((a + (2 * m + 1)) * (a + (2 * m + 2))));
    denominator = select(active, denominator * odd * even, denominator);
    active = active && abs(odd - 1) + abs(even - 1) > 8 * machine_epsilon;
  }
  return 1 / denominator;
}

/// Newton's method on the logarithm of the smaller tail. That is concave in t = log(x/(1 - x)), so
/// it converges from anywhere.
template <class Real>
KOKKOS_INLINE_FUNCTION Real beta_quantile(double first, double second, Real const& probability) {
  constexpr int most_steps = 100;
  constexpr double enough = 1e-9;  // the next error is its square
  double const log_beta = std::lgamma(first) + std::lgamma(second) - std::lgamma(first + second);
  Mask<Real> const mirrored = probability > 0.5;
  Real const a = select(mirrored, Real(second), Real(first));
  Real const b = select(mirrored, Real(first), Real(second));
  Real const log_wanted = log(min(probability, 1 - probability));
  auto const log_x = [](Real const& t) { return min(t, Real(0)) - log(1 + exp(-abs(t))); };
  Real t = log(a / b);
  Mask<Real> active = probability > 0;
  for (int i = 0; i < most_steps && any(active); ++i) {
    Real const below = log_x(t), above = log_x(-t);
    Real const log_density = a * below + b * above - log_beta;
    Mask<Real> const low = exp(below) < (a + 1) / (a + b + 2);
    Real const near = select(low, a, b);
    Real const fraction =
        incomplete_beta_fraction(near, select(low, b, a), exp(select(low, below, above)));
    Real const log_near_tail = log_density + log(fraction / near);
    Real const log_tail = select(low, log_near_tail, log(1 - exp(log_near_tail)));
    Real const step = (log_wanted - log_tail) * exp(log_tail - log_density);
    t = select(active, t + step, t);
    active = active && abs(step) > enough;
  }
  return exp(log_x(select(mirrored, -t, t)));
}

}  // namespace detail

/// The value below which the share `probability` of the distribution lies.
template <class Real>
KOKKOS_INLINE_FUNCTION Real quantile(Distribution const& d, Real const& probability) {
  switch (d.shape) {
    case Distribution::Shape::beta:
      return detail::beta_quantile(d.a, d.b, probability);
    case Distribution::Shape::power_law: {
      double const power = d.exponent + 1;
      if (power == 0) return d.a * exp(log(d.b / d.a) * probability);
      // Relative to the end that holds most of the weight, so that nothing overflows.
      double const far = std::pow(d.a / d.b, abs(power));
      Real const share = power > 0 ? probability : 1 - probability;
      return (power > 0 ? d.b : d.a) * exp(log(far + (1 - far) * share) / power);
    }
    case Distribution::Shape::uniform:
      return d.a + (d.b - d.a) * probability;
    case Distribution::Shape::log_uniform:
      return d.a * exp(log(d.b / d.a) * probability);
    case Distribution::Shape::isotropic:
      return 2 * atan2(sqrt(probability), sqrt(1 - probability));
  }
  return not_a_number;
}

/// The population with which Gerosa et al. 2023 time their code (section "Performance").
inline constexpr Binary<Distribution> paper_population{{Distribution::Shape::uniform, 0.1, 1},
                                                       {Distribution::Shape::uniform, 0.1, 1},
                                                       {Distribution::Shape::uniform, 0.1, 1},
                                                       {{Distribution::Shape::isotropic},
                                                        {Distribution::Shape::isotropic},
                                                        {Distribution::Shape::uniform, -pi, pi}},
                                                       {Distribution::Shape::log_uniform, 10, 1e6}};

}  // namespace precessa
