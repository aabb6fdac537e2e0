#include "pipeline/legs.hpp"

#include "pipeline/device.hpp"
#include "pipeline/eccentric.hpp"

#include <precessa/kernels/evolve.hpp>
#include <precessa/kernels/orbit.hpp>

#include <algorithm>

namespace precessa::pipeline {
namespace {

using Output = DeviceOutput<double>;
using View = DeviceView<double>;

/// Room for what every kernel gives.
class SpinOutput {
 public:
  explicit SpinOutput(std::size_t rows)
      : angles_{Output(rows), Output(rows), Output(rows)}, status_(rows) {}

  Angles<View> angles() const {
    return {angles_.theta1.view(), angles_.theta2.view(), angles_.deltaphi.view()};
  }
  DeviceView<Status> status() const { return status_.view(); }

  Snapshot fetch(Binaries binaries, io::Numbers const& r) const {
    binaries.angles = {angles_.theta1.fetch(), angles_.theta2.fetch(), angles_.deltaphi.fetch()};
    binaries.r = r;
    return {binaries, {}, status_.fetch()};
  }

 private:
  Angles<Output> angles_;
  StatusOutput status_;
};

Snapshot circular_average(Binaries const& binaries, io::Numbers const& r_final,
                          Course const& course) {
  SpinOutput const output(r_final.size());
  kernels::Results const results{output.angles(), output.status()};
  auto const start = to_device(binaries);
  auto const target = to_device(r_final);
  if (course.request.method == Method::rk45) {
    kernels::Rk45Options options;
    options.tolerance = course.request.tolerance.value_or(options.tolerance);
    options.steps = course.request.steps;
    kernels::evolve_rk45(Space(), start, target, results, options, course.settings);
  } else {
    kernels::evolve_exact(Space(), start, target, results, course.settings);
  }
  return output.fetch(binaries, r_final);
}

using OrbitResults = kernels::OrbitResults<View, DeviceView<Status>>;

/// What `launch(results, options)` gives, with r set to the targets.
template <class Launch>
Snapshot follow(Binaries const& binaries, io::Numbers const& targets, Course const& course,
                Launch const& launch) {
  std::size_t const rows = targets.size();
  SpinOutput const spins(rows);
  Output const t(rows);
  OrbitResults results{spins.angles(), t.view(), spins.status()};
  std::vector<Output> components;
  if (course.wants_vectors) {
    for_each_component([&](View& view) { view = components.emplace_back(rows).view(); },
                       results.vectors.emplace());
  }
  kernels::OrbitOptions options;
  options.tolerance = course.request.tolerance.value_or(options.tolerance);
  options.stops = course.stops;
  options.terms = course.request.terms.value_or(options.terms);
  launch(results, options);

  Snapshot end = spins.fetch(binaries, targets);
  end.t = t.fetch();
  if (course.wants_vectors) {
    auto next = components.begin();
    for_each_component([&](io::Numbers& column) { column = (next++)->fetch(); },
                       end.vectors.emplace());
  }
  return end;
}

Snapshot follow_circles(Binaries const& binaries, io::Numbers const& targets,
                        Course const& course) {
  auto const start = to_device(binaries);
  auto const target = to_device(targets);
  return follow(
      binaries, targets, course, [&](OrbitResults const& results, kernels::OrbitOptions options) {
        options.terms.follows_periastron = false;
        if (course.request.model == Model::lvk) {
          kernels::evolve_lvk(Space(), start, target, results, options, course.settings);
        } else {
          kernels::evolve_orbit(Space(), start, target, results, options, course.settings);
        }
      });
}

Snapshot follow_ellipses(Snapshot const& start, io::Numbers const& targets, Course const& course) {
  Output const e(targets.size()), p(targets.size());
  auto const binaries = to_device(start.binaries);
  Ellipse<View> const from{to_device(start.ellipses->a), to_device(start.ellipses->e), binaries.r};
  auto const to = to_device(targets);
  Snapshot end =
      follow(start.binaries, targets, course,
             [&](OrbitResults const& results, kernels::OrbitOptions const& options) {
               kernels::evolve_eccentric(Space(), binaries, from, to,
                                         kernels::EccentricResults{results, e.view(), p.view()},
                                         options, course.settings);
             });
  end.ellipses = {targets, e.fetch(), p.fetch()};
  end.binaries.r = end.ellipses->p;
  return end;
}

}  // namespace

Snapshot precession_averaged(Snapshot const& start, io::Numbers const& targets,
                             Course const& course) {
  if (!start.ellipses) return circular_average(start.binaries, targets, course);
  Ellipses const ellipses = peters_ellipses(start, targets);
  Snapshot end = circular_average(start.binaries, ellipses.p, course);
  end.ellipses = ellipses;
  note_parabolic(end.status, ellipses);
  return end;
}

std::size_t paths_at_once() {
  constexpr std::size_t paths_per_thread = 4096;
  return paths_per_thread * static_cast<std::size_t>(Space().concurrency());
}

Snapshot orbit_averaged(Snapshot const& start, io::Numbers const& targets, Course const& course) {
  if (!start.ellipses) return follow_circles(start.binaries, targets, course);

  // The eccentric equations lack the 3.5PN term and do not keep e = 0, so circles go their own way.
  std::size_t const rows = targets.size();
  Flags const is_circle =
      io::tabulate(rows, [&](std::size_t row) { return start.ellipses->e[row] == 0; });
  auto const targets_of = [&](bool circles) {
    return io::tabulate(rows, [&](std::size_t row) {
      return is_circle[row] == circles ? targets[row] : not_a_number;
    });
  };
  Snapshot eccentric = follow_ellipses(start, targets_of(false), course);
  if (std::find(is_circle.begin(), is_circle.end(), true) == is_circle.end()) return eccentric;
  Snapshot circular = follow_circles(start.binaries, targets_of(true), course);
  circular.ellipses = {circular.binaries.r, start.ellipses->e, circular.binaries.r};
  return choose(is_circle, circular, eccentric);
}

}  // namespace precessa::pipeline
