#include "pipeline/cycle.hpp"
#include "cli/job.hpp"

namespace precessa::cli {
namespace {

class CycleCommand final : public Job {
  std::string name() const override { return "cycle"; }
  std::string summary() const override { return "Write the precession of binaries as time series"; }
  pipeline::Options own_options() override { return options_of(load_) + options_of(request_); }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    return pipeline::cycled(load(load_), request_, log());
  }

  pipeline::LoadRequest load_;
  pipeline::CycleRequest request_;
};

Registered<CycleCommand> const registered(25);

}  // namespace
}  // namespace precessa::cli
