#include "running/self_test.hpp"

#include "base/parallel.hpp"
#include "commands/command.hpp"
#include "device/kernel_clock.hpp"
#include "device/runtime.hpp"

namespace precessa::drivers {
namespace {

using Cells = std::map<std::string, std::string>;
using Strings = std::vector<std::string>;

/// The lines of each table in tests/reference that the build embeds.
std::map<std::string, std::vector<char const*>> const references{
#include "references.inc"
};

/// The first `most` rows that `keeps` picks. The results that are expected keep clear of our names.
io::Table reference(std::string const& name, std::function<bool(Cells&)> const& keeps,
                    std::size_t most = SIZE_MAX) {
  std::vector<char const*> const& lines = references.at(name);
  Strings const names = split(lines[0], ',');
  std::map<std::string, Strings> columns;
  for (std::size_t line = 1; line < lines.size() && columns[names[0]].size() < most; ++line) {
    Strings const cells = split(lines[line], ',');
    Cells row;
    for (std::size_t i = 0; i < names.size(); ++i) row[names[i]] = cells[i];
    if (!keeps(row)) continue;
    for (auto const& [column, cell] : row) columns[column].push_back(cell);
  }
  io::Table table;
  for (auto const& [column, cells] : columns) {
    table.columns.push_back({is_main_quantity(column) ? column + "_final" : column,
                             io::numbers_in(io::text_of(cells))});
  }
  return table;
}

/// A column, or with `cos ` before its name the cosine of one.
io::Numbers numbers(io::Table const& table, std::string const& name) {
  if (name.rfind("cos ", 0) != 0)
    return io::numbers_in(table.columns.at(table.place_of(name)).values);
  io::Numbers const angles = numbers(table, name.substr(4));
  return io::tabulate(angles.size(), [&](std::size_t row) { return std::cos(angles[row]); });
}

double worse(double a, double b) { return std::isnan(a) || a > b ? a : b; }

double distance(io::Numbers const& found, io::Numbers const& expected) {
  double worst = found.size() > 0 ? 0 : not_a_number;
  for (std::size_t i = 0; i < found.size(); ++i) worst = worse(worst, abs(found[i] - expected[i]));
  return worst;
}

/// What a command with these options makes of the binaries. It carries the expected values along.
io::Table result_of(std::string const& name, io::Table const& binaries, Cells const& options) {
  std::unique_ptr<TableCommand> const command = table_command(name).make();
  for (Option const& option : command->options()) {
    if (options.count(option.name) > 0) option.set(options.at(option.name));
  }
  command->input.arrays = binaries;
  command->input.first_row = binaries.first_row;
  LoadReport report;
  StatusLog log;
  return command->rows(load(command->request(), report), log, report.notes)
      ->read(2 * binaries.rows());
}

class Examiner {
 public:
  /// Runs a command on enough copies of the binaries to time `kernels`.
  io::Table run(Strings const& kernels, std::string const& command, io::Table const& binaries,
                Cells const& options) {
    bool const is_slow = options.count("--method") > 0 && options.at("--method") != "rk45";
    std::size_t const enough = std::max(binaries.rows(), enough_rows(is_slow ? 16 : 2048));
    result_of(command, io::take(binaries, {0}), options);  // a device may compile at first use
    // To fill a slow device would take minutes, so there the copies grow while there is time.
    constexpr double most_seconds = 1;
    for (std::size_t count = runs_on_gpu() ? binaries.rows() : enough;; count *= 4) {
      std::vector<std::size_t> rows(std::min(count, enough));
      for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = i % binaries.rows();
      io::Table result;
      auto const seconds =
          kernel_seconds([&] { result = result_of(command, io::take(binaries, rows), options); });
      if (count < enough && seconds.at("precessa::" + kernels.front()) < most_seconds) continue;
      for (std::string const& kernel : kernels) {
        found.rates.emplace(kernel, double(result.rows()) / seconds.at("precessa::" + kernel));
      }
      return result;
    }
  }

  /// `pairs` has the names of what was found, each with that of what is expected.
  void check(std::string const& what, io::Table const& result, Cells const& pairs, double limit) {
    double worst = 0;
    for (auto const& [ours, expected] : pairs) {
      worst = worse(worst, distance(numbers(result, ours), numbers(result, expected)));
    }
    found.checks.push_back({what, worst, limit});
  }

  static std::size_t enough_rows(std::size_t per_cpu_thread) {
    return std::min<std::size_t>(device_threads() * (runs_on_gpu() ? 1 : per_cpu_thread), 1 << 17);
  }

