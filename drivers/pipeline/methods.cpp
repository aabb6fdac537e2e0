#include "pipeline/methods.hpp"

#include "io/error.hpp"
#include "pipeline/device.hpp"

#include <precessa/kernels/evolve.hpp>

namespace precessa::pipeline {

Options options_of(MethodRequest& request) {
  constexpr int most_steps = 100'000'000;
  return {{"--method", "NAME", "exact (the default) or rk45",
           [&request](std::string const& text) {
             request.method = static_cast<Method>(choice_from(text, {"exact", "rk45"}));
           }},
          {"--tolerance", "X", "rk45: the largest estimated error of kappa (default 1e-8)",
           [&request](std::string const& text) { request.tolerance = positive_from(text); }},
          {"--steps", "N", "rk45: exactly this many steps, in place of as many as are needed",
           [&request](std::string const& text) {
             request.steps = static_cast<int>(count_from(text, 1, most_steps));
           }}};
}

void check(MethodRequest const& request) {
  if (request.method == Method::exact && (request.tolerance || request.steps)) {
    throw io::Error("the exact method takes no {}: drop it, or add --method rk45",
                    request.steps ? "--steps" : "--tolerance");
  }
}

Arrival evolve(Binaries const& binaries, io::Numbers const& r_final, MethodRequest const& request,
               kernels::Settings const& settings) {
  std::size_t const rows = r_final.size();
  DeviceOutput<double> const theta1(rows), theta2(rows), deltaphi(rows);
  StatusOutput const status(rows);
  kernels::Results<DeviceView<double>, DeviceView<Status>> const results{
      {theta1.view(), theta2.view(), deltaphi.view()}, status.view()};
  auto const start = to_device(binaries);
  auto const target = to_device(r_final);
  if (request.method == Method::exact) {
    kernels::evolve_exact(Space(), start, target, results, settings);
  } else {
    kernels::Rk45Options options;
    options.tolerance = request.tolerance.value_or(options.tolerance);
    options.steps = request.steps;
    kernels::evolve_rk45(Space(), start, target, results, options, settings);
  }
  return {{binaries.q,
           binaries.chi1,
           binaries.chi2,
           {theta1.fetch(), theta2.fetch(), deltaphi.fetch()},
           r_final},
          status.fetch()};
}

}  // namespace precessa::pipeline
