// The equations behind the LVK's hybrid tilts at infinity (Johnson-McDaniel, Kulkarni & Gupta 2022,
// arXiv:2107.11902): SpinTaylorT5, with dt/dv to 3.5PN, orbit-averaged spin terms to 3PN, and the
// spin corrections to L. PESummary's are the same without those corrections. Here v = (pi M
// f)^(1/3), and l is the normal of the orbital plane.
//
// A neutron star adds its quadrupole (Bohé et al. 2015, arXiv:1501.01529) and its tides (Vines,
// Flanagan & Hinderer 2011, arXiv:1101.1673).
#pragma once

#include <precessa/detail/orbit/lvk_convention.hpp>

namespace precessa::detail {

template <class Real>
class LvkModel : public CircularOrbits<Real> {
 public:
  using Convention = LvkConvention;
  static constexpr char const* label = "precessa::evolve_lvk";

  KOKKOS_INLINE_FUNCTION LvkModel(Holes<Real> const& h, Model model, Matter<Real> const& given)
      : is_pesummarys_(model == Model::pesummary),
        first_(hole(h.m1, h.a1, !is_pesummarys_)),
        second_(hole(h.m2, h.a2, !is_pesummarys_)),
        eta_(h.m1 * h.m2) {
    Real const& eta = eta_;
    Real const product = h.a1 * h.a2;
    auto const size6 = [](Real const& m, Real const& a) {
      return square(a) * polynomial(m, -36221.0 / 16128, 3281.0 / 288, -1415.0 / 288);
    };
    newtonian_ = 5.0 / 32 / eta;
    momentum_1pn_ = eta * orbital_momentum_series(h.q).one;
    t2_ = polynomial(eta, 743.0 / 336, 11.0 / 4);
    t4_ = polynomial(eta, 3058673.0 / 1016064, 5429.0 / 1008, 617.0 / 144) +
          233.0 / 96 * (square(h.a1) + square(h.a2));
    t5_ = pi * polynomial(eta, -7729.0 / 672, 13.0 / 8);
    t6_ =
        polynomial(eta,
                   -10817850546611.0 / 93884313600 + 32 * pi * pi / 3 +
                       1712.0 / 105 * (euler_gamma + 2 * ln2),
                   3147553127.0 / 12192768 - 451 * pi * pi / 48, -15211.0 / 6912, 25565.0 / 5184) +
        size6(h.m1, h.a1) + size6(h.m2, h.a2);
    t7_ = pi * polynomial(eta, -15419335.0 / 1016064, -75703.0 / 6048, 14809.0 / 3024);
    between4_ = 247.0 / 48 * product;
    along4_ = -721.0 / 48 * product;
    between6_ = product * polynomial(eta, 52973.0 / 8064, 313.0 / 144);
    along6_ = product * polynomial(eta, -170603.0 / 8064, -2543.0 / 144);
    Matter<Real> const matter = with_quadrupoles(given);
    add_matter(first_, h.m1, h.a1, matter.quadrupole1 - 1, matter.lambda1);
    add_matter(second_, h.m2, h.a2, matter.quadrupole2 - 1, matter.lambda2);
  }

  KOKKOS_FORCEINLINE_FUNCTION friend bool follows_pesummary(LvkModel const& model) {
    return model.is_pesummarys_;
  }

  KOKKOS_FORCEINLINE_FUNCTION Rates<Real> rates(Real const& v, Real const& log_v,
                                                Orientation<Real> const& o,
                                                Real const& share = Real(1)) const {
    Real const v2 = square(v), inverse = reciprocal(v), inverse4 = square(square(inverse));
    Real const scale = share * newtonian_ * inverse4 * time_series(v, log_v, o);  // v^5 dt/dv

    // The plane turns so that L + S1 + S2 keeps its direction, where L has the
    // terms eta v² (along_spin S + along_orbit S·l l) for each hole.
    Real const along1 = first_.spin * o.c1, along2 = second_.spin * o.c2;
    Real const stretch = v2 * v * (first_.along_orbit * along1 + second_.along_orbit * along2);
    Real const per_momentum = scale * v / (eta_ + momentum_1pn_ * v2);
    Real const imbalance =
        per_momentum * first_.spin * second_.spin * v2 * v *
        (first_.other6 - second_.other6 + 0.5 * eta_ * (first_.along_spin - second_.along_spin));
    auto const torque = [&](Hole const& h, Real const& along, Hole const& other,
                            Real const& other_along, Real const& twist) {
      Real const leading = h.orbit3 + v * (h.self4 * along - 1.5 * other_along);
      Real const orbit = leading + v2 * (h.orbit5 + v * (h.self6 * along + h.mixed6 * other_along));
      Real const reaction = orbit + eta_ * v2 * h.along_spin * leading - stretch * h.orbit3;
      return Torque<Real>{scale * orbit, scale * v * other.spin * (0.5 + v2 * h.other6),
                          per_momentum * h.spin * reaction + twist};
    };
    return {scale * inverse4 * inverse, inverse,
            torque(first_, along1, second_, along2, imbalance * o.c2),
            torque(second_, along2, first_, along1, -imbalance * o.c1)};
  }

