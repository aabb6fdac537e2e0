// The ways to follow an inspiral, and what can be chosen in each. docs/methods.md compares them.
#pragma once

#include <precessa/math/real.hpp>

#include <type_traits>
#include <variant>

namespace precessa {

/// How one pass of RK45 steps from the start to the target. h is kappa, shifted and scaled to a
/// range of order 1 (docs/exact-inspiral.md).
struct Rk45Pass {
  int steps;                    ///< equal steps; with a `budget`, the fewest
  double tolerance = infinity;  ///< on the estimated error of h at the target
  double budget = 0;  ///< if positive, each step is sized to spend its share of this error
};

/// Which terms of the paper's orbit-averaged equations, and of the eccentric ones, are kept.
struct OrbitTerms {
  /// Bit n keeps the term of relative order v^n in the radiation reaction. Bit 0 is always kept.
  unsigned flux = ~0U;
  bool spin_spin = true;  ///< the torques half a post-Newtonian order beyond the spin-orbit ones
  bool follows_periastron = false;  ///< otherwise the equations are averaged over its advance
  double periastron = 0;  ///< its azimuth at the start, from spin 1 about the orbit's axis
};

/// The equations of the orbit average.
enum class Model {
  paper,  ///< Gerosa et al. 2023, and Fumagalli & Gerosa 2023 for eccentric orbits
  lvk,    ///< those of the LVK's tilts at infinity: circular orbits only, and no choice of terms
  /// Those of PESummary's evolution to the ISCO: `lvk` without the spins' corrections to L. Where
  /// dt/dv falls to 0 the binary stops, with the note `stopped_early`.
  pesummary,
};

/// The precession average, the paper's Eq. (61), solved with no time stepping.
struct Exact {
  static constexpr char const* name = "exact";
  static constexpr char const* summary = "solves the precession-averaged equations";
};

/// The precession average, by Dormand-Prince steps on kappa(u).
struct Rk45 {
  static constexpr char const* name = "rk45";
  static constexpr char const* summary = "integrates them step by step";
  double tolerance = 1e-8;  ///< on the estimated error of kappa; at least 1e-14
  int steps = 0;            ///< exactly this many equal ones, or 0 for as many as are needed
};

/// The orbit average, in which every precession cycle is followed. The paper's equations are its
/// Eqs. (21) to (26) and (115).
struct OrbitAveraged {
  static constexpr char const* name = "orbit";
  static constexpr char const* summary = "integrates the orbit-averaged equations";
  Model model = Model::paper;
  double tolerance = 1e-6;  ///< on the estimated error of the cosines
  OrbitTerms terms{};
  bool follows_vectors = false;  ///< which costs a few times more than the angles alone
};

/// `OrbitAveraged` at and below a switch, and `Exact` above it.
struct Hybrid {
  static constexpr char const* name = "hybrid";
  static constexpr char const* summary =
      "is orbit-averaged near the merger and precession-averaged farther out";
  Model model = Model::paper;
  double switch_at = 0;  ///< an r or a; 0 stands for 1000 or, with the LVK's model, for their own
  double tolerance = 1e-6;
  OrbitTerms terms{};
};

/// What `Hybrid` tends to as its switch grows, from a few dozen cycles. Circular orbits only.
/// Between separations up to `largest_near` it is `OrbitAveraged`; otherwise a finite target gets a
/// phase.
struct Accelerated {
  static constexpr char const* name = "accelerated";
  static constexpr char const* summary =
      "gives the hybrid's result from a few dozen precession cycles";
  Model model = Model::paper;
  double tolerance = 1e-5;  ///< on the estimated error of the tilts' cosines at infinity
  OrbitTerms terms{};
  static constexpr double largest_near = 1000;
};

/// Every method, for a choice at run time. The first is the default.
using AnyMethod = std::variant<Exact, Rk45, Accelerated, OrbitAveraged, Hybrid>;

/// Whether a method follows every cycle of the whole inspiral. It then draws no phase, can give
/// vectors and follow the periastron, and cannot reach infinity.
template <class Method>
constexpr bool is_deterministic(Method const& /*method*/) {
  return std::is_same_v<Method, OrbitAveraged>;
}

/// Whether a method takes eccentric orbits, as it does only with `Model::paper`.
template <class Method>
constexpr bool takes_eccentric_orbits(Method const& /*method*/) {
  return !std::is_same_v<Method, Accelerated>;
}

/// Whether this method estimates its error from the time too, so that Views need room for that.
template <class Method>
constexpr bool needs_time(Method const& /*method*/) {
  return std::is_same_v<Method, OrbitAveraged> || std::is_same_v<Method, Hybrid>;
}

/// Whether an `Arrival` by this method has vectors.
template <class Method>
constexpr bool gives_vectors(Method const& /*method*/) {
  return false;
}
constexpr bool gives_vectors(OrbitAveraged const& method) { return method.follows_vectors; }

/// What a method's options lack, or null if they can be used.
template <class Method>
constexpr char const* unmet_need(Method const& method) {
  return method.tolerance > 0 ? nullptr : "the tolerance must be positive";
}
constexpr char const* unmet_need(Exact const& /*method*/) { return nullptr; }
constexpr char const* unmet_need(Rk45 const& method) {
  return method.tolerance >= 1e-14 && method.steps >= 0
             ? nullptr
             : "the tolerance must be at least 1e-14, and the steps cannot be negative";
}
constexpr char const* unmet_need(Hybrid const& method) {
  return method.tolerance > 0 && (method.switch_at == 0 || method.switch_at > 1)
             ? nullptr
             : "the tolerance must be positive, and the switch 0 or above 1";
}

}  // namespace precessa
