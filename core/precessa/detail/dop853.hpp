// One Runge-Kutta step of order 8, for a system of equations.
#pragma once

#include <precessa/math/real.hpp>

#include <type_traits>

namespace precessa::detail {

template <class Real, int size>
struct Variables {
  Real values[size];
  KOKKOS_FORCEINLINE_FUNCTION Real& operator[](int i) { return values[i]; }
  KOKKOS_FORCEINLINE_FUNCTION Real const& operator[](int i) const { return values[i]; }
};

template <int i>
using Index = std::integral_constant<int, i>;

/// The share of a step by which DOP853 falls behind a harmonic oscillation, given the square of the
/// radians in that step. It is the series of the phase of its stability polynomial.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real dop853_lag(Real const& radians2) {
  return square(square(radians2)) *
         polynomial(radians2, 6.403972e-8, -6.859232e-10, -7.515062e-10, 5.3482e-11, -1.8686e-12);
}

/// y at x + h, by the twelve stages of Dormand and Prince's DOP853 (Hairer, Norsett & Wanner,
/// Solving Ordinary Differential Equations I). `slope` is `slope_at(x, y)`, which must not read
/// y[0]: that one is a quadrature, and is left out of the stages.
template <class Real, int size, class SlopeAt>
KOKKOS_FORCEINLINE_FUNCTION Variables<Real, size> dop853_step(Real const& x,
                                                              Variables<Real, size> const& y,
                                                              Variables<Real, size> const& slope,
                                                              Real const& h,
                                                              SlopeAt const& slope_at) {
  constexpr int stages = 12;
  constexpr double nodes[stages] = {0,
                                    0.05260015195876773,
                                    0.0789002279381516,
                                    0.1183503419072274,
                                    0.2816496580927726,
                                    0.3333333333333333,
                                    0.25,
                                    0.3076923076923077,
                                    0.6512820512820513,
                                    0.6,
                                    0.8571428571428571,
                                    1.0};
  // Row i gives the argument of stage i + 1, and the last row the result.
  constexpr double weights[stages][stages] = {
      {0.05260015195876773},
      {0.0197250569845379, 0.0591751709536137},
      {0.02958758547680685, 0, 0.08876275643042054},
      {0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792},
      {0.037037037037037035, 0, 0, 0.17082860872947386, 0.12546768756682242},
      {0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125},
      {0.03709200011850479, 0, 0, 0.17038392571223998, 0.10726203044637328, -0.015319437748624402,
       0.008273789163814023},
      {0.6241109587160757, 0, 0, -3.3608926294469414, -0.868219346841726, 27.59209969944671,
       20.154067550477894, -43.48988418106996},
      {0.47766253643826434, 0, 0, -2.4881146199716677, -0.590290826836843, 21.230051448181193,
       15.279233632882423, -33.28821096898486, -0.020331201708508627},
      {-0.9371424300859873, 0, 0, 5.186372428844064, 1.0914373489967295, -8.149787010746927,
       -18.52006565999696, 22.739487099350505, 2.4936055526796523, -3.0467644718982196},
      {2.273310147516538, 0, 0, -10.53449546673725, -2.0008720582248625, -17.9589318631188,
       27.94888452941996, -2.8589982771350235, -8.87285693353063, 12.360567175794303,
       0.6433927460157636},
      {0.054293734116568765, 0, 0, 0, 0, 4.450312892752409, 1.8915178993145003, -5.801203960010585,
       0.3111643669578199, -0.1521609496625161, 0.20136540080403034, 0.04471061572777259}};
  Variables<Real, size> slopes[stages];
  slopes[0] = slope;
  Variables<Real, size> next = y;
  auto const combine = [&](int i, auto from, auto to) {
    constexpr int first = decltype(from)::value, end = decltype(to)::value;
    Real sums[size];
    for (int n = first; n < end; ++n) sums[n] = weights[i][0] * slopes[0][n];
    // From the fifth row on, stages 1 and 2 have no weight.
    for (int j = i < 4 ? 1 : 3; j <= i; ++j) {
      for (int n = first; n < end; ++n) sums[n] = sums[n] + weights[i][j] * slopes[j][n];
    }
    for (int n = first; n < end; ++n) next[n] = y[n] + h * sums[n];
  };
  for (int i = 0;; ++i) {
    combine(i, Index<1>(), Index<size>());
    if (i + 1 == stages) break;
    slopes[i + 1] = slope_at(x + nodes[i + 1] * h, next);
  }
  combine(stages - 1, Index<0>(), Index<1>());
  return next;
}

}  // namespace precessa::detail