  SelfTest found;
};

Cells const tilt_ranges{{"cos theta1_max", "costheta1_min"},
                        {"cos theta1_min", "costheta1_max"},
                        {"cos theta2_max", "costheta2_min"},
                        {"cos theta2_min", "costheta2_max"}};
constexpr char const* tilt_columns = "theta1_min,theta1_max,theta2_min,theta2_max";

/// The hard references lie near an edge of the domain.
io::Table check_precession_average(Examiner& examiner, bool ordinary) {
  io::Table const expected = reference("precession_averaged", [&](Cells& row) {
    std::string const& kind = row["case"];
    return ordinary ==
           (kind == "paper_population" || kind == "to_infinity" || kind == "from_infinity");
  });
  std::string const rows =
      std::to_string(expected.rows()) + (ordinary ? " ordinary" : " hard") + " references, ";
  io::Table exact = examiner.run({"evolve_exact", "describe"}, "evolve", expected,
                                 {{"--to", "column:r_final"}, {"--columns", tilt_columns}});
  examiner.check(rows + "exact: chieff", exact, {{"chieff", "chieff_final"}}, 2e-15);
  examiner.check(rows + "exact: kappa", exact, {{"kappa", "kappa_final"}},
                 ordinary ? 1e-13 : 1e-11);
  examiner.check(rows + "exact: range of cos(tilt)", exact, tilt_ranges, ordinary ? 1e-13 : 1e-10);
  io::Table const stepped = examiner.run({"evolve_rk45"}, "evolve", expected,
                                         {{"--to", "column:r_final"}, {"--method", "rk45"}});
  examiner.check(rows + "rk45: kappa", stepped, {{"kappa", "kappa_final"}}, 1e-8);
  return exact;
}

/// `evolved` has binaries on the final cycles of the references.
void check_cycles(Examiner& examiner, io::Table evolved) {
  examiner.check("cycle: the turning point deltachi_minus",
                 examiner.run({"cycle"}, "cycle", evolved, {{"--steps", "1"}}),
                 {{"cos theta1", "costheta1_min"}, {"cos theta2", "costheta2_max"}}, 1e-12);
  for (io::Column& column : evolved.columns) {
    if (column.unit == "rad") column.name += "_unused";
  }
  examiner.check("angles from chieff and kappa: range of cos(tilt)",
                 examiner.run({"orient"}, "describe", evolved, {{"--columns", tilt_columns}}),
                 tilt_ranges, 1e-9);
}

void check_orbit_averages(Examiner& examiner) {
  constexpr std::size_t some = 16;
  Cells const tilts{{"cos theta1", "costheta1_final"}, {"cos theta2", "costheta2_final"}};
  io::Table const circles = reference(
      "orbit_averaged", [](Cells& row) { return std::stod(row["r"]) == 100; }, some);
  Cells options{{"--to", "column:r_final"}, {"--method", "orbit"}};
  for (std::string const what : {"orbit: cos(tilt)", "orbit, with vectors: cos(tilt)"}) {
    examiner.check(what, examiner.run({"evolve_orbit"}, "evolve", circles, options), tilts, 1e-6);
    options["--vectors"] = "";
  }
  options = {{"--to", "column:a_final"}, {"--method", "orbit"}};
  for (std::string const periastron : {"nan", "0.7"}) {
    io::Table const ellipses =
        reference("eccentric", [&](Cells& row) { return row["periastron"] == periastron; });
    if (periastron != "nan") options["--periastron"] = periastron;
    examiner.check(
        periastron == "nan" ? "eccentric: cos(tilt)" : "eccentric, with periastron: cos(tilt)",
        examiner.run({"evolve_eccentric"}, "evolve", ellipses, options), tilts, 1e-6);
  }

  io::Table const posterior = reference(
      "lvk_hybrid", [](Cells& row) { return row["f_ref"] == "20"; }, some);
  examiner.check("the LVK's hybrid: cos(tilt) at infinity",
                 examiner.run({"evolve_lvk"}, "evolve", posterior,
                              {{"--to", "inf"}, {"--method", "hybrid"}, {"--model", "lvk"}}),
                 {{"cos theta1", "cos tilt1_inf"}, {"cos theta2", "cos tilt2_inf"}}, 2e-6);
  Cells const converged{{"cos theta1", "cos_theta1_expected"},
                        {"cos theta2", "cos_theta2_expected"}};
  for (std::string const model : {"paper", "lvk"}) {
    io::Table const binaries = reference(
        "tilts_at_infinity_" + model, [](Cells& row) { return row["kind"] == "plain"; }, 2 * some);
    examiner.check("accelerated, model " + model + ": cos(tilt) at infinity",
                   examiner.run({model == "lvk" ? "evolve_accelerated_lvk" : "evolve_accelerated"},
                                "evolve", binaries,
                                {{"--to", "inf"},
                                 {"--method", "accelerated"},
                                 {"--model", model},
                                 {"--tolerance", "1e-6"}}),
                   converged, 2e-6);
  }
  examiner.check("a target in Hz: r",
                 examiner.run({"find_goals", "add_target_statuses", "observe_times"}, "evolve",
                              posterior, {{"--to", "20Hz"}, {"--columns", "t"}}),
                 {{"r", "r_initial"}}, 1e-12);
}

void check_catalogues(Examiner& examiner) {
  io::Table const holes = reference(
      "pesummary_forward", [](Cells& row) { return row["kind"] == "plain"; }, 16);
  examiner.check("PESummary's fits",
                 result_of("describe", holes, {{"--columns", "final_mass,peak_luminosity"}}),
                 {{"final_mass", "final_mass_non_evolved_expected"},
                  {"peak_luminosity", "peak_luminosity_non_evolved_expected"}},
                 1e-7);
  io::Table const stars = reference(
      "lalsuite_neutron_stars", [](Cells& row) { return row["kind"] == "nsbh"; }, 8);
  examiner.check(
      "PESummary's equations, with a neutron star: cos(tilt)",
      result_of("evolve", stars, {{"--to", "column:final_frequency:Hz"}, {"--model", "pesummary"}}),
      {{"cos theta1", "cos_tilt_1_expected"}, {"cos theta2", "cos_tilt_2_expected"}}, 1e-6);
}

/// With no spins, the remnant's is along L, and the kick is that of the masses alone.
void check_mergers(Examiner& examiner) {
  io::Table binary;
  constexpr double eta = 2.0 / 9, kick = 12000 * eta * eta / 3 * (1 - 0.93 * eta);
  std::map<std::string, double> values{{"q", 0.5}, {"r", 100}, {"kick", kick}, {"zero", 0}};
  for (std::string const& name :
       split("normal_y,normal_z,chi1x,chi1y,chi1z,chi2x,chi2y,chi2z", ','))
    values[name] = 0;
  values["normal_x"] = 1;
  for (auto const& [name, value] : values) binary.columns.push_back({name, io::constant(1, value)});
  examiner.check("merge: the kick of unequal masses, in km/s",
                 examiner.run({"remnants"}, "merge", binary, {}),
                 {{"remnant_kick", "kick"},
                  {"remnant_velocity_x", "zero"},
                  {"remnant_spin_x", "remnant_spin"}},
                 1e-12);
}

void check_population(Examiner& examiner) {
  constexpr std::size_t rows = 100'000, some = 1001;
  LoadRequest population;
  population.drawn_rows = rows;
  LoadReport report;
  io::Table const start = load(population, report).rows->read(rows);
  io::Table tail = io::slice(start, rows - some, some);
  tail.first_row = rows - some;
  auto const evolved_to = [](char const* r, io::Table const& binaries) {
    return result_of("evolve", binaries, {{"--to", r}});
  };
  io::Table const direct = evolved_to("10", start);
  io::Numbers drawn = draws_on_device("theta1", paper_population.angles.theta1, 1);
  auto seconds = kernel_seconds(
      [&] { drawn = draws_on_device("theta1", paper_population.angles.theta1, rows); });
  examiner.found.rates["generate"] = double(rows) / seconds.at("precessa::generate");

  auto const add = [&](char const* what, io::Numbers const& a, io::Numbers const& b, double limit) {
    examiner.found.checks.push_back(
        {std::to_string(rows) + " drawn binaries: " + what, distance(a, b), limit});
  };
  add("theta1, beside the host's", drawn, numbers(start, "theta1"), 1e-13);
  add("kappa by way of r = 100", numbers(evolved_to("10", evolved_to("100", start)), "kappa"),
      numbers(direct, "kappa"), 1e-11);
  add("theta1 in another chunk", numbers(evolved_to("10", tail), "theta1"),
      numbers(direct, "theta1").slice(rows - some, some), 0);
}

}  // namespace

SelfTest self_test() {
  Examiner examiner;
  io::Table const evolved = check_precession_average(examiner, true);
  check_precession_average(examiner, false);
  check_cycles(examiner, evolved);
  check_orbit_averages(examiner);
  check_catalogues(examiner);
  check_mergers(examiner);
  check_population(examiner);
  return examiner.found;
}

}  // namespace precessa::drivers
