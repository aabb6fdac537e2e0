#include <precessa/detail/methods/averaged.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Evolve<precessa::detail::Rk45Solver>)
