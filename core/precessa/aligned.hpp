// The up-down instability and wide nutation (Gerosa et al. 2023, arXiv:2304.04801, sections IV C
// and IV D), for q <= 1.
#pragma once

#include <precessa/precession.hpp>

namespace precessa {

/// Whether an aligned spin points along the orbital angular momentum or against it.
enum class Alignment { up = 1, down = -1 };

/// The squared frequency, in 1/M², of small oscillations about aligned spins, Eq. (89). It is
/// negative where they are unstable.
template <class Real>
KOKKOS_INLINE_FUNCTION Real omega_squared(Holes<Real> const& holes, Real const& r,
                                          Alignment heavier, Alignment lighter) {
  Real const along1 = static_cast<double>(heavier) * holes.a1;
  Real const along2 = static_cast<double>(lighter) * holes.a2;
  Real const v = speed_at(r);
  return square(detail::torque_factor(along1 + along2, v) * detail::frequency_scale(v)) *
         (holes.asymmetry * (holes.asymmetry - 2 * v * (along1 - along2)) +
          square(v * (along1 + along2)));
}

namespace detail {

/// The r at which v `spin` = m1 - m2. For q = 1 it is infinite, or 0 if `spin` is.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real balance_separation(Holes<Real> const& holes, Real const& spin) {
  return select(spin == 0, Real(0), square(spin / holes.asymmetry));
}

}  // namespace detail

/// The separations r_UD- and r_UD+ between which up-down is unstable, Eq. (92).
template <class Real>
KOKKOS_INLINE_FUNCTION Range<Real> updown_instability(Holes<Real> const& holes) {
  Real const root1 = sqrt(holes.a1), root2 = sqrt(holes.a2);
  return {detail::balance_separation(holes, square(root1 - root2)),
          detail::balance_separation(holes, square(root1 + root2))};
}

/// The parallel spins to which an up-down binary tends as r -> 0, Eq. (99). They are NaN if both
/// spins are zero.
template <class Real>
KOKKOS_INLINE_FUNCTION Angles<Real> updown_endpoint(Holes<Real> const& holes) {
  Real const tilt = select(holes.a1 + holes.a2 > 0, 2 * atan2(sqrt(holes.a2), sqrt(holes.a1)),
                           Real(not_a_number));
  return {tilt, tilt, 0};
}

/// The separation r_wide, below which one spin can swing from aligned to anti-aligned within a
/// cycle, Eq. (100).
template <class Real>
KOKKOS_INLINE_FUNCTION Real wide_nutation_separation(Holes<Real> const& holes) {
  return detail::balance_separation(holes, holes.a1 - holes.a2);
}

/// The chieff and kappa of a binary in which one spin swings from aligned to anti-aligned.
template <class Real>
struct WideNutation {
  Mask<Real> possible;    ///< r is finite and at most r_wide; otherwise the numbers are NaN
  Mask<Real> of_heavier;  ///< which spin swings: that with the smaller m chi
  Real chieff, kappa;
};

/// The conditions for wide nutation at the separation r, Eqs. (101) to (108). The spin that swings
/// is that with the smaller m chi, where the paper prints the smaller chi.
template <class Real>
KOKKOS_INLINE_FUNCTION WideNutation<Real> wide_nutation(Holes<Real> const& holes, Real const& r) {
  auto const possible = r <= wide_nutation_separation(holes) && r < infinity;
  auto const of_heavier = holes.a1 <= holes.a2;
  Real const root = sqrt(r), tip = holes.asymmetry * root;
  // The paper's two kappas, with 2 q³ chi2² for the lighter hole.
  Real const spins = 0.5 * (square(holes.a1) / holes.q + holes.q * square(holes.a2)) -
                     square(min(holes.a1, holes.a2));
  Real const kappa = spins / root + tip * select(of_heavier, -holes.m2, holes.m1);
  Real const none = not_a_number;
  return {possible, of_heavier, select(possible, select(of_heavier, -tip, tip), none),
          select(possible, kappa, none)};
}

}  // namespace precessa
