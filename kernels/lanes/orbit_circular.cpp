#include <precessa/detail/orbit/circular.hpp>
#include <precessa/kernels/detail/orbit_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(EvolveOrbit<precessa::detail::CircularModel>)
