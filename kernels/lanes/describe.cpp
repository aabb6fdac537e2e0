#include <precessa/kernels/detail/describe_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Describe)
