// The loop that finds the angles of binaries that are given in the paper's variables.
#pragma once

#include <precessa/from_conserved.hpp>
#include <precessa/kernels/detail/lanes.hpp>

namespace precessa::kernels::detail {

struct Orient {
  Conserved<double const*> given;
  ConservedForm form;
  Angles<double*> angles;
  Status* status;
  Settings settings;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    for_each_pack<Real>(tile, [&](Lanes<Real> const& lanes) {
      Conserved<Real> const binary{lanes.load(given.q),
                                   lanes.load(given.chi1),
                                   lanes.load(given.chi2),
                                   lanes.load(given.r),
                                   lanes.load(given.chieff),
                                   lanes.load(given.kappa),
                                   form.has_deltachi ? lanes.load(given.deltachi) : Real(0)};
      // All rows of one binary start alike, and no later draw of a phase has this key.
      Real const phase = lanes.gather([&](std::size_t row) {
        RandomKey key = key_of(settings, row);
        key.draw = ~std::uint64_t{0};
        return uniform(key, Purpose::precession_phase);
      });
      Oriented<Real> const found = angles_from(binary, form, phase);
      lanes.store(found.angles, angles);
      lanes.store(found.status, status);
    });
  }
};

}  // namespace precessa::kernels::detail
