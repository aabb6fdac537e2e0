// What differs between the code for a host and that for a GPU.
#pragma once

#include <Kokkos_Macros.hpp>

#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__) || defined(__SYCL_DEVICE_ONLY__)
#define PRECESSA_DETAIL_ON_HOST(value, on_device) (on_device)
#else
#define PRECESSA_DETAIL_ON_HOST(value, on_device) (value)
#endif

// Comes before a template that the host also instantiates with callables of its own.
#ifdef __NVCC__
#define PRECESSA_DETAIL_VISITS _Pragma("nv_exec_check_disable")
#else
#define PRECESSA_DETAIL_VISITS
#endif

// For long templates with several callers. A GPU's compiler would copy them into each, for minutes.
#define PRECESSA_DETAIL_OUT_OF_LINE KOKKOS_FUNCTION __attribute__((noinline))
