#include "pipeline/generate.hpp"

#include "pipeline/device.hpp"
#include "pipeline/state.hpp"

#include <precessa/kernels/generate.hpp>

namespace precessa::pipeline {
namespace {

class Generated final : public io::Source {
 public:
  explicit Generated(GenerateRequest const& request) : request_(request) {}

  io::Table read(std::size_t rows) override {
    rows = std::min<std::uint64_t>(rows, request_.rows - next_);
    Binaries binaries;
    for_each_member(
        [&](char const* name, Distribution const& distribution, io::Numbers& column) {
          DeviceOutput<double> const output(rows);
          kernels::generate(Space(), name, distribution, output.view(), {request_.seed, next_});
          column = output.fetch();
        },
        paper_population, binaries);
    return {columns_of(binaries), std::exchange(next_, next_ + rows)};
  }

  void skip(std::uint64_t rows) override { next_ += std::min(rows, request_.rows - next_); }
  std::optional<std::uint64_t> size() const override { return request_.rows; }
  std::optional<double> progress() const override {
    return static_cast<double>(next_) / static_cast<double>(request_.rows);
  }
  std::string name() const override { return "the generated population"; }

 private:
  GenerateRequest request_;
  std::uint64_t next_ = 0;
};

}  // namespace

Options options_of(GenerateRequest& request) {
  return {{"-n", "N", "How many binaries",
           [&request](std::string const& text) { request.rows = count_from(text, 1); },
           Option::Use::required}};
}

std::unique_ptr<io::Source> generated(GenerateRequest const& request) {
  return std::make_unique<Generated>(request);
}

}  // namespace precessa::pipeline
