#include <precessa/kernels/detail/cycle_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(FollowCycle)
