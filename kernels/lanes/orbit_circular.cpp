#include <precessa/kernels/detail/orbit_body.hpp>
#include <precessa/orbit/circular.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(EvolveOrbit<precessa::detail::CircularModel>)
