#include <precessa/kernels/detail/evolve_bodies.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(EvolveRk45)
