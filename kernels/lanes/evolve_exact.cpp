#include <precessa/detail/methods/averaged.hpp>
#include <precessa/kernels/detail/evolve_body.hpp>

#include "simd/instantiate.hpp"

PRECESSA_INSTANTIATE(Evolve<precessa::detail::ExactSolver>)

#ifndef PRECESSA_COMPILING_SCALAR
using Real = precessa::kernels::detail::CompiledReal;

precessa::Evolved<Real> precessa::evolve_exact(Binary<Real> const& binary, Real const& r_final,
                                               Real const& phase) {
  return evolve_exact<Real>(binary, r_final, phase);
}
#endif
