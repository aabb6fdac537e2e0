#include "cli/job.hpp"

namespace precessa::cli {
namespace {

class Generate final : public Job {
  std::string name() const override { return "generate"; }
  std::string summary() const override {
    return "Draw a population; by default the benchmark of Gerosa et al. 2023";
  }
  pipeline::Options own_options() override { return draw_options(request_); }

  std::unique_ptr<io::Source> source() override { return load(request_); }

  pipeline::LoadRequest request_;
};

Registered<Generate> const registered(30);

}  // namespace
}  // namespace precessa::cli
