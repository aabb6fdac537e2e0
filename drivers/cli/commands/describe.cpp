#include "pipeline/describe.hpp"
#include "cli/job.hpp"
#include "pipeline/extras.hpp"

namespace precessa::cli {
namespace {

class Describe final : public Job {
  std::string name() const override { return "describe"; }
  std::string summary() const override { return "Compute quantities of binaries where they are"; }
  pipeline::Options own_options() override {
    return file_or_draw_options(load_) + options_of(request_) +
           pipeline::Options{pipeline::frequency_column_option(adds_frequency_)};
  }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    load_.uses_frequency_later = adds_frequency_;
    auto rows = pipeline::described(load(load_), request_, log());
    if (adds_frequency_) rows = pipeline::with_frequency(std::move(rows), load_.frequency_model);
    return rows;
  }

  pipeline::LoadRequest load_;
  pipeline::DescribeRequest request_;
  bool adds_frequency_ = false;
};

Registered<Describe> const registered(20);

}  // namespace
}  // namespace precessa::cli
