#include "importing/suspicions.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

/// For columns whose numbers cannot be in the unit that is assumed, but can be in another.
std::vector<std::string> unit_hints(ConversionPlan const& plan, io::Table const& rows,
                                    std::string const& file) {
  struct Suspicion {
    bool is_of_angles;
    double least, most;
    char const *assumed, *likely;
  };
  std::vector<std::string> hints;
  for (Suspicion const& s : {Suspicion{false, 1e24, 1e45, "solar masses", "kg"},
                             Suspicion{true, 7, 360, "radians", "deg"}}) {
    std::string options, odd;
    for (auto const& [name, source] : plan.derivation.sources) {
      Parameter const& what = parameter(name);
      bool const fits = s.is_of_angles ? what.is_angle() : what.dimension == Dimension::mass;
      if (!fits || source.column.empty() || source.is_unit_stated || !plan.uses(name)) continue;
      options += fmt::format(" --units {}={}", source.column, s.likely);
      for (double const value : io::numbers_in(rows.find(source.column)->values)) {
        if (odd.empty() && abs(value) >= s.least && abs(value) <= s.most) odd = source.column;
      }
    }
    if (odd.empty()) continue;
    hints.push_back(
        fmt::format("warning: the column {} of {} cannot be in {}; if it is in {}, add{}", odd,
                    file, s.assumed, s.likely, options));
  }
  return hints;
}

/// Our q may exceed 1, but codes whose ratio always does so mean m1/m2.
bool seems_inverted(Derivation const& d, io::Table const& rows) {
  auto const q = d.sources.find("q");
  if (q == d.sources.end() || q->second.column.empty() || !q->second.option.empty()) return false;
  std::string const spin = d.roots_of("chi1").front();
  bool const has_our_names =
      parted(q->second.column).stem == "q" &&
      (d.sources.at(spin).column.empty() || comparable(d.sources.at(spin).column) == spin);
  if (has_our_names || is_in_our_columns(rows)) return false;
  io::Numbers const ratios = io::numbers_in(rows.find(q->second.column)->values);
  return std::none_of(ratios.begin(), ratios.end(), [](double ratio) { return ratio < 0.99; }) &&
         std::any_of(ratios.begin(), ratios.end(), [](double ratio) { return ratio > 1.01; });
}

}  // namespace

std::vector<std::string> suspicions(ConversionPlan const& plan, io::Table const& rows,
                                    std::string const& file) {
  std::vector<std::string> warnings = unit_hints(plan, rows, file);
  if (seems_inverted(plan.derivation, rows)) {
    warnings.push_back(fmt::format(
        "warning: the column {0} of {1} is above 1, and is taken for m2/m1; if it is m1/m2, add "
        "--map inverse_q={0}",
        plan.derivation.sources.at("q").column, file));
  }
  return warnings;
}

}  // namespace precessa::drivers
