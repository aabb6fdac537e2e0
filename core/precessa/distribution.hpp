// Distributions from which populations are drawn.
#pragma once

#include <precessa/binary.hpp>

namespace precessa {

struct Distribution {
  enum class Shape {
    uniform,      ///< from `a` to `b`
    log_uniform,  ///< from `a` to `b`, both positive
    isotropic,    ///< a polar angle with a uniform cosine; `a` and `b` are unused
  };
  Shape shape;
  double a = 0, b = 0;
};

/// The value below which the share `probability` of the distribution lies.
template <class Real>
KOKKOS_INLINE_FUNCTION Real quantile(Distribution const& d, Real const& probability) {
  switch (d.shape) {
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
