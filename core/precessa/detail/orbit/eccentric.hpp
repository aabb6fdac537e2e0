// Orbit-averaged equations of eccentric binaries (Fumagalli & Gerosa 2023, arXiv:2310.16893), with
// the radiation reaction of Klein et al. 2018 (arXiv:1801.08542): 3PN without spins, 2PN with them.
// The spinless terms are the later set of Morras, Pratten & Schmidt 2025. docs/eccentric-orbits.md
// says which coefficients have an independent check.
//
// E = e², w = sqrt(1 - E) and y = 1/sqrt(p). Then
//
//     dy/dt = eta w³ y^9 sum(a_n y^n),    dE/dt = -eta w³ y^8 sum(b_n y^n).
#pragma once

#include <precessa/detail/device.hpp>
#include <precessa/detail/orbit/model.hpp>

namespace precessa::detail {

/// A polynomial in E whose coefficients depend on the masses.
template <class Real, int size>
struct Series {
  Real coefficients[size];
  KOKKOS_FORCEINLINE_FUNCTION Real operator()(Real const& e2) const {
    Real sum = coefficients[size - 1];
    for (int i = size - 2; i >= 0; --i) sum = sum * e2 + coefficients[i];
    return sum;
  }
};

template <class Real>
struct FluxTerm {
  Real a, b;

