// One merger at a time on the host, as an N-body code asks for them.
#include <precessa.h>
#include <precessa/merger.hpp>

#include <benchmark/benchmark.h>

#include <vector>

namespace precessa::bench {
namespace {

constexpr precessa_units units{887.1278674, 299792.458};  // solar masses, AU and km/s

std::vector<precessa_pair> drawn_pairs() {
  std::vector<precessa_pair> pairs(1024);
  RandomKey key;
  auto const between = [&](double low, double high) {
    ++key.draw;
    return low + (high - low) * uniform(key, Purpose::generated_value);
  };
  for (precessa_pair& pair : pairs) {
    pair.m1 = between(5, 50), pair.m2 = between(5, 50), pair.a = between(0.01, 1);
    for (int i = 0; i < 3; ++i) {
      pair.chi1[i] = between(-0.5, 0.5), pair.chi2[i] = between(-0.5, 0.5);
      pair.l[i] = between(-1, 1);
    }
  }
  return pairs;
}

template <class Merge>
void measure(benchmark::State& state, Merge const& merge_one) {
  std::vector<precessa_pair> const pairs = drawn_pairs();
  std::uint64_t index = 0;
  for ([[maybe_unused]] auto const& iteration : state) {
    auto remnant = merge_one(pairs[index % pairs.size()], index);
    benchmark::DoNotOptimize(remnant);
    ++index;
  }
  state.SetItemsProcessed(state.iterations());
}

void merger_from_c(benchmark::State& state) {
  measure(state, [](precessa_pair const& pair, std::uint64_t index) {
    precessa_remnant remnant;
    precessa_merge(&pair, &units, nullptr, index, &remnant);
    return remnant;
  });
}

void merger_from_cpp(benchmark::State& state) {
  measure(state, [](precessa_pair const& p, std::uint64_t index) {
    auto const of = [](double const* a) { return Vector<double>{a[0], a[1], a[2]}; };
    return merge({p.m1, p.m2, of(p.chi1), of(p.chi2)}, oriented_orbit(of(p.l), p.a, p.e),
                 {units.G, units.c}, {0, index});
  });
}

BENCHMARK(merger_from_c)->UseRealTime();
BENCHMARK(merger_from_cpp)->UseRealTime();

}  // namespace
}  // namespace precessa::bench
