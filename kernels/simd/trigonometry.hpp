// Trigonometry on packs. xsimd's own sincos picks its range reduction by looking at all lanes, so a
// binary's bits would depend on its neighbours. The polynomials are Chebyshev fits, good to 1e-17.
#pragma once

#include "pack.hpp"

namespace precessa::detail {

template <class Arch, std::size_t... I>
PRECESSA_PACK_INLINE SineCosine<Pack<Arch, I...>> sin_cos(Pack<Arch, I...> const& angle) {
  using Real = Pack<Arch, I...>;
  // Fused products with pi/2 in three parts keep the digits of angles next to its multiples.
  Real const turns = floor(angle * (2 / pi) + 0.5);
  Real x = fused(turns, -pi / 2, angle);
  x = fused(turns, -6.123233995736766e-17, x);
  x = fused(turns, 1.4973849048591698e-33, x);
  Real const z = x * x;
  Real const sine =
      x + x * z *
              polynomial(z, -0.16666666666666666, 0.008333333333330925, -0.00019841269836722418,
                         2.755731608381636e-06, -2.5051127944014188e-08, 1.5917848524808262e-10);
  Real const cosine =
      polynomial(z, 1.0, -0.5, 0.041666666666666664, -0.0013888888888887382, 2.480158729874307e-05,
                 -2.7557317260008837e-07, 2.087614382799289e-09, -1.1382456778047061e-11);
  Real const quadrant = turns - 4 * floor(0.25 * turns);
  auto const odd = quadrant == 1 || quadrant == 3;
  Real const along = select(odd, cosine, sine), across = select(odd, -sine, cosine);
  auto const opposite = quadrant > 1;
  return {select(opposite, -along, along), select(opposite, -across, across)};
}

/// For finite arguments. Zeros count as positive.
template <class Arch, std::size_t... I>
PRECESSA_PACK_INLINE Pack<Arch, I...> atan2(Pack<Arch, I...> const& y, Pack<Arch, I...> const& x) {
  using Real = Pack<Arch, I...>;
  constexpr double tan_eighth_pi = 0.41421356237309503;
  auto const steep = abs(y) > abs(x);
  Real const small = select(steep, abs(x), abs(y)), large = select(steep, abs(y), abs(x));
  auto const shifted = small > tan_eighth_pi * large;
  Real const t =
      select(shifted, small - large, small) /
      max(Real(std::numeric_limits<double>::min()), select(shifted, small + large, large));
  Real const z = t * t;
  Real angle = t + t * z *
                       polynomial(z, -0.3333333333333333, 0.1999999999999548, -0.14285714284657894,
                                  0.11111111014561013, -0.09090904549884611, 0.07692182535116648,
                                  -0.06664502215671447, 0.058580687568615106, -0.05085030492810941,
                                  0.03921955253255129, -0.019162068915902577);
  angle = select(shifted, pi / 4 + angle, angle);
  angle = select(steep, pi / 2 - angle, angle);
  angle = select(x < 0, pi - angle, angle);
  return select(y < 0, -angle, angle);
}

}  // namespace precessa::detail
