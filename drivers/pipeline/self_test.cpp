#include "pipeline/self_test.hpp"

#include "pipeline/evolve.hpp"
#include "pipeline/generate.hpp"

#include <cmath>
#include <map>

namespace precessa::pipeline {
namespace {

/// tests/reference/precession_averaged.csv, a line an entry.
constexpr char const* reference_lines[] = {
#include "reference_lines.inc"
};

/// A table in memory, all in one chunk.
class Held final : public io::Source {
 public:
  explicit Held(io::Table table) : table_(std::move(table)) {}
  io::Table read(std::size_t rows) override {
    io::Table const none = io::take(table_, {});
    return rows == 0 ? none : std::exchange(table_, none);
  }
  std::optional<std::uint64_t> size() const override { return std::nullopt; }
  std::optional<double> progress() const override { return std::nullopt; }
  std::string name() const override { return "the self-test"; }

 private:
  io::Table table_;
};

io::Numbers column(io::Table const& table, std::string const& name) {
  return required_numbers(table, name, "the self-test", "");
}

/// The ordinary binaries of the reference, or those near an edge of the domain.
io::Table reference(bool ordinary) {
  std::vector<std::string> const names = split(reference_lines[0], ',');
  std::vector<std::vector<std::string>> cells(names.size());
  for (std::size_t line = 1; line < std::size(reference_lines); ++line) {
    std::vector<std::string> const row = split(reference_lines[line], ',');
    bool const is_ordinary =
        row[0] == "paper_population" || row[0] == "to_infinity" || row[0] == "from_infinity";
    for (std::size_t i = 0; is_ordinary == ordinary && i < row.size(); ++i) {
      cells[i].push_back(row[i]);
    }
  }
  io::Table table;
  for (std::size_t i = 1; i < names.size(); ++i) {
    table.columns.push_back({names[i], io::numbers_in(io::text_of(cells[i]))});
  }
  return table;
}

/// What `precessa evolve` with these options makes of the binaries.
io::Table evolved_with(io::Table const& binaries, std::map<std::string, std::string> const& given) {
  EvolveRequest request;
  for (Option const& option : options_of(request)) {
    if (given.count(option.name) > 0) option.set(given.at(option.name));
  }
  io::Table input{{}, binaries.first_row};
  for (io::Column const& candidate : binaries.columns) {
    if (is_state_column(candidate.name) || candidate.name == "r_final") {
      input.columns.push_back(candidate);
    }
  }
  StatusLog log;
  return evolved(std::make_unique<Held>(input), request, log)->read(input.rows());
}

io::Numbers cosines(io::Numbers const& angles) {
  io::Numbers result(angles.size());
  std::transform(angles.begin(), angles.end(), result.begin(),
                 [](double x) { return std::cos(x); });
  return result;
}

double worse(double a, double b) { return std::isnan(a) || a > b ? a : b; }

double distance(io::Numbers const& found, io::Numbers const& expected) {
  double worst = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    worst = worse(worst, std::abs(found[i] - expected[i]));
  }
  return worst;
}

void check_reference(bool ordinary, std::vector<Check>& checks) {
  io::Table const expected = reference(ordinary);
  io::Table const exact = evolved_with(
      expected,
      {{"--to", "column:r_final"}, {"--columns", "theta1_min,theta1_max,theta2_min,theta2_max"}});
  io::Table const stepped =
      evolved_with(expected, {{"--to", "column:r_final"}, {"--method", "rk45"}});
  double tilts = 0;
  for (std::string const tilt : {"theta1", "theta2"}) {
    for (auto const& [end, opposite] : {std::pair("_min", "_max"), std::pair("_max", "_min")}) {
      tilts = worse(tilts, distance(cosines(column(exact, tilt + end)),
                                    column(expected, "cos" + tilt + opposite)));
    }
  }
  io::Numbers const kappa = column(expected, "kappa_final");
  std::string const rows =
      std::to_string(expected.rows()) + (ordinary ? " ordinary" : " hard") + " references, ";
  checks.insert(
      checks.end(),
      {{rows + "exact: chieff", distance(column(exact, "chieff"), column(expected, "chieff")),
        2e-15},
       {rows + "exact: kappa", distance(column(exact, "kappa"), kappa), ordinary ? 1e-13 : 1e-11},
       {rows + "exact: range of cos(tilt)", tilts, ordinary ? 1e-13 : 1e-10},
       {rows + "rk45: kappa", distance(column(stepped, "kappa"), kappa), 1e-8}});
}

void check_population(std::vector<Check>& checks) {
  constexpr std::size_t rows = 100'000, some = 1001;
  GenerateRequest request;
  request.rows = rows;
  auto const drawn = [&](std::uint64_t first) {
    std::unique_ptr<io::Source> const source = generated(request);
    source->skip(first);
    return source->read(rows);
  };
  io::Table const start = drawn(0);
  io::Table const direct = evolved_with(start, {{"--to", "10"}});
  io::Table const detour = evolved_with(evolved_with(start, {{"--to", "100"}}), {{"--to", "10"}});
  io::Table const last = evolved_with(drawn(rows - some), {{"--to", "10"}});
  std::string const name = std::to_string(rows) + " drawn binaries: ";
  checks.push_back({name + "kappa by way of r = 100",
                    distance(column(detour, "kappa"), column(direct, "kappa")), 1e-11});
  checks.push_back(
      {name + "theta1 in another chunk",
       distance(column(last, "theta1"), column(direct, "theta1").slice(rows - some, some)), 0});
}

}  // namespace

std::vector<Check> self_test() {
  std::vector<Check> checks;
  check_reference(true, checks);
  check_reference(false, checks);
  check_population(checks);
  return checks;
}

}  // namespace precessa::pipeline