  /// Adds the `term` of this order in y, times that `power`, if the `terms` have it.
  KOKKOS_FORCEINLINE_FUNCTION void add(OrbitTerms const& terms, int order, Real const& power,
                                       FluxTerm const& term) {
    if (flux_weight(terms, order) > 0) *this = {a + power * term.a, b + power * term.b};
  }
};

template <class Real>
struct Shape {
  Real e2, w;
  Real inverse_w;
};

/// The terms that do not hold the spins. The series that multiply pi and the logarithms of 2, 3, 5
/// and 7 are expansions in E.
template <class Real>
class SpinlessFlux {
 public:
  KOKKOS_INLINE_FUNCTION explicit SpinlessFlux(Real const& eta) : eta_(eta) {
    constexpr double pi2 = pi * pi;
    auto const of = [&](auto... coefficients) { return polynomial(eta, coefficients...); };
    a2_ = {{of(-1486.0 / 105, -88.0 / 5), of(12296.0 / 105, -5258.0 / 45),
            of(3007.0 / 84, -244.0 / 9)}};
    b2_ = {{of(-1878.0 / 35, -8168.0 / 45), of(59834.0 / 105, -7753.0 / 15),
            of(13929.0 / 140, -3328.0 / 45)}};
    a4_ = {{of(34103.0 / 2835, 13661.0 / 315, 944.0 / 45),
            of(-256723.0 / 945, -173587.0 / 315, 147443.0 / 270),
            of(2095517.0 / 7560, -589507.0 / 504, 34679.0 / 45),
            of(53881.0 / 2520, -7357.0 / 90, 9392.0 / 135)}};
    b4_ = {{of(-952397.0 / 945, 5937.0 / 7, 1504.0 / 5),
            of(-3113989.0 / 1260, -388419.0 / 140, 64433.0 / 20),
            of(4656611.0 / 1512, -13057267.0 / 2520, 127411.0 / 45),
            of(420727.0 / 1680, -362071.0 / 1260, 1642.0 / 9)}};
    a5_ = {{of(-4159.0 / 105, -756.0 / 5), of(207671.0 / 210, -452008.0 / 315),
            of(8382869.0 / 6720, -6035543.0 / 5040), of(8437609.0 / 120960, -253177.0 / 3780),
            of(-2015183.0 / 1548288, 850489.0 / 5806080),
            of(38077159.0 / 387072000, 1888651.0 / 72576000)}};
    b5_ = {{of(-55691.0 / 105, -610144.0 / 315), of(9904271.0 / 1680, -11228233.0 / 1260),
            of(20340815.0 / 4032, -1059865.0 / 216),
            of(217413779.0 / 967680, -151238443.0 / 725760),
            of(-5100511.0 / 1843200, 388079.0 / 1036800),
            of(3311197679.0 / 18579456000, 62161997121736.0 / 2125526925319875)}};
    a6_ = {{of(16447322263.0 / 21829500, -56198689.0 / 34020 + 902.0 / 15 * pi2, 541.0 / 140,
               -1121.0 / 81),
            of(247611308999.0 / 87318000, -2828420479.0 / 680400 + 477.0 / 4 * pi2, 1070903.0 / 315,
               -392945.0 / 324),
            of(-236637777001.0 / 58212000, 2963572847.0 / 453600 - 53131.0 / 960 * pi2,
               44123941.0 / 6048, -2198212.0 / 405),
            of(-28913792717.0 / 6468000, 107275139.0 / 30240 - 369.0 / 80 * pi2, 5155951.0 / 1512,
               -44338.0 / 15),
            of(-243511057.0 / 887040, 4179523.0 / 15120, 83701.0 / 3780, -1876.0 / 15)}};
    a6_root_ = {{of(-1425319.0 / 3375, 9874.0 / 315 - 41.0 / 30 * pi2, 632.0 / 15),
                 of(2385427.0 / 1050, -274234.0 / 45 + 4223.0 / 240 * pi2, 70946.0 / 45),
                 of(8364697.0 / 4200, 1900517.0 / 630 - 32267.0 / 960 * pi2, -47443.0 / 90),
                 of(-167385119.0 / 25200, 4272491.0 / 504 - 123.0 / 160 * pi2, -43607.0 / 18),
                 of(-65279.0 / 168, 510361.0 / 1260, -5623.0 / 45)}};
    a6_pole_ = of(91284763.0 / 378000, 19505077.0 / 5040 - 595.0 / 8 * pi2, -48569.0 / 12);
    b6_ = {{of(61655211971.0 / 4365900, 43386337.0 / 56700 + 1017.0 / 5 * pi2, -4148897.0 / 1260,
               -61001.0 / 243),
            of(64020009407.0 / 21829500, 770214901.0 / 12600 - 15727.0 / 96 * pi2,
               -80915371.0 / 7560, -86910509.0 / 9720),
            of(-1167012417073.0 / 58212000, 8799500893.0 / 453600 - 295559.0 / 960 * pi2,
               351962207.0 / 10080, -2223241.0 / 90),
            of(120660628321.0 / 12936000, -91818931.0 / 5040 - 6519.0 / 320 * pi2, 2495471.0 / 126,
               -11792069.0 / 1215),
            of(302322169.0 / 887040, -1921387.0 / 5040, 41179.0 / 108, -386792.0 / 1215)}};
    b6_root_ = {{of(-22713049.0 / 7875, -11053982.0 / 945 + 8323.0 / 90 * pi2, 108664.0 / 45),
                 of(178791374.0 / 7875, -38295557.0 / 630 + 94177.0 / 480 * pi2, 681989.0 / 45),
                 of(5321445613.0 / 189000, -26478311.0 / 756 + 2501.0 / 1440 * pi2, 450212.0 / 45),
                 of(186961.0 / 168, -289691.0 / 252, 3197.0 / 9)}};
    shift6_ = {{of(227.0 / 70, 124309.0 / 1050 - 238.0 / 5 * pi2, 238.0 / 5),
                of(3687.0 / 35, 1973079.0 / 1400 - 5033.0 / 40 * pi2, -101207.0 / 30),
                of(508757.0 / 1680, 150006347.0 / 25200 + 987.0 / 40 * pi2, -276749.0 / 60),
                of(16393.0 / 1680, 1309117.0 / 5040, -9383.0 / 60)}};
  }

