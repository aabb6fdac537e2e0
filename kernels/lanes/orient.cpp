#include <precessa/kernels/detail/orient_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Orient)
