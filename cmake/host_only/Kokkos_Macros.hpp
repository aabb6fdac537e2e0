// Stands in for Kokkos's header where the core is used on the host, and nothing else of Kokkos: in
// the C library, and in such files of a CUDA build, where the real one insists on nvcc.
#pragma once

#define KOKKOS_FUNCTION
#define KOKKOS_INLINE_FUNCTION inline
#define KOKKOS_FORCEINLINE_FUNCTION inline __attribute__((always_inline))
