#include "pipeline/evolve.hpp"
#include "cli/job.hpp"
#include "pipeline/extras.hpp"

namespace precessa::cli {
namespace {

class Evolve final : public Job {
  std::string name() const override { return "evolve"; }
  std::string summary() const override { return "Evolve binaries to another separation"; }
  pipeline::Options own_options() override {
    return file_or_draw_options(load_) + options_of(request_) +
           pipeline::Options{
               pipeline::frequency_column_option(adds_frequency_),
               {"--pesummary-names", "",
                "With --to inf, add PESummary's tilt_1_infinity_only_prec_avg and its kin",
                [this](std::string const&) { adds_pesummary_names_ = true; }}};
  }

  std::unique_ptr<io::Source> source() override {
    request_.seed = seed();
    load_.uses_frequency_later = adds_frequency_;
    for (pipeline::Where& stop : request_.stops) {
      stop.model = load_.frequency_model;
      load_.uses_frequency_later |= stop.kind == pipeline::Where::Kind::frequency;
      if (adds_pesummary_names_ && stop.value != infinity) {
        throw io::Error("--pesummary-names needs --to inf");
      }
    }
    auto rows = pipeline::evolved(load(load_), request_, log());
    if (adds_frequency_) rows = pipeline::with_frequency(std::move(rows), load_.frequency_model);
    if (adds_pesummary_names_)
      rows = pipeline::with_pesummary_names(std::move(rows), !is_precession_averaged());
    return rows;
  }

  bool is_precession_averaged() const {
    pipeline::Method const method = request_.method.method;
    return method == pipeline::Method::exact || method == pipeline::Method::rk45;
  }

  pipeline::LoadRequest load_;
  pipeline::EvolveRequest request_;
  bool adds_frequency_ = false, adds_pesummary_names_ = false;
};

Registered<Evolve> const registered(10);

}  // namespace
}  // namespace precessa::cli
