#include "importing/random_population.hpp"

#include "columns/state_columns.hpp"
#include "io/container.hpp"

#include <precessa/kernels/generate.hpp>

namespace precessa::drivers {
namespace {

class Generated final : public io::SizedSource {
 public:
  explicit Generated(GenerateRequest const& request)
      : SizedSource("the generated population", request.rows), seed_(request.seed) {}

 private:
  std::vector<io::Column> columns_at(std::uint64_t first, std::size_t count) override {
    Binary<io::Numbers> b;
    for_each_member(
        [&](char const* name, Distribution const& distribution, io::Numbers& column) {
          column = draws(name, distribution, {seed_, first, count});
        },
        paper_population, b);
    return columns_of({b.q, b.chi1, b.chi2, b.angles, {{b.r, {}, {}}, {}}}, false);
  }

  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<io::Source> generated(GenerateRequest const& request) {
  return std::make_unique<Generated>(request);
}

io::Numbers draws(std::string const& stream, Distribution const& distribution,
                  DrawnRows const& rows) {
  io::Numbers values(rows.count);
  kernels::generate(Kokkos::DefaultHostExecutionSpace(), stream, distribution,
                    Kokkos::View<double*, Kokkos::HostSpace>(values.data(), values.size()),
                    {rows.seed, rows.first});
  return values;
}

}  // namespace precessa::drivers
