// A sum whose bits do not depend on the order or the grouping of its terms.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace precessa::drivers {

/// Terms are cut into 64-bit digits at fixed powers of two, and the three highest places are summed
/// as integers, with no carry between them: the binned sum of Demmel & Nguyen. What a term loses is
/// below 2^-116 of the largest one.
class ReproducibleSum {
 public:
  /// `term` must not be negative or NaN.
  void add(double term) {
    constexpr int fraction_bits = 52;
    constexpr std::uint64_t hidden_bit = std::uint64_t{1} << fraction_bits;
    if (term == 0) return;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &term, sizeof bits);
    auto const exponent = static_cast<int>(bits >> fraction_bits);
    int const shift = exponent == 0 ? 0 : exponent - 1;
    Wide const digits = Wide{exponent == 0 ? bits : bits % hidden_bit + hidden_bit}
                        << (shift % digit_bits);
    add_at(shift / digit_bits + 1, digits >> digit_bits);
    add_at(shift / digit_bits, static_cast<std::uint64_t>(digits));
  }

  void add(ReproducibleSum const& other) {
    for (int i = 0; i < places; ++i) add_at(other.top_ - i, other.sums_[i]);
  }

  double value() const {
    constexpr int lowest_exponent = -1074;
    double sum = 0;
    for (int i = places - 1; i >= 0; --i) {
      sum += std::ldexp(static_cast<double>(sums_[i]), (top_ - i) * digit_bits + lowest_exponent);
    }
    return sum;
  }

 private:
  using Wide = __uint128_t;
  static constexpr int digit_bits = 64, places = 3;

  void add_at(int place, Wide digit) {
    for (; top_ < place; ++top_) sums_ = {0, sums_[0], sums_[1]};
    if (top_ - place < places) sums_[top_ - place] += digit;
  }

  std::array<Wide, places> sums_{};  ///< from the place `top_` down
  int top_ = 0;
};

}  // namespace precessa::drivers