  KOKKOS_FORCEINLINE_FUNCTION static FluxTerm<Real> order0(Real const& e2) {
    return {polynomial(e2, 32.0 / 5, 28.0 / 5), e2 * polynomial(e2, 608.0 / 15, 242.0 / 15)};
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> order2(Real const& e2) const {
    return {a2_(e2), e2 * b2_(e2)};
  }

  KOKKOS_FORCEINLINE_FUNCTION static FluxTerm<Real> order3(Real const& e2) {
    return {pi * polynomial(e2, 128.0 / 5, 388.0 / 5, 49.0 / 5, -49.0 / 720, -109.0 / 5760,
                            -2567.0 / 2304000),
            pi * e2 *
                polynomial(e2, 788.0 / 3, 5969.0 / 15, 24217.0 / 720, 623.0 / 17280,
                           -96811.0 / 1382400, -5971.0 / 16588800)};
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> order4(Shape<Real> const& shape) const {
    Real const &e2 = shape.e2, &w = shape.w;
    Real const root = 5 - 2 * eta_, shift = (1 + 17 * eta_) * e2;
    return {
        a4_(e2) +
            root * (shape.inverse_w - 1) * polynomial(e2, 16.0 / 5, 266.0 / 5, -859.0 / 10, -13.0) +
            shift * polynomial(e2, 77.0 / 6, 9.0 / 20),
        e2 * (b4_(e2) + root * w * polynomial(e2, 2672.0 / 15, 2321.0 / 5, 113.0 / 3)) +
            shift * polynomial(e2, 8.0 / 3, 743.0 / 30, 9.0 / 10)};
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> order5(Real const& e2) const {
    return {pi * a5_(e2), pi * e2 * b5_(e2)};
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> order6(Shape<Real> const& shape, Real const& y) const {
    constexpr double ln3 = 1.0986122886681098, ln5 = 1.6094379124341003, ln7 = 1.9459101490553132;
    Real const &e2 = shape.e2, &w = shape.w;
    Real const inverse_w2 = square(shape.inverse_w), inverse_sum = reciprocal(1 + w);
    Real const logarithm = log((1 + w) * inverse_w2 * shape.inverse_w / (8 * y)) +
                           (35.0 / 107 * pi * pi - euler_gamma);
    Real const a_tail =
        logarithm * polynomial(e2, 54784.0 / 525, 392048.0 / 525, 93304.0 / 175, 4922.0 / 175) +
        e2 *
            polynomial(
                e2, 313296.0 / 175 * ln2 - 312012.0 / 175 * ln3,
                -16162136.0 / 525 * ln2 + 3042117.0 / 175 * ln3,
                1318201694.0 / 4725 * ln2 - 42667641.0 / 560 * ln3 - 208984375.0 / 3024 * ln5,
                -205575676.0 / 135 * ln2 - 2024879877.0 / 22400 * ln3 + 17345703125.0 / 24192 * ln5,
                109111226416.0 / 16875 * ln2 + 49768428738717.0 / 17920000 * ln3 -
                    2640935546875.0 / 774144 * ln5 - 72569868794843.0 / 69120000 * ln7);
    Real const b_tail =
        logarithm *
            polynomial(e2, 2633056.0 / 1575, 9525568.0 / 1575, 4588588.0 / 1575, 20437.0 / 175) +
        polynomial(
            e2, 2797408.0 / 1575 * ln2 - 312012.0 / 175 * ln3,
            -25467712.0 / 525 * ln2 + 546021.0 / 25 * ln3,
            3068788676.0 / 4725 * ln2 - 340795107.0 / 2800 * ln3 - 208984375.0 / 1008 * ln5,
            -22247186089.0 / 4725 * ln2 - 16727665347.0 / 22400 * ln3 + 61232421875.0 / 24192 * ln5,
            267625234084.0 / 10125 * ln2 + 6951524162031.0 / 512000 * ln3 -
                33229978515625.0 / 2322432 * ln5 - 72569868794843.0 / 13824000 * ln7,
            -185350635752462.0 / 1063125 * ln2 - 852616422304101.0 / 10240000 * ln3 +
                1385811126953125.0 / 27869184 * ln5 + 18795596017864337.0 / 276480000 * ln7);
    Real const shift = shift6_(e2);
    return {a6_(e2) + (shape.inverse_w - 1) * a6_root_(e2) + a_tail +
                e2 * inverse_w2 * (a6_pole_ - 730168.0 / 23625 * inverse_sum - 0.5 * shift),
            e2 * (b6_(e2) + w * b6_root_(e2) + b_tail + shift + 1460336.0 / 23625 * inverse_sum)};
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> sum(Shape<Real> const& shape, Real const& y,
                                                 OrbitTerms const& terms) const {
    Real const y2 = square(y), y4 = square(y2);
    FluxTerm<Real> sum = order0(shape.e2);
    sum.add(terms, 2, y2, order2(shape.e2));
    sum.add(terms, 3, y2 * y, order3(shape.e2));
    sum.add(terms, 4, y4, order4(shape));
    sum.add(terms, 5, y4 * y, order5(shape.e2));
    sum.add(terms, 6, y4 * y2, order6(shape, y));
    return sum;
  }

 private:
  Real eta_, a6_pole_;
  Series<Real, 3> a2_, b2_;
  Series<Real, 4> a4_, b4_, b6_root_;
  Series<Real, 4> shift6_;  ///< with `shift` at order 4, what turns Klein's set into the later one
  Series<Real, 5> a6_, a6_root_, b6_;
  Series<Real, 6> a5_, b5_;
};

/// A GPU's thread has too few registers to keep the fifty coefficients, so it works them out again.
template <class Real>
PRECESSA_DETAIL_OUT_OF_LINE FluxTerm<Real> spinless_flux_anew(Real eta, Shape<Real> shape, Real y,
                                                              unsigned orders) {
  return SpinlessFlux<Real>(eta).sum(shape, y, {orders});
}

/// `own` is E/(1 - E). The spin-spin terms raise E even from 0, so going outwards it can reach 0.
/// `own` then turns negative, and the orbit is held circular.
template <class Real>
class EccentricModel {
 public:
  using Convention = PaperConvention;
  static constexpr char const* label = "precessa::evolve_eccentric";
  static constexpr bool is_eccentric = true;
  static constexpr double secular_frequency = 24;  // e changes faster than x
  KOKKOS_FORCEINLINE_FUNCTION static Real own_at(Ellipse<Real> const& orbit) {
    return square(orbit.e) * (orbit.a / orbit.p);
  }
  KOKKOS_FORCEINLINE_FUNCTION static Ellipse<Real> ellipse_at(Real const& a, Real const& own) {
    Real const held = max(Real(0), own);
    return {a, sqrt(held / (1 + held)), a / (1 + held)};
  }

  KOKKOS_INLINE_FUNCTION EccentricModel(Holes<Real> const& holes, OrbitTerms const& terms)
      : holes_(holes), terms_(terms), precession_(holes, terms), spinless_(holes.m1 * holes.m2) {}

  KOKKOS_INLINE_FUNCTION Rates<Real> rates(Real const& x, Real const& own,
                                           Orientation<Real> const& o) const {
    Real const held = max(Real(0), own), a_over_p = 1 + held;
    Real const w = reciprocal_sqrt(a_over_p);
    Shape<Real> const shape{held * square(w), w, a_over_p * w};
    Real const y = x * shape.inverse_w, y3 = square(y) * y;
    FluxTerm<Real> const sum = flux(shape, y, o);

    // dx/dt = x (dy/dt / y - dE/dt / 2w²), and the torques carry the same factor w³.
    Real const clock = reciprocal(x * (sum.a + 0.5 * sum.b * a_over_p));
    Real const scale = clock / (holes_.m1 * holes_.m2 * y3);
    Rates<Real> rates{scale * a_over_p * shape.inverse_w / (y3 * square(y)),
                      -sum.b * square(a_over_p) * clock,
                      {},
                      {}};
    precession_.apply(rates, y, scale, holes_.a1 * o.c1 + holes_.a2 * o.c2);
    if (terms_.follows_periastron) rates.periastron = 3 * scale / (1 + 3 * square(y));
    return rates;
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> flux(Shape<Real> const& shape, Real const& y,
                                                  Orientation<Real> const& o) const {
    FluxTerm<Real> sum =
        PRECESSA_DETAIL_ON_HOST(spinless_.sum(shape, y, terms_),
                                spinless_flux_anew(holes_.m1 * holes_.m2, shape, y, terms_.flux));
    sum.add(terms_, 3, square(y) * y, spin_orbit(shape.e2, o));
    sum.add(terms_, 4, square(square(y)), spin_spin(shape.e2, o));
    return sum;
  }

  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> spin_orbit(Real const& e2,
                                                        Orientation<Real> const& o) const {
    Real const along1 = holes_.a1 * o.c1, along2 = holes_.a2 * o.c2;
    Real const own = holes_.m1 * along1 + holes_.m2 * along2;
    Real const crossed = holes_.m2 * along1 + holes_.m1 * along2;
    return {-polynomial(e2, 904.0 / 15, 2224.0 / 15, 99.0 / 5) * own -
                polynomial(e2, 40.0, 1916.0 / 15, 314.0 / 15) * crossed,
            -e2 * (polynomial(e2, 19688.0 / 45, 28256.0 / 45, 263.0 / 5) * own +
                   polynomial(e2, 1448.0 / 5, 1618.0 / 3, 167.0 / 3) * crossed)};
  }

  /// With the quadrupole moments of black holes. `total` is of the sum of the weighted spins,
  /// `each` is the sum over the two.
  KOKKOS_FORCEINLINE_FUNCTION FluxTerm<Real> spin_spin(Real const& e2,
                                                       Orientation<Real> const& o) const {
    Real const &a1 = holes_.a1, &a2 = holes_.a2;
    Real const each = square(a1) + square(a2), total = each + 2 * a1 * a2 * o.c12;
    Real const each_along = square(a1 * o.c1) + square(a2 * o.c2);
    Real const total_along = square(a1 * o.c1 + a2 * o.c2);
    FluxTerm<Real> term{
        -polynomial(e2, 84.0 / 5, 228.0 / 5, 33.0 / 5) * total +
            polynomial(e2, 242.0 / 5, 654.0 / 5, 381.0 / 20) * total_along +
            polynomial(e2, 4.0 / 5, 12.0 / 5, 3.0 / 10) * (2 * each - each_along),
        polynomial(e2, 2.0 / 3, -1961.0 / 15, -2527.0 / 12, -157.0 / 8) * total +
            polynomial(e2, -2.0 / 3, 5623.0 / 15, 2393.0 / 4, 447.0 / 8) * total_along +
            polynomial(e2, -4.0 / 3, 34.0 / 3, 49.0 / 2, 9.0 / 4) * each +
            polynomial(e2, 4.0 / 3, 2.0 / 3, -13.0 / 2, -3.0 / 4) * each_along};
    if (!terms_.follows_periastron) return term;

    // Squares in the orbital plane, times the cosine of twice the angle from the periastron.
    Real const towards1 = a1 * o.periastron1, towards2 = a2 * o.periastron2;
    Real const total_apsidal = 2 * square(towards1 + towards2) - (total - total_along);
    Real const each_apsidal = 2 * (square(towards1) + square(towards2)) - (each - each_along);
    return {
        term.a - e2 * polynomial(e2, 447.0 / 10, 93.0 / 10) * total_apsidal,
        term.b + e2 * (polynomial(e2, 1.0 / 15, 1.0 / 3, 3.0 / 80) * each_apsidal -
                       polynomial(e2, 5527.0 / 30, 10117.0 / 30, 5507.0 / 160) * total_apsidal)};
  }

  Holes<Real> holes_;
  OrbitTerms terms_;
  Precession<Real> precession_;
  SpinlessFlux<Real> spinless_;
};

}  // namespace precessa::detail
