#include "pipeline/lvk.hpp"

#include "io/error.hpp"
#include "pipeline/hybrid.hpp"
#include "pipeline/legs.hpp"

#include <precessa/detail/orbit/lvk.hpp>
#include <precessa/detail/phase_space.hpp>

namespace precessa::pipeline {
namespace {

/// By the default convention for frequencies, which has no spins.
double spinless_speed(double r, double q) {
  return speed_at_separation(Binary<double>{q, 0, 0, {0, 0, 0}, r}, FrequencyModel());
}

io::Numbers speeds_of_separations(io::Numbers const& r, io::Numbers const& q) {
  return io::tabulate(r.size(), [&](std::size_t row) { return spinless_speed(r[row], q[row]); });
}

io::Numbers speeds_of_frequencies(io::Numbers const& frequency, io::Table const& chunk,
                                  std::string const& file) {
  io::Numbers const mass = total_masses(chunk, file);
  return io::tabulate(mass.size(), [&](std::size_t row) {
    double const v = speed_at_frequency(frequency[row], mass[row]);
    return v > 0 && v < 1 ? v : not_a_number;
  });
}

/// What the kernel takes for r.
io::Numbers inverse_squares(io::Numbers const& v) {
  return io::tabulate(v.size(), [&](std::size_t row) { return 1 / square(v[row]); });
}

/// With a zero spin the LVK keep both tilts as they are. A bad row is kept too, for its status.
bool keeps_its_angles(Binary<double> const& binary) {
  return has_zero_spin(binary) || !validate(binary).is(Status::ok);
}

/// From the normal of the orbital plane to L, at the speeds `v`.
Binaries about_momentum(Binaries const& binaries, io::Numbers const& v) {
  return tabulate_binaries(v.size(), [&](std::size_t row) {
    Binary<double> const given = binary_in(binaries, row);
    Binary<double> turned = binary_at_speed(v[row], given, lvk_transition_model());
    turned.angles.deltaphi = std::remainder(turned.angles.deltaphi, 2 * pi);
    if (keeps_its_angles(given)) turned.angles = given.angles;
    return turned;
  });
}

Binaries about_plane(Binaries const& binaries, io::Numbers const& v) {
  return tabulate_binaries(v.size(), [&](std::size_t row) {
    Binary<double> binary = binary_in(binaries, row);
    if (!keeps_its_angles(binary)) binary.angles = about_orbital_plane(binary, v[row]);
    binary.r = 1 / square(v[row]);
    return binary;
  });
}

}  // namespace

io::Numbers starting_speeds(Binaries const& binaries, io::Table const& chunk,
                            std::string const& file) {
  io::Column const* const frequency = chunk.find("f_ref");
  if (frequency == nullptr) return speeds_of_separations(binaries.r, binaries.q);
  io::Numbers speeds = speeds_of_frequencies(io::numbers_in(frequency->values), chunk, file);
  constexpr double tolerance = 0.01;
  for (std::size_t row = 0; row < speeds.size(); ++row) {
    double const r = separation_at_speed(speeds[row], binary_in(binaries, row), FrequencyModel());
    if (!(abs(r / binaries.r[row] - 1) > tolerance)) continue;
    throw io::Error(
        "{} has r = {:.6g}, but its f_ref means r = {:.6g}: choose with --from column:r or --map "
        "f_ref=f_ref",
        file, binaries.r[row], r);
  }
  return speeds;
}

io::Numbers speeds_at(Where const& stop, io::Table const& chunk, std::string const& file) {
  if (stop.kind == Where::Kind::frequency) {
    return speeds_of_frequencies(io::constant(chunk.rows(), stop.value), chunk, file);
  }
  return speeds_of_separations(separations_at(stop, chunk, file),
                               required_numbers(chunk, "q", file, ""));
}

Snapshot evolve_lvk(Binaries const& binaries, io::Numbers const& targets, Speeds const& speeds,
                    Course const& course) {
  Side near{{binaries}, inverse_squares(speeds.targets), {}};
  near.start.binaries.r = inverse_squares(speeds.start);
  Snapshot end;
  if (course.request.method == Method::orbit) {
    end = orbit_averaged(near.start, near.targets, course);
  } else {
    io::Numbers const transition = io::tabulate(targets.size(), [&](std::size_t row) {
      std::optional<double> const& r = course.request.switch_at;
      return r ? spinless_speed(*r, binaries.q[row]) : lvk_transition_speed(binaries.q[row]);
    });
    near.switch_at = inverse_squares(transition);
    near.take_over = [&](Binaries const& there) { return about_plane(there, transition); };
    Side const far{{about_momentum(binaries, speeds.start)},
                   targets,
                   about_momentum(binaries, transition).r,
                   [&](Binaries const& there) { return about_momentum(there, transition); }};
    end = hybrid(far, near, course);
  }
  end.binaries.r = targets;
  end.status = io::tabulate(targets.size(), [&](std::size_t row) {
    auto status = static_cast<Status>(end.status[row]);
    if (status == Status::ok || status == Status::below_r10) {  // by r, and not by 1/v²
      status =
          detail::is_too_close(min(binaries.r[row], targets[row])) ? Status::below_r10 : Status::ok;
    } else if (validate(binary_in(binaries, row)).is(Status::ok) && targets[row] > 1 &&
               std::isnan(speeds.start[row] + speeds.targets[row])) {
      status = Status::no_frequency;
    }
    return static_cast<std::uint8_t>(status);
  });
  return end;
}

}  // namespace precessa::pipeline
