#include "pipeline/extras.hpp"

#include "io/error.hpp"
#include "io/parallel.hpp"
#include "pipeline/state.hpp"
#include "pipeline/where.hpp"

#include <precessa/chip.hpp>

namespace precessa::pipeline {
namespace {

class Extended final : public io::Step {
 public:
  using Extras = std::function<std::vector<io::Column>(io::Table const&, std::string const& file)>;

  Extended(std::unique_ptr<io::Source> source, Extras extras)
      : Step(std::move(source)), extras_(std::move(extras)) {}

  /// A column of the input that has the name of a new one stays, as NAME_input.
  io::Table read(std::size_t rows) override {
    io::Table chunk = input().read(rows);
    for (io::Column const& extra : extras_(chunk, name())) {
      std::string unused = extra.name;
      while (chunk.find(unused) != nullptr) unused += "_input";
      for (io::Column& column : chunk.columns) {
        if (column.name == extra.name) column.name = unused;
      }
      chunk.columns.push_back(extra);
    }
    return chunk;
  }

 private:
  Extras extras_;
};

std::vector<io::Column> pesummary_columns(io::Table const& chunk, std::string const& file,
                                          std::string const& suffix) {
  if (chunk.find("r") == nullptr) {
    throw io::Error("eccentric orbits have no tilts at infinity: drop --pesummary-names");
  }
  auto const numbers = [&](char const* name) { return required_numbers(chunk, name, file, ""); };
  io::Numbers const q = numbers("q"), chi1 = numbers("chi1"), chi2 = numbers("chi2");
  io::Numbers const theta1 = numbers("theta1"), theta2 = numbers("theta2");
  std::size_t const rows = chunk.rows();
  io::Numbers const cos1(rows), cos2(rows), along1(rows), along2(rows), chi_eff(rows), chi_p(rows);
  io::for_each_row(rows, [&](std::size_t i) {
    cos1[i] = std::cos(theta1[i]);
    cos2[i] = std::cos(theta2[i]);
    along1[i] = chi1[i] * cos1[i];
    along2[i] = chi2[i] * cos2[i];
    auto const binary =
        heavier_first(Binary<double>{q[i], chi1[i], chi2[i], {theta1[i], theta2[i], 0}, infinity});
    Directions<double> const directions = directions_of(binary.angles);
    chi_eff[i] = chieff(holes_of(binary), directions);
    chi_p[i] = chip_heuristic(holes_of(binary), directions);
  });
  return {{"tilt_1" + suffix, theta1, "rad"}, {"tilt_2" + suffix, theta2, "rad"},
          {"cos_tilt_1" + suffix, cos1, "1"}, {"cos_tilt_2" + suffix, cos2, "1"},
          {"spin_1z" + suffix, along1, "1"},  {"spin_2z" + suffix, along2, "1"},
          {"chi_eff" + suffix, chi_eff, "1"}, {"chi_p" + suffix, chi_p, "1"}};
}

}  // namespace

std::unique_ptr<io::Source> with_frequency(std::unique_ptr<io::Source> results,
                                           FrequencyModel const& model) {
  return std::make_unique<Extended>(
      std::move(results), [model](io::Table const& chunk, std::string const& file) {
        return std::vector<io::Column>{{"f_gw", frequencies_of(chunk, model, file), "Hz"}};
      });
}

std::unique_ptr<io::Source> with_pesummary_names(std::unique_ptr<io::Source> results,
                                                 bool is_hybrid) {
  return std::make_unique<Extended>(
      std::move(results), [is_hybrid](io::Table const& chunk, std::string const& file) {
        return pesummary_columns(chunk, file, is_hybrid ? "_infinity" : "_infinity_only_prec_avg");
      });
}

}  // namespace precessa::pipeline
