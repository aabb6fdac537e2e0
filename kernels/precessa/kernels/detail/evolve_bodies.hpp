// The loops of the precession-averaged inspirals.
#pragma once

#include <precessa/inspiral.hpp>
#include <precessa/kernels/detail/lanes.hpp>

namespace precessa::kernels::detail {

struct EvolveColumns {
  Binary<double const*> binaries;
  Input r_final;
  Angles<double*> angles;
  Status* status;
  Settings settings;

  /// Stores `evolve(binary, r_final, phase)` for each of the rows.
  template <class Real, class Evolve>
  KOKKOS_FORCEINLINE_FUNCTION void apply(Rows const& rows, Evolve const& evolve) const {
    for_each_pack<Real>(rows, [&](Lanes<Real> const& lanes) {
      Evolved<Real> const result = evolve(lanes.load(binaries), lanes.load(r_final),
                                          lanes.draw(settings, Purpose::precession_phase));
      lanes.store(result.angles, angles);
      lanes.store(result.status, status);
    });
  }
};

struct EvolveExact : EvolveColumns {
  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    apply<Real>(tile, [](Binary<Real> const& binary, Real const& target, Real const& phase) {
      return precessa::evolve_exact(binary, target, phase);
    });
  }
};

/// The first pass takes equal steps. Rows that miss the tolerance are gathered into full packs for
/// further passes, which size their steps: a kink would need tens of thousands of equal ones.
struct EvolveRk45 : EvolveColumns {
  Rk45Pass first_pass;
  int passes;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    constexpr int fewest_sized_steps = 12;
    constexpr double tightening = 30;
    int missed[tile_capacity<Real>];
    Rows rows = tile;
    Rk45Pass pass = first_pass;
    for (int done = 0; done < passes && rows.count > 0; ++done) {
      apply<Real>(rows, [&](Binary<Real> const& binary, Real const& target, Real const& phase) {
        return precessa::evolve_rk45(binary, target, phase, pass);
      });
      int count = 0;
      for (int i = 0; i < rows.count; ++i) {
        Status const outcome = status[rows[i]];
        if (outcome == Status::tolerance_missed || outcome == Status::not_converged) {
          missed[count++] = rows.offset(i);
        }
      }
      rows = {tile.first, count, missed};
      pass = {fewest_sized_steps, pass.tolerance,
              done == 0 ? pass.tolerance : pass.budget / tightening};
    }
  }
};

}  // namespace precessa::kernels::detail
