// The loop that turns the ends of inspirals into remnants.
#pragma once

#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/plunge.hpp>

namespace precessa::kernels::detail {

struct Remnants {
  BinaryState<double const*> starts, ends;
  double const* t;
  Status const* status;
  Momenta<double const*> given, followed;  ///< null where there are none
  Input phi1;
  Matter<double const*> matter;
  Remnant<double*, Status*> remnants;
  MergerOptions options;
  Settings settings;

  template <class Real>
  KOKKOS_INLINE_FUNCTION void run(Rows const& one) const {
    Lanes<Real> const row{one};
    auto const load = [&](Momenta<double const*> const& columns) {
      Momenta<Real> vectors{};
      if (columns.l.x == nullptr) return vectors;
      for_each_component([&](Real& x, double const* column) { x = row.load(column); }, vectors,
                         columns);
      return vectors;
    };
    BinaryState<Real> const start = row.load(starts), end = row.load(ends);
    Remnant<Real> const remnant =
        remnant_after(start, given.l.x != nullptr ? load(given) : vectors_of(start, row.load(phi1)),
                      {end.angles, end.orbit, row.load(t), status[one.first], load(followed)},
                      key_of(settings, one.first), options, row.load(matter));
    for_each_number([&](Real const& x, double* column) { row.store(x, column); }, remnant,
                    remnants);
    remnants.status[one.first] = remnant.status;
  }
};

}  // namespace precessa::kernels::detail
