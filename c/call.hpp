// What the functions of precessa.h share.
#pragma once

#pragma GCC visibility push(default)
#include <precessa.h>
#pragma GCC visibility pop

#include <precessa/at_frequency.hpp>
#include <precessa/matter.hpp>
#include <precessa/orbit.hpp>
#include <precessa/random.hpp>

#include <algorithm>
#include <cfenv>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace precessa::c {

/// The core computes with NaN and infinity on purpose, and many Fortran codes trap on those. Others
/// flush small numbers to zero. So a call runs in the default environment.
class DefaultArithmetic {
 public:
  DefaultArithmetic(DefaultArithmetic const&) = delete;
  DefaultArithmetic& operator=(DefaultArithmetic const&) = delete;
#ifdef __x86_64__
  // <cfenv> would switch the unused x87 unit too, for a tenth of a merger's time.
  DefaultArithmetic() { _mm_setcsr(_MM_MASK_MASK); }
  ~DefaultArithmetic() { _mm_setcsr(callers_); }

 private:
  unsigned callers_ = _mm_getcsr();
#else
  DefaultArithmetic() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultArithmetic() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
#endif
};

template <std::size_t size>
bool is_zero(double const (&numbers)[size]) {
  return std::all_of(numbers, numbers + size, [](double x) { return x == 0; });
}

inline precessa_options const& or_defaults(precessa_options const* options) {
  static constexpr precessa_options defaults{};
  return options != nullptr ? *options : defaults;
}

/// As `precessa_options_problem`.
char const* problem_of(precessa_options const& options);

inline bool is_usable(precessa_binary const* binary) {
  return binary != nullptr && is_zero(binary->reserved);
}

/// A binary, and what its frequency says of it if that is what places it.
struct Start {
  BinaryState<double> state;
  Status of_frequency = Status::ok;

  /// Later stages see only the NaN that a bad frequency has left.
  Status with(Status later) const {
    return is_failure(of_frequency) ? of_frequency : graver(later, of_frequency);
  }
};

inline Matter<double> matter_of(precessa_binary const& b) { return {b.lambda1, b.lambda2, 0, 0}; }

inline Start start_of(precessa_binary const& b) {
  Binary<double> const binary{b.q, b.chi1, b.chi2, {b.theta1, b.theta2, b.deltaphi}, b.a};
  if (b.a != 0 || b.frequency == 0) return {state_of(binary, eccentric_orbit(b.a, b.e, b.p))};
  return {b.e == 0 ? state_at_frequency(binary, b.frequency, b.total_mass)
                   : eccentric_state_at_frequency(binary, b.e, b.frequency, b.total_mass),
          validate_speed(speed_at_frequency(b.frequency, b.total_mass), b.total_mass)};
}

}  // namespace precessa::c
