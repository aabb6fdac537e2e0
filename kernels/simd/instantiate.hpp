// Compiles a kernel body for the instruction set of this translation unit. Such a unit must not
// include Kokkos_Core.hpp: the linker could pick its copy of an inline function for older CPUs too.
#pragma once

#include <precessa/inspiral.hpp>
#include <precessa/kernels/detail/lanes.hpp>

#ifndef PRECESSA_COMPILING_SCALAR
#include "trigonometry.hpp"
#endif

namespace precessa::kernels::detail {

#if defined(PRECESSA_COMPILING_AVX512)
constexpr Simd compiled_simd = Simd::avx512;
using CompiledReal = precessa::detail::Pack<xsimd::avx512f, 0, 1>;
#elif defined(PRECESSA_COMPILING_AVX2)
constexpr Simd compiled_simd = Simd::avx2;
#ifdef PRECESSA_HAS_FEW_VARIABLES  // which leaves room for a third chain
using CompiledReal = precessa::detail::Pack<xsimd::avx2, 0, 1, 2>;
#else
using CompiledReal = precessa::detail::Pack<xsimd::avx2, 0, 1>;
#endif
#elif defined(PRECESSA_COMPILING_NEON)
constexpr Simd compiled_simd = Simd::neon;
using CompiledReal = precessa::detail::Pack<xsimd::neon64, 0, 1>;
#else
constexpr Simd compiled_simd = Simd::scalar;
using CompiledReal = double;
#endif

template <class Real, class Body>
void run_tile_as(Body const& body, Rows const& tile) {
  if constexpr (tile_capacity<Real> == 1) {
    for (int i = 0; i < tile.count; ++i) body.template run<Real>({tile[i], 1});
  } else {
    body.template run<Real>(tile);
  }
}

}  // namespace precessa::kernels::detail

#ifndef PRECESSA_COMPILING_SCALAR
namespace precessa {
/// Most kernels need the exact method. They share this one copy, which lanes/evolve_exact.cpp has,
/// and so also its bits.
Evolved<kernels::detail::CompiledReal> evolve_exact(Binary<kernels::detail::CompiledReal> const&,
                                                    kernels::detail::CompiledReal const& r_final,
                                                    kernels::detail::CompiledReal const& phase);
}  // namespace precessa
#endif

#define PRECESSA_INSTANTIATE(Body)                                         \
  namespace precessa::kernels::detail {                                    \
  template <>                                                              \
  void run_tile<compiled_simd, Body>(Body const& body, Rows const& tile) { \
    run_tile_as<CompiledReal>(body, tile);                                 \
  }                                                                        \
  }
