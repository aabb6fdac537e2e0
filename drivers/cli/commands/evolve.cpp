#include "pipeline/evolve.hpp"
#include "cli/job.hpp"

namespace precessa::cli {
namespace {

class Evolve final : public Job {
  std::string name() const override { return "evolve"; }
  std::string summary() const override { return "Evolve binaries to another separation"; }
  pipeline::Options own_options() override { return options_of(load_) + options_of(request_); }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    return pipeline::evolved(load(load_), request_, log());
  }

  pipeline::LoadRequest load_;
  pipeline::EvolveRequest request_;
};

Registered<Evolve> const registered(10);

}  // namespace
}  // namespace precessa::cli