 private:
  /// The digit in a name is twice the post-Newtonian order.
  struct Hole {
    Real spin, along_spin, along_orbit;
    Real orbit3, self4, orbit5, self6, mixed6, other6;  ///< in the torque
    Real linear3, square4, linear5, linear6, square6;   ///< in dt/dv, by power of cos(theta)
  };

  KOKKOS_INLINE_FUNCTION static Hole hole(Real const& m, Real const& a, bool corrects_l) {
    Hole h;
    h.spin = m * a;
    // The L of the transition has -1/4 - 3/(4m) here. LALSuite's equations of motion exchange the
    // two numbers, and the published tilts come from them.
    h.along_spin = corrects_l ? -0.75 - 0.25 / m : Real(0);
    h.along_orbit = corrects_l ? -1.0 / 12 - 2.25 / m : Real(0);
    h.orbit3 = polynomial(m, 1.5, -1.0, -0.5);
    h.self4 = 1.5 - 1.5 / m;
    h.orbit5 = polynomial(m, 9.0 / 8, -1.0 / 2, 7.0 / 12, -7.0 / 6, -1.0 / 24);
    h.self6 = polynomial(m, -13.0 / 4, 9.0 / 4, 1.0);
    h.mixed6 = polynomial(m, -1.5, -1.5, -0.5);
    h.other6 = 0.5 * m * (1 + m);
    h.linear3 = a * polynomial(m, 25.0 / 4, 19.0 / 6);
    h.square4 = -719.0 / 96 * square(a);
    h.linear5 = a * polynomial(m, 8349.0 / 224, 1249.0 / 36, 5.0, -17.0 / 4);
    h.linear6 = a * pi * polynomial(m, -149.0 / 6, -13.0);
    h.square6 = square(a) * polynomial(m, 77675.0 / 16128, -9023.0 / 288, 2641.0 / 288);
    return h;
  }

  /// `excess` is k - 1.
  KOKKOS_INLINE_FUNCTION void add_matter(Hole& h, Real const& m, Real const& a, Real const& excess,
                                         Real const& lambda) {
    h.self4 = h.self4 * (1 + excess);
    h.self6 = h.self6 + excess * polynomial(m, -2.25 / m, 1.5, 0.75);
    // Both multiply 1 - 3 cos²(theta).
    Real const quadrupole4 = 2.5 * excess * square(a);
    Real const quadrupole6 = excess * square(a) * polynomial(m, 9407.0 / 672, 587.0 / 48, -3.0);
    t4_ = t4_ + quadrupole4;
    t6_ = t6_ + quadrupole6;
    h.square4 = h.square4 - 3 * quadrupole4;
    h.square6 = h.square6 - 3 * quadrupole6;
    Real const tide = lambda * square(square(m));
    t10_ = t10_ + tide * polynomial(m, -72.0, 66.0);
    t12_ = t12_ + tide * polynomial(m, -3179.0 / 8, 919.0 / 8, 1143.0 / 4, -65.0 / 2);
  }

  /// dt/dv over its Newtonian value.
  KOKKOS_FORCEINLINE_FUNCTION Real time_series(Real const& v, Real const& log_v,
                                               Orientation<Real> const& o) const {
    Real const v2 = square(v);
    auto const of_hole = [&](Hole const& h, Real const& c) {
      return c *
             (h.linear3 + v2 * (h.linear5 + v * h.linear6) + c * v * (h.square4 + v2 * h.square6));
    };
    Real const of_pair =
        o.c12 * (between4_ + v2 * between6_) + o.c1 * o.c2 * (along4_ + v2 * along6_);
    Real const from7 = t7_ + v2 * v * (t10_ + v2 * t12_);
    return 1 + v2 * polynomial(v, t2_, -4 * pi, t4_, t5_, t6_ + 1712.0 / 105 * log_v, from7) +
           v2 * v * (of_hole(first_, o.c1) + of_hole(second_, o.c2) + v * of_pair);
  }

  bool is_pesummarys_;
  Hole first_, second_;
  Real eta_, newtonian_, momentum_1pn_;
  Real t2_, t4_, t5_, t6_, t7_, t10_ = 0, t12_ = 0;  ///< t_n multiplies v^n
  Real between4_, along4_, between6_, along6_;
};

template <class Real>
inline constexpr bool knows_matter<LvkModel<Real>> = true;

}  // namespace precessa::detail
