#include "pipeline/angles.hpp"

#include "pipeline/device.hpp"

#include <precessa/kernels/orient.hpp>

namespace precessa::pipeline {
namespace {

void read_conserved(State& state, io::Table const& chunk, kernels::Settings const& settings) {
  ConservedForm const form{chunk.find("kappa_tilde") != nullptr, chunk.find("deltachi") != nullptr};
  auto const numbers = [&](char const* name) { return io::numbers_in(chunk.find(name)->values); };
  io::Numbers const chieff = numbers("chieff");
  io::Numbers const kappa = numbers(form.kappa_is_tilde ? "kappa_tilde" : "kappa");
  io::Numbers const deltachi = form.has_deltachi ? numbers("deltachi") : io::Numbers();
  Binaries& b = state.binaries;
  Conserved<DeviceView<double>> const given{
      to_device(b.q),    to_device(b.chi1), to_device(b.chi2),  to_device(b.r),
      to_device(chieff), to_device(kappa),  to_device(deltachi)};
  DeviceOutput<double> const theta1(chunk.rows()), theta2(chunk.rows()), deltaphi(chunk.rows());
  StatusOutput const status(chunk.rows());
  kernels::orient(Space(), given, form,
                  Angles<DeviceView<double>>{theta1.view(), theta2.view(), deltaphi.view()},
                  status.view(), settings);
  b.angles = {theta1.fetch(), theta2.fetch(), deltaphi.fetch()};
  StatusCodes const failures = status.fetch();
  overrule(failures, state.failures);
  state.failures = failures;
}

}  // namespace

bool has_conserved_form(io::Table const& chunk) {
  auto const has = [&](char const* name) { return chunk.find(name) != nullptr; };
  return !has("theta1") && !has("theta2") && !has("deltaphi") && has("chieff") &&
         (has("kappa") || has("kappa_tilde"));
}

void read_angles(State& state, io::Table const& chunk, std::string const& file,
                 kernels::Settings const& settings) {
  if (has_conserved_form(chunk)) {
    read_conserved(state, chunk, settings);
    return;
  }
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file,
                            "The spins need theta1, theta2 and deltaphi, or in place of all three "
                            "chieff with kappa or kappa_tilde.");
  };
  state.binaries.angles = {numbers("theta1"), numbers("theta2"), numbers("deltaphi")};
}

}  // namespace precessa::pipeline
