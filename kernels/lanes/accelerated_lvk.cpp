#include <precessa/detail/methods/accelerated.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Evolve<precessa::detail::AcceleratedSolver<precessa::detail::LvkModel>>)
