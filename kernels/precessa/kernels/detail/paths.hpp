// The paths of precessa/detail/methods/solver.hpp, in columns.
#pragma once

#include <precessa/detail/methods/solver.hpp>
#include <precessa/kernels/detail/lanes.hpp>

namespace precessa::kernels::detail {

using precessa::detail::Goal;
using precessa::detail::Leg;

/// Each column has `stops` consecutive rows for a path, which starts from the first of them.
struct PathColumns {
  BinaryState<double const*> starts;
  Goal<Input> goals;
  Arrival<double*, Status*> ends;  ///< null where not wanted; a and v are left to `FindGoals`
  Settings settings;
  std::size_t stops = 1;
  double const* phases = nullptr;    ///< drawn if null
  double const* switches = nullptr;  ///< the method's if null
  Matter<double const*> matter{};
};

/// As many paths as `Number` has lanes. Its members are those of `OneStop`.
template <class Number>
class PathPack {
 public:
  using Real = Number;

  KOKKOS_FORCEINLINE_FUNCTION PathPack(PathColumns const& columns, Lanes<Real> const& paths)
      : columns_(columns), paths_(paths.rows) {}

  KOKKOS_FORCEINLINE_FUNCTION BinaryState<Real> start() const {
    return at(0).load(columns_.starts);
  }
  KOKKOS_FORCEINLINE_FUNCTION bool has_matter() const {
    auto const& m = columns_.matter;
    return m.lambda1 || m.lambda2 || m.quadrupole1 || m.quadrupole2;
  }
  KOKKOS_INLINE_FUNCTION Matter<Real> matter() const { return at(0).load(columns_.matter); }
  KOKKOS_FORCEINLINE_FUNCTION std::size_t stops() const { return columns_.stops; }
  KOKKOS_FORCEINLINE_FUNCTION Goal<Real> goal(std::size_t stop) const {
    return {at(stop).load(columns_.goals.a), at(stop).load(columns_.goals.v)};
  }
  KOKKOS_FORCEINLINE_FUNCTION Real phase(std::size_t stop) const {
    if (columns_.phases != nullptr) return at(stop).load(columns_.phases);
    return at(stop).draw(columns_.settings, Purpose::precession_phase);
  }
  KOKKOS_FORCEINLINE_FUNCTION Real switch_or(double of_method) const {
    return at(0).load(Input{columns_.switches, of_method});
  }
  KOKKOS_FORCEINLINE_FUNCTION bool wants_time() const { return columns_.ends.t != nullptr; }

  KOKKOS_INLINE_FUNCTION void store(std::size_t stop, Leg<Real> const& leg) const {
    Lanes<Real> const lanes = at(stop);
    for_each_kept([&](double* column, Real const& value) { lanes.store(value, column); }, leg);
    lanes.store(leg.status, columns_.ends.status);
  }

  KOKKOS_INLINE_FUNCTION Leg<Real> stored(std::size_t stop, Leg<Real> leg) const {
    Lanes<Real> const lanes = at(stop);
    for_each_kept([&](double const* column, Real& value) { value = lanes.load(column); }, leg);
    leg.status.code = lanes.gather(
        [&](std::size_t row) { return static_cast<double>(columns_.ends.status[row]); });
    return leg;
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION Lanes<Real> at(std::size_t stop) const {
    return {{paths_.first * columns_.stops + stop, paths_.count, paths_.offsets, columns_.stops}};
  }

  /// Calls `visit(column, member of leg)` for each column that is wanted.
  template <class Visit, class AnyLeg>
  KOKKOS_FORCEINLINE_FUNCTION void for_each_kept(Visit const& visit, AnyLeg& leg) const {
    auto const& ends = columns_.ends;
    visit(ends.angles.theta1, leg.angles.theta1);
    visit(ends.angles.theta2, leg.angles.theta2);
    visit(ends.angles.deltaphi, leg.angles.deltaphi);
    if (ends.t != nullptr) visit(ends.t, leg.t);
    if (ends.orbit.e != nullptr) visit(ends.orbit.e, leg.orbit.e);
    if (ends.orbit.p != nullptr) visit(ends.orbit.p, leg.orbit.p);
    if (ends.vectors.l.x != nullptr) for_each_component(visit, ends.vectors, leg.vectors);
  }

  PathColumns const& columns_;
  Rows paths_;
};

}  // namespace precessa::kernels::detail
