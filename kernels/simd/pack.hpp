// The SIMD number type: several registers that advance together, one binary a lane. Independent
// registers hide the latency of the long chains of dependent operations in each formula.
#pragma once

#include "instructions.hpp"

#include <precessa/math/real.hpp>

#include <cstddef>
#include <utility>

namespace precessa::detail {

template <class Arch, std::size_t... I>
struct PackMask {
  xsimd::batch_bool<double, Arch> part[sizeof...(I)];

  friend PRECESSA_PACK_INLINE PackMask operator&&(PackMask const& a, PackMask const& b) {
    return {{(a.part[I] & b.part[I])...}};
  }
  friend PRECESSA_PACK_INLINE PackMask operator||(PackMask const& a, PackMask const& b) {
    return {{(a.part[I] | b.part[I])...}};
  }
  friend PRECESSA_PACK_INLINE PackMask operator!(PackMask const& a) { return {{(~a.part[I])...}}; }
  friend PRECESSA_PACK_INLINE bool any(PackMask const& a) { return xsimd::any((a.part[I] | ...)); }
};

/// `I...` numbers the registers. Every result depends on its own lane alone.
template <class Arch, std::size_t... I>
struct Pack {
  using Register = xsimd::batch<double, Arch>;
  using Own = Instructions<Arch>;
  using Truth = PackMask<Arch, I...>;
  static constexpr int width = static_cast<int>(Register::size * sizeof...(I));

  Register part[sizeof...(I)];

  Pack() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): formulas mix packs with plain numbers
  PRECESSA_PACK_INLINE Pack(double x) : part{(static_cast<void>(I), Register(x))...} {}
  template <class... Parts>
  PRECESSA_PACK_INLINE explicit Pack(std::in_place_t, Parts const&... parts) : part{parts...} {}

  static PRECESSA_PACK_INLINE Pack load(double const* from) {
    return Pack(std::in_place, Register::load_unaligned(from + I * Register::size)...);
  }
  PRECESSA_PACK_INLINE void store(double* to) const {
    (part[I].store_unaligned(to + I * Register::size), ...);
  }

#define PRECESSA_PACK_UNARY(name, formula) \
  friend PRECESSA_PACK_INLINE Pack name(Pack const& a) { return Pack(std::in_place, (formula)...); }
#define PRECESSA_PACK_BINARY(name, formula)                             \
  friend PRECESSA_PACK_INLINE Pack name(Pack const& a, Pack const& b) { \
    return Pack(std::in_place, (formula)...);                           \
  }
#define PRECESSA_PACK_COMPARISON(op)                                            \
  friend PRECESSA_PACK_INLINE Truth operator op(Pack const& a, Pack const& b) { \
    return {{(a.part[I] op b.part[I])...}};                                     \
  }
  // clang-format off
  PRECESSA_PACK_BINARY(operator+, a.part[I] + b.part[I])
  PRECESSA_PACK_BINARY(operator-, a.part[I] - b.part[I])
  PRECESSA_PACK_BINARY(operator*, a.part[I] * b.part[I])
  PRECESSA_PACK_BINARY(operator/, a.part[I] / b.part[I])
  PRECESSA_PACK_BINARY(min, Own::smaller(a.part[I], b.part[I]))
  PRECESSA_PACK_BINARY(max, Own::larger(a.part[I], b.part[I]))
  PRECESSA_PACK_UNARY(operator-, -a.part[I])
  PRECESSA_PACK_UNARY(abs, xsimd::abs(a.part[I]))
  PRECESSA_PACK_UNARY(sqrt, xsimd::sqrt(a.part[I]))
  PRECESSA_PACK_UNARY(floor, Own::round_down(a.part[I]))
  PRECESSA_PACK_UNARY(log, xsimd::log(a.part[I]))
  PRECESSA_PACK_UNARY(exp, xsimd::exp(a.part[I]))
  PRECESSA_PACK_UNARY(cbrt, xsimd::cbrt(a.part[I]))
  PRECESSA_PACK_UNARY(reciprocal, Own::inverse(a.part[I]))
  PRECESSA_PACK_UNARY(reciprocal_sqrt, Own::inverse_root(a.part[I]))
  PRECESSA_PACK_COMPARISON(<)
  PRECESSA_PACK_COMPARISON(<=)
  PRECESSA_PACK_COMPARISON(>)
  PRECESSA_PACK_COMPARISON(>=)
  PRECESSA_PACK_COMPARISON(==)
  // clang-format on
#undef PRECESSA_PACK_UNARY
#undef PRECESSA_PACK_BINARY
#undef PRECESSA_PACK_COMPARISON

  friend PRECESSA_PACK_INLINE Truth operator!=(Pack const& a, Pack const& b) { return !(a == b); }

  friend PRECESSA_PACK_INLINE Pack select(Truth const& mask, Pack const& yes, Pack const& no) {
    return Pack(std::in_place, xsimd::select(mask.part[I], yes.part[I], no.part[I])...);
  }

  /// a b + c with one rounding, whatever the compiler's settings.
  friend PRECESSA_PACK_INLINE Pack fused(Pack const& a, Pack const& b, Pack const& c) {
    return Pack(std::in_place, Own::fuse(a.part[I], b.part[I], c.part[I])...);
  }

  friend PRECESSA_PACK_INLINE Pack positive_sqrt(Pack const& x) {
    if constexpr (Own::has_fast_estimates) {
      return x * reciprocal_sqrt(x);
    } else {
      return sqrt(x);
    }
  }
};

}  // namespace precessa::detail
