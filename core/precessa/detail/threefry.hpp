// The block cipher Threefry-2x64 with 20 rounds (Salmon, Moraes, Dror & Shaw 2011, section 3.3).
#pragma once

#include <Kokkos_Macros.hpp>

#include <cstdint>

namespace precessa::detail {

struct Words {
  std::uint64_t first, second;
};

/// One round for each rotation, and then a subkey is added.
template <int... rotation>
KOKKOS_FORCEINLINE_FUNCTION Words mixed(Words x, Words const& subkey) {
  ((x.first += x.second, x.second = (x.second << rotation | x.second >> (64 - rotation)) ^ x.first),
   ...);
  return {x.first + subkey.first, x.second + subkey.second};
}

KOKKOS_FORCEINLINE_FUNCTION Words threefry(Words const& counter, Words const& key) {
  std::uint64_t const parity = 0x1BD11BDAA9FC1A22 ^ key.first ^ key.second;
  Words x{counter.first + key.first, counter.second + key.second};
  x = mixed<16, 42, 12, 31>(x, {key.second, parity + 1});
  x = mixed<16, 32, 24, 21>(x, {parity, key.first + 2});
  x = mixed<16, 42, 12, 31>(x, {key.first, key.second + 3});
  x = mixed<16, 32, 24, 21>(x, {key.second, parity + 4});
  return mixed<16, 42, 12, 31>(x, {parity, key.first + 5});
}

}  // namespace precessa::detail
