#include <precessa/detail/threefry.hpp>

#define R123_USE_SSE 0  // its intrinsics take a second to compile
#include <Random123/threefry.h>
#include <doctest/doctest.h>

#include <random>

TEST_CASE("Threefry has the bits of Random123's") {
  std::mt19937_64 random(11);
  for (int i = 0; i < 100000; ++i) {
    // Small words too, as rows and seeds are, and those with every bit set.
    auto const word = [&] { return i % 7 == 0 ? ~std::uint64_t{0} : random() >> random() % 64; };
    threefry2x64_ctr_t const counter = {{word(), word()}};
    threefry2x64_key_t const key = {{word(), word()}};
    auto const theirs = threefry2x64(counter, key);
    auto const ours = precessa::detail::threefry({counter[0], counter[1]}, {key[0], key[1]});
    REQUIRE(ours.first == theirs[0]);
    REQUIRE(ours.second == theirs[1]);
  }
}
