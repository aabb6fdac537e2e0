// The order in which a GPU takes its paths, on whatever device the build has.
#include <precessa/kernels/detail/order.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <vector>

using namespace precessa;

namespace {

struct Scrambled {
  KOKKOS_INLINE_FUNCTION double operator()(int path) const {
    return path == 5 ? infinity : exp(path * 7919 % 1000 / 60.0) - 1;
  }
};

}  // namespace

TEST_CASE("each path comes once, and none is much dearer than one before it") {
  for (int const paths : {256, 5001}) {
    Kokkos::View<double*> const room("room", paths);
    int const* const place = kernels::detail::order_by_cost("test", Kokkos::DefaultExecutionSpace(),
                                                            paths, Scrambled(), room.data());
    REQUIRE(static_cast<void const*>(place) == room.data());
    auto const on_host = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), room);
    std::vector<int> order(paths), each(paths);
    std::memcpy(order.data(), on_host.data(), paths * sizeof(int));

    double cheapest = infinity;
    for (int const path : order) {
      CHECK(1 + Scrambled()(path) <= 1.16 * cheapest);
      cheapest = std::min(cheapest, 1 + Scrambled()(path));
    }
    std::sort(order.begin(), order.end());
    std::iota(each.begin(), each.end(), 0);
    CHECK(order == each);
  }
}
