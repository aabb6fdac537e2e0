// Seeded binaries of every kind that is hard for the inspiral, over wide log-spaced ranges.
#pragma once

#include <precessa/binary.hpp>

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

namespace precessa::testing {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform(0, 1)); }
  bool coin() { return uniform(0, 1) < 0.5; }
  double tilt() { return std::acos(uniform(-1, 1)); }
  double small() { return log_uniform(1e-7, 0.1); }
  double pole() { return coin() ? 0 : pi; }

 private:
  std::mt19937_64 engine_;
};

struct Inspiral : Binary<double> {
  double r_final;
};

struct Kind {
  char const* name;
  bool is_plain;                                  ///< held to the tighter tolerances
  std::function<void(Inspiral&, Dice&)> special;  ///< changes a binary of the paper's population

  Inspiral draw(Dice& d) const {
    Inspiral b{{d.uniform(0.1, 1),
                d.uniform(0.1, 1),
                d.uniform(0.1, 1),
                {d.tilt(), d.tilt(), d.uniform(-pi, pi)},
                d.log_uniform(10, 1e6)},
               10};
    if (!is_plain) {  // inwards, outwards, from and to infinity
      if (d.uniform(0, 1) < 0.3) b.r = infinity;
      if (d.coin()) {
        b.r_final = b.r;
        b.r = d.log_uniform(10, 100);
      }
    }
    special(b, d);
    return b;
  }
};

inline void set_tilts(Inspiral& b, double theta1, double theta2) {
  b.angles.theta1 = theta1;
  b.angles.theta2 = theta2;
}

/// Each member is ordinary, extreme or exactly at its limit, independently of the others.
inline void make_anything(Inspiral& b, Dice& d) {
  auto const one_of = [&](std::vector<double> const& values) {
    return values[static_cast<std::size_t>(d.uniform(0, static_cast<double>(values.size())))];
  };
  auto const tiny = [&] { return d.log_uniform(1e-15, 1); };
  auto const spin = [&] {
    return one_of({d.uniform(0, 1), d.uniform(0, 1), 1, tiny(), tiny(), 0});
  };
  auto const tilt = [&] { return one_of({d.tilt(), d.tilt(), tiny(), pi - tiny(), d.pole()}); };
  auto const r = [&] {
    return one_of({d.log_uniform(10, 1e3), d.log_uniform(10, 1e16), infinity});
  };
  b = {{one_of({b.q, b.q, d.log_uniform(1e-6, 1), 1 - tiny(), 1}),
        spin(),
        spin(),
        {tilt(), tilt(), one_of({b.angles.deltaphi, d.pole(), tiny(), pi - tiny()})},
        r()},
       r()};
}

inline std::vector<Kind> const& kinds() {
  using B = Inspiral;
  // clang-format off
  static std::vector<Kind> const all{
    {"paper_population", true, [](B&, Dice&) {}},
    {"to_infinity", true, [](B& b, Dice& d) { b.r = d.uniform(10, 50); b.r_final = infinity; }},
    {"from_infinity", true, [](B& b, Dice&) { b.r = infinity; }},
    {"equal_mass", false, [](B& b, Dice&) { b.q = 1; }},
    {"nearly_equal_mass", false, [](B& b, Dice& d) { b.q = 1 - d.log_uniform(1e-13, 1e-2); }},
    {"extreme_mass_ratio", false, [](B& b, Dice& d) { b.q = d.log_uniform(1e-5, 1e-2); }},
    {"zero_spin", false, [](B& b, Dice& d) { (d.coin() ? b.chi1 : b.chi2) = 0; }},
    {"tiny_spin", false, [](B& b, Dice& d) { (d.coin() ? b.chi1 : b.chi2) = d.log_uniform(1e-10, 1e-3); }},
    {"both_spins_tiny", false, [](B& b, Dice& d) { b.chi1 = d.log_uniform(1e-10, 1e-2); b.chi2 = d.log_uniform(1e-10, 1e-2); }},
    {"maximal_spins", false, [](B& b, Dice&) { b.chi1 = b.chi2 = 1; }},
    {"twins", false, [](B& b, Dice& d) { b.q = 1 - d.small(); b.chi2 = b.chi1; }},
    {"same_tilts", false, [](B& b, Dice&) { b.angles.theta2 = b.angles.theta1; }},
    {"coplanar", false, [](B& b, Dice& d) { b.angles.deltaphi = d.pole(); }},
    {"one_spin_aligned", false, [](B& b, Dice& d) { (d.coin() ? b.angles.theta1 : b.angles.theta2) = d.pole(); }},
    {"aligned", false, [](B& b, Dice& d) { b.angles.theta1 = d.pole(); b.angles.theta2 = d.pole(); }},
    {"near_up_up", false, [](B& b, Dice& d) { set_tilts(b, d.small(), 0); b.angles.theta2 += d.small(); }},
    {"near_up_down", false, [](B& b, Dice& d) { set_tilts(b, d.small(), pi); b.angles.theta2 -= d.small(); }},
    {"near_down_up", false, [](B& b, Dice& d) { set_tilts(b, pi - d.small(), 0); b.angles.theta2 += d.small(); }},
    {"near_down_down", false, [](B& b, Dice& d) { set_tilts(b, pi - d.small(), pi); b.angles.theta2 -= d.small(); }},
    {"huge_separation", false, [](B& b, Dice& d) { b.r = d.log_uniform(1e8, 1e16); b.r_final = 10; }},
    {"far_to_far", false, [](B& b, Dice& d) { b.r = d.log_uniform(1e5, 1e16); b.r_final = d.log_uniform(1e5, 1e16); }},
    {"anything", false, make_anything}};
  // clang-format on
  return all;
}

}  // namespace precessa::testing
