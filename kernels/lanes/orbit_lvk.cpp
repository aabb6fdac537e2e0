#include <precessa/detail/methods/hybrid.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Evolve<precessa::detail::HybridSolver<precessa::detail::LvkModel>>)
