// The loop that evaluates quantities.
#pragma once

#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/quantities.hpp>

namespace precessa::kernels::detail {

struct Describe {
  Binary<double const*> binaries;
  double* outputs[quantity_count];  ///< by `Quantity`; null where it is not wanted
  Status* status;
  Settings settings;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& tile) const {
    for_each_pack<Real>(tile, [&](Lanes<Real> const& lanes) {
      Binary<Real> const binary = lanes.load(binaries);
      Statuses<Real> statuses = validate(binary);
      auto const valid = statuses.is(Status::ok);
      Description<Real> description(precessa::detail::or_stand_in(valid, binary));
      for (int i = 0; i < quantity_count; ++i) {
        if (outputs[i] == nullptr) continue;
        Real const value = evaluate(static_cast<Quantity>(i), description);
        lanes.store(select(valid, value, Real(not_a_number)), outputs[i]);
      }
      statuses.flag(binary.r < smallest_reliable_r, Status::below_r10);
      lanes.store(statuses, status);
    });
  }
};

}  // namespace precessa::kernels::detail
