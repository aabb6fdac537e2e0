// Counter-based random numbers: a draw depends on its key alone, never on the order of the draws.
#pragma once

#include <precessa/detail/threefry.hpp>

#include <cstdint>
#include <cstring>

namespace precessa {

/// What a draw is for. The values are part of the results, so they never change.
enum class Purpose : std::uint64_t {
  precession_phase = 1,
  kick_phase = 2,
  generated_value = 3,
  plunge_azimuth = 4,
  kick_azimuth = 5,
};

/// All that a random draw depends on, beside its `Purpose`.
struct RandomKey {
  std::uint64_t seed = 0;
  std::uint64_t row = 0;
  std::uint64_t draw = 0;  ///< tells apart the draws of one row for one purpose
};

/// A draw that is uniform in (0, 1), from Threefry-2x64-20 (Salmon et al. 2011).
KOKKOS_FORCEINLINE_FUNCTION double uniform(RandomKey const& key, Purpose purpose) {
  detail::Words const counter{key.row, key.draw};
  detail::Words const secret{key.seed, static_cast<std::uint64_t>(purpose)};
  // 52 bits become the fraction of a number in [1, 2): AVX2 cannot convert 64-bit integers.
  constexpr std::uint64_t bits_of_one = 0x3FFULL << 52;
  std::uint64_t const bits = bits_of_one | detail::threefry(counter, secret).first >> 12;
  double number = 0;
  std::memcpy(&number, &bits, sizeof number);
  return number - (1 - 0x1p-53);
}

}  // namespace precessa
