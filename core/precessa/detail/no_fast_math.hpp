// Stops a build with fast-math. The formulas rely on NaN, infinity and the order of their
// operations, and without those they would give wrong numbers with the status `ok`.
#pragma once

#ifndef PRECESSA_ALLOW_FAST_MATH

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(_M_FP_FAST) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "precessa is wrong under fast-math: add -fno-fast-math, or -fp-model=precise for icpx"

// Clang and icpx have no macro for their milder kinds, but refuse this pragma under them.
#elif defined(__clang__) && __clang_major__ >= 12 && defined(__x86_64__) && \
    !defined(__CUDACC__) && !defined(__HIPCC__) && !defined(__SYCL_DEVICE_ONLY__)
#pragma float_control(except, on, push)  // no fast-math: add -fno-fast-math or -fp-model=precise
#pragma float_control(pop)
#endif

#endif
