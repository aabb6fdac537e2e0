#include "pipeline/describe.hpp"
#include "cli/job.hpp"

namespace precessa::cli {
namespace {

class Describe final : public Job {
  std::string name() const override { return "describe"; }
  std::string summary() const override { return "Compute quantities of binaries where they are"; }
  pipeline::Options own_options() override { return options_of(load_) + options_of(request_); }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    return pipeline::described(load(load_), request_, log());
  }

  pipeline::LoadRequest load_;
  pipeline::DescribeRequest request_;
};

Registered<Describe> const registered(20);

}  // namespace
}  // namespace precessa::cli
