#include <precessa/kernels/detail/orbit_body.hpp>
#include <precessa/orbit/eccentric.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(EvolveOrbit<precessa::detail::EccentricModel>)
