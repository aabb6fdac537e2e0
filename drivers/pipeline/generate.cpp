#include "pipeline/generate.hpp"

#include "io/container.hpp"
#include "pipeline/device.hpp"
#include "pipeline/state.hpp"

#include <precessa/kernels/generate.hpp>

namespace precessa::pipeline {
namespace {

class Generated final : public io::SizedSource {
 public:
  explicit Generated(GenerateRequest const& request)
      : SizedSource("the generated population", request.rows), seed_(request.seed) {}

 private:
  std::vector<io::Column> columns_at(std::uint64_t first, std::size_t count) override {
    Binaries binaries;
    for_each_member(
        [&](char const* name, Distribution const& distribution, io::Numbers& column) {
          column = draws(name, distribution, {seed_, first, count});
        },
        paper_population, binaries);
    return columns_of(binaries);
  }

  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<io::Source> generated(GenerateRequest const& request) {
  return std::make_unique<Generated>(request);
}

io::Numbers draws(std::string const& stream, Distribution const& distribution,
                  DrawnRows const& rows) {
  DeviceOutput<double> const output(rows.count);
  kernels::generate(Space(), stream, distribution, output.view(), {rows.seed, rows.first});
  return output.fetch();
}

}  // namespace precessa::pipeline
