#include "pipeline/generate.hpp"
#include "cli/job.hpp"

namespace precessa::cli {
namespace {

class Generate final : public Job {
  std::string name() const override { return "generate"; }
  std::string summary() const override {
    return "Draw a population; by default the benchmark of Gerosa et al. 2023";
  }
  pipeline::Options own_options() override { return options_of(request_); }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    return pipeline::generated(request_);
  }

  pipeline::GenerateRequest request_;
};

Registered<Generate> const registered(30);

}  // namespace
}  // namespace precessa::cli
