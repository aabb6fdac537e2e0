// What the tests of the quantities share.
#pragma once

#include <precessa/frames.hpp>
#include <precessa/quantities.hpp>

#include "support/populations.hpp"
#include "support/worst.hpp"

namespace precessa::testing {

using Q = Quantity;
using Long = long double;

/// The binary on which the faults of `precession` 2.1.0 were recorded.
inline constexpr Binary<double> example{0.5, 0.8, 0.6, {1, 2, 0.5}, 10};

inline double get(Quantity quantity, Binary<double> const& binary) {
  Description<double> description(binary);
  return evaluate(quantity, description);
}

inline Binary<double> ordinary(Dice& dice) {
  Binary<double> b = testing::kinds().front().draw(dice);
  b.q = dice.uniform(0.3, 0.9);
  b.r = dice.uniform(10, 40);
  return b;
}

template <class Visit>
void for_hard_binaries(int each, Visit const& visit) {
  Dice dice(7);
  for (testing::Kind const& kind : testing::kinds()) {
    for (int i = 0; i < each; ++i) visit(Binary<double>(kind.draw(dice)));
  }
}

inline void see(Worst& worst, Long error, Binary<double> const& b) {
  worst.see(error, {b.q, b.chi1, b.chi2, b.angles.theta1, b.angles.theta2, b.angles.deltaphi, b.r});
}

inline double distance(Momenta<double> const& a, Momenta<double> const& b) {
  return length(a.l + -1.0 * b.l) + length(a.s1 + -1.0 * b.s1) + length(a.s2 + -1.0 * b.s2);
}

inline Binary<double> with(double Binary<double>::*member, double value,
                           Binary<double> b = example) {
  b.*member = value;
  return b;
}

inline constexpr auto q = &Binary<double>::q, chi1 = &Binary<double>::chi1,
                      chi2 = &Binary<double>::chi2, r = &Binary<double>::r;

}  // namespace precessa::testing
