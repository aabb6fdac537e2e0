// Stands in for Kokkos's header in those files of a CUDA build that use the core on the host and
// nothing else of Kokkos. The real one insists on nvcc. See nvcc_launcher.sh.
#pragma once

#define KOKKOS_FUNCTION
#define KOKKOS_INLINE_FUNCTION inline
#define KOKKOS_FORCEINLINE_FUNCTION inline __attribute__((always_inline))
