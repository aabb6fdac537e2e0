#include <precessa/kernels/detail/generate_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Generate)
