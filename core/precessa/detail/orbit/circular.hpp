// The paper's orbit-averaged equations (Gerosa et al. 2023, arXiv:2304.04801, section V A): 2PN
// precession, and radiation reaction to 3.5PN with spins to 2PN. The prefactor is that of the
// quadrupole formula, dv/dt = (32/5) eta v^9, which the paper misprints.
#pragma once

#include <precessa/detail/orbit/model.hpp>

namespace precessa::detail {

template <class Real>
class CircularModel : public CircularOrbits<Real> {
 public:
  static constexpr char const* label = "precessa::evolve_orbit";

  KOKKOS_INLINE_FUNCTION CircularModel(Holes<Real> const& h, OrbitTerms const& terms)
      : precession_(h, terms), a1_(h.a1), a2_(h.a2) {
    Real const eta = h.m1 * h.m2;
    auto const weight = [&](int power) { return flux_weight(terms, power); };
    newtonian_ = 5.0 / 32 / eta;
    f2_ = weight(2) * polynomial(eta, -743.0 / 336, -11.0 / 4);
    f3_ = weight(3) * 4 * pi;
    f4_ = weight(4) * (polynomial(eta, 34103.0 / 18144, 13661.0 / 2016, 59.0 / 18) -
                       233.0 / 96 * (square(h.a1) + square(h.a2)));
    f5_ = weight(5) * pi * polynomial(eta, -4159.0 / 672, -189.0 / 8);
    f6_ = weight(6) *
          polynomial(
              eta,
              16447322263.0 / 139708800 + 16 * pi * pi / 3 - 1712.0 / 105 * (euler_gamma + 2 * ln2),
              451 * pi * pi / 48 - 56198689.0 / 217728, 541.0 / 896, -5605.0 / 2592);
    f6_log_ = weight(6) * -1712.0 / 105;
    f7_ = weight(7) * pi * polynomial(eta, -4415.0 / 4032, 358675.0 / 6048, 91495.0 / 1512);
    spin_orbit1_ = -weight(3) * (113.0 / 12 * h.m1 + 25.0 / 4 * h.m2);
    spin_orbit2_ = -weight(3) * (113.0 / 12 * h.m2 + 25.0 / 4 * h.m1);
    spin_spin_ = weight(4) * -247.0 / 48 * h.a1 * h.a2;
    along_squared_ = weight(4) * 719.0 / 96;
    along_product_ = weight(4) / 24;
  }

  KOKKOS_FORCEINLINE_FUNCTION Rates<Real> rates(Real const& v, Real const& log_v,
                                                Orientation<Real> const& o,
                                                Real const& share = Real(1)) const {
    Real const along1 = a1_ * o.c1, along2 = a2_ * o.c2, chieff = along1 + along2;
    Real const v2 = square(v), v3 = v2 * v, v4 = square(v2);
    // The terms in the spins come last, since all else can be ready before the spins are.
    Real const spinless = 1 + v2 * polynomial(v, f2_, f3_, f4_, f5_, f6_ + f6_log_ * log_v, f7_);
    Real const linear = spin_orbit1_ * along1 + spin_orbit2_ * along2;
    Real const quadratic =
        along_squared_ * square(chieff) + (along_product_ * along1 * along2 + spin_spin_ * o.c12);
    Real const flux = spinless + v3 * linear + v4 * quadratic;

    Real const inverse = reciprocal(v), inverse4 = square(square(inverse));
    Real const scale = share * newtonian_ * inverse4 / flux;
    Rates<Real> rates{scale * (inverse4 * inverse), inverse, {}, {}};
    precession_.apply(rates, v, scale, chieff);
    return rates;
  }

 private:
  Precession<Real> precession_;
  Real a1_, a2_, newtonian_;
  Real f2_, f3_, f4_, f5_, f6_, f6_log_, f7_;  ///< f_n multiplies v^n
  Real spin_orbit1_, spin_orbit2_, spin_spin_, along_squared_, along_product_;
};

}  // namespace precessa::detail
