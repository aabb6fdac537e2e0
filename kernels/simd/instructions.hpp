// What a pack takes from each instruction set directly, where xsimd is slower or promises too
// little.
#pragma once

#include <xsimd/xsimd.hpp>

#define PRECESSA_PACK_INLINE __attribute__((always_inline)) inline

namespace precessa::detail {

/// `fuse` is a b + c with one rounding. `smaller` and `larger` give `b` if either argument is NaN,
/// on which xsimd's releases disagree.
template <class Arch>
struct Instructions;

/// For the sets that have nothing faster than a division and a root.
template <class Register>
struct PlainInverses {
  static constexpr bool has_fast_estimates = false;

  static PRECESSA_PACK_INLINE Register inverse(Register const& x) { return 1.0 / x; }
  static PRECESSA_PACK_INLINE Register inverse_root(Register const& x) {
    return 1.0 / xsimd::sqrt(x);
  }
};

#ifdef __AVX2__
template <>
struct Instructions<xsimd::avx2> : PlainInverses<xsimd::batch<double, xsimd::avx2>> {
  using Register = xsimd::batch<double, xsimd::avx2>;

  static PRECESSA_PACK_INLINE Register fuse(Register const& a, Register const& b,
                                            Register const& c) {
    return _mm256_fmadd_pd(a, b, c);
  }
  static PRECESSA_PACK_INLINE Register smaller(Register const& a, Register const& b) {
    return _mm256_min_pd(a, b);
  }
  static PRECESSA_PACK_INLINE Register larger(Register const& a, Register const& b) {
    return _mm256_max_pd(a, b);
  }
  static PRECESSA_PACK_INLINE Register round_down(Register const& x) { return xsimd::floor(x); }
};
#endif

#ifdef __AVX512F__
template <>
struct Instructions<xsimd::avx512f> {
  using Register = xsimd::batch<double, xsimd::avx512f>;

  /// AVX-512 estimates 1/x and 1/sqrt(x) to 14 bits. A fourth-order correction of the estimate
  /// takes a quarter of the time of a division or a root.
  static constexpr bool has_fast_estimates = true;

  static PRECESSA_PACK_INLINE Register inverse(Register const& x) {
    Register const estimate = _mm512_maskz_rcp14_pd(0xff, x);
    Register const error = 1.0 - x * estimate;
    Register const better = estimate + estimate * error;
    return better + better * (error * error);
  }
  static PRECESSA_PACK_INLINE Register inverse_root(Register const& x) {
    Register const estimate = _mm512_maskz_rsqrt14_pd(0xff, x);
    Register const error = 1.0 - (x * estimate) * estimate;
    return estimate + (estimate * error) * (0.5 + error * (0.375 + error * 0.3125));
  }
  static PRECESSA_PACK_INLINE Register fuse(Register const& a, Register const& b,
                                            Register const& c) {
    return _mm512_fmadd_pd(a, b, c);
  }
  static PRECESSA_PACK_INLINE Register smaller(Register const& a, Register const& b) {
    return _mm512_maskz_min_pd(0xff, a, b);
  }
  static PRECESSA_PACK_INLINE Register larger(Register const& a, Register const& b) {
    return _mm512_maskz_max_pd(0xff, a, b);
  }
  static PRECESSA_PACK_INLINE Register round_down(Register const& x) { return xsimd::floor(x); }
};
#endif

#ifdef __aarch64__
/// NEON's estimates have 8 bits, too few to be worth correcting.
template <>
struct Instructions<xsimd::neon64> : PlainInverses<xsimd::batch<double, xsimd::neon64>> {
  using Register = xsimd::batch<double, xsimd::neon64>;

  static PRECESSA_PACK_INLINE Register fuse(Register const& a, Register const& b,
                                            Register const& c) {
    return vfmaq_f64(c, a, b);
  }
  // NEON's own minimum and maximum treat both arguments alike.
  static PRECESSA_PACK_INLINE Register smaller(Register const& a, Register const& b) {
    return vbslq_f64(vcltq_f64(a, b), a, b);
  }
  static PRECESSA_PACK_INLINE Register larger(Register const& a, Register const& b) {
    return vbslq_f64(vcgtq_f64(a, b), a, b);
  }
  static PRECESSA_PACK_INLINE Register round_down(Register const& x) { return vrndmq_f64(x); }
};
#endif

}  // namespace precessa::detail
