#include <precessa/detail/methods/averaged.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>

#define PRECESSA_HAS_FEW_VARIABLES
#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Evolve<precessa::detail::Rk45Solver>)
