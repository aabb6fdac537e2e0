#include "importing/conversion.hpp"

#include "columns/input_columns.hpp"
#include "columns/quantity_columns.hpp"
#include "columns/state_columns.hpp"
#include "importing/draws.hpp"
#include "importing/endpoint.hpp"
#include "importing/starts.hpp"
#include "importing/suspicions.hpp"
#include "io/number_text.hpp"
#include "io/parallel.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace precessa::drivers {
namespace {

bool is_allowed(double value, Parameter const& what) {
  return value >= what.low && value <= what.high;
}

/// The parameters of one chunk, each worked out once.
class Evaluation {
 public:
  Evaluation(Derivation const& derivation, io::Table const& chunk, std::uint64_t seed)
      : derivation_(derivation), chunk_(chunk), seed_(seed) {}

  io::Numbers operator()(std::string const& name) {
    if (auto const known = values_.find(name); known != values_.end()) return known->second;
    auto const given = derivation_.sources.find(name);
    if (given == derivation_.sources.end())
      return values_[name] = apply(derivation_.derived.at(name));
    Parameter const& what = parameter(name);
    io::Numbers const values = read(given->second);
    return values_[name] = what.is_angle() ? with_exact_end(values, what.high) : values;
  }

 private:
  io::Numbers read(ParameterSource const& given) const {
    std::size_t const rows = chunk_.rows();
    auto const& distribution = given.value.distribution;
    io::Numbers values = !given.column.empty() ? io::numbers_in(chunk_.find(given.column)->values)
                         : distribution
                             ? draws(given.stream, *distribution, {seed_, chunk_.first_row, rows})
                             : io::constant(rows, given.value.constant);
    if (given.factor == 1 && given.offset == 0) return values;
    return io::tabulate(rows,
                        [&](std::size_t i) { return values[i] * given.factor - given.offset; });
  }

  /// Two negative masses must not make a good ratio.
  io::Numbers apply(Rule const& rule) {
    std::vector<std::pair<io::Numbers, Parameter const*>> inputs;
    inputs.reserve(rule.inputs.size());
    for (std::string const& name : rule.inputs)
      inputs.emplace_back((*this)(name), &parameter(name));
    return io::tabulate(chunk_.rows(), [&](std::size_t row) {
      double x[Rule::most_inputs] = {};
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        x[i] = inputs[i].first[row];
        if (!is_allowed(x[i], *inputs[i].second)) return not_a_number;
      }
      return rule.formula(x);
    });
  }

  Derivation const& derivation_;
  io::Table const& chunk_;
  std::uint64_t seed_;
  std::map<std::string, io::Numbers> values_;
};

bool is_angle(std::string const& name) {
  return name == "theta1" || name == "theta2" || name == "deltaphi";
}

bool gives_order_of_masses(Derivation const& derivation) {
  std::string const first = derivation.roots_of("q").front();
  return first.rfind("m1", 0) == 0 || first.rfind("m2", 0) == 0;
}

class Converted final : public io::Step {
 public:
  Converted(std::unique_ptr<io::Source> source, ConversionPlan plan,
            ConversionSettings const& settings, std::vector<std::string>& notes)
      : Step(std::move(source)), plan_(std::move(plan)), settings_(settings), notes_(notes) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    Evaluation values(plan_.derivation, given, settings_.seed);
    io::Table made{{}, given.first_row};
    for (std::string const& name : plan_.columns) {
      made.columns.push_back({name, values_of(name, given, values), unit_of(name)});
    }
    if (given.rows() > 0) {
      if (std::exchange(is_first_, false)) note_first_rows(made, given);
      note_bad_cells(made, given, values);
      if (settings_.expects_heavier_first && !has_noted_order_) note_order_of_masses(values("q"));
      auto const fails = [&](CrossCheck const& check) { return warns(check, given, values); };
      auto& checks = plan_.checks;
      checks.erase(std::remove_if(checks.begin(), checks.end(), fails), checks.end());
    }
    if (plan_.starts_at_frequency()) place_at_frequency(made, settings_.frequency_model, name());
    if (settings_.records_model) {
      io::Labels model{io::Array<std::uint8_t>(given.rows()), {name_of(settings_.frequency_model)}};
      std::fill(model.codes.begin(), model.codes.end(), 0);
      made.columns.push_back({"frequency_model", model});
    }
    if (!settings_.carries) return made;
    if (settings_.input_mark.empty()) return merged(made, given);
    for (io::Column column : given.columns) {
      column.name.insert(0, settings_.input_mark);
      made.columns.push_back(std::move(column));
    }
    return made;
  }

 private:
  static char const* unit_of(std::string const& name) {
    constexpr char const* by_dimension[] = {"1", "Msun", "rad", "rad", "M", "s", "Hz", "Mpc"};
    if (name == "omega_ref") return "1/M";
    return by_dimension[static_cast<int>(parameter(name).dimension)];
  }

  /// Whether the table's column goes on unchanged, so that messages can quote its cells.
  bool stays(std::string const& name) const {
    return is_passed_on(plan_, name) && !is_turned(name);
  }

  io::Values values_of(std::string const& name, io::Table const& given, Evaluation& values) const {
    if (stays(name)) return given.find(plan_.derivation.sources.at(name).column)->values;
    if (!is_angle(name)) return values(name);
    bool const is_flipped = name == "deltaphi" && (is_signed("theta1") || is_signed("theta2"));
    io::Numbers const angles = is_flipped ? azimuths_for_positive_tilts(values) : values(name);
    // Some codes write NaN for the direction of no spin, on which nothing depends.
    auto const spins = spins_behind(name, values);
    return io::tabulate(angles.size(), [&](std::size_t i) {
      return std::isnan(angles[i]) && (spins[0][i] == 0 || spins[1][i] == 0) ? 0 : angles[i];
    });
  }

  static std::array<io::Numbers, 2> spins_behind(std::string const& angle, Evaluation& values) {
    return {values(angle == "theta2" ? "chi2" : "chi1"),
            values(angle == "theta1" ? "chi1" : "chi2")};
  }

  bool is_signed(std::string const& tilt) const {
    return plan_.derivation.roots_of(tilt).front() == tilt + "_signed";
  }

  /// A negative tilt is the positive one, half a turn further round.
  io::Numbers azimuths_for_positive_tilts(Evaluation& values) const {
    io::Numbers const deltaphi = values("deltaphi");
    io::Numbers const tilt1 = values(is_signed("theta1") ? "theta1_signed" : "theta1");
    io::Numbers const tilt2 = values(is_signed("theta2") ? "theta2_signed" : "theta2");
    return io::tabulate(deltaphi.size(), [&](std::size_t i) {
      return (tilt1[i] < 0) == (tilt2[i] < 0) ? deltaphi[i]
                                              : deltaphi[i] - std::copysign(pi, deltaphi[i]);
    });
  }

  /// A column that only lends its cells to ours keeps its place among the others.
  io::Table merged(io::Table made, io::Table const& given) const {
    bool const has_new_state =
        std::any_of(given.columns.begin(), given.columns.end(),
                    [&](io::Column const& column) { return is_replaced(column); });
    std::vector<io::Column> others = given.columns;
    for (io::Column& column : others) {
      if (is_lent(column)) {
        std::string const lower = io::lower_case(column.name);
        if (lower != "weight") column.name = lower;
        auto const ours = std::find_if(made.columns.begin(), made.columns.end(),
                                       [&](io::Column const& one) { return one.name == lower; });
        made.columns.erase(ours);
      } else if (is_old_start(column.name) || is_misleading(column.name) ||
                 (has_new_state && follows_from_state(column.name))) {
        do {
          column.name += "_input";
        } while (given.find(column.name) != nullptr);
      }
    }
    keep_input_columns(made, others, "_input");
    return made;
  }

  bool is_lent(io::Column const& column) const {
    std::string const name = io::lower_case(column.name);
    return stays(name) && plan_.derivation.sources.at(name).column == column.name;
  }

  bool is_replaced(io::Column const& column) const {
    bool const is_made = plan_.makes(column.name) && column.name != "weight";
    return !is_lent(column) && (is_made || is_old_start(column.name));
  }

  /// Later steps would take it for what it is not, or is no longer.
  bool is_misleading(std::string const& name) const {
    return (name == "total_mass_source" && !plan_.makes(name) &&
            plan_.derivation.rests_on_option("total_mass", "--set")) ||
           ((name == "lambda_1" || name == "lambda_2") && !plan_.makes(name));
  }

  bool is_old_start(std::string const& name) const {
    return !plan_.keeps_start && (name == "r" || name == "a" || name == "e" || name == "f_ref" ||
                                  name == "omega_ref" || name == semi_latus_rectum);
  }

  /// Whether this step changes the angle, even where the table gives it as we need it.
  bool is_turned(std::string const& name) const {
    if (!is_angle(name)) return false;
    return (plan_.starts_at_frequency() && settings_.frequency_model.turns_angles()) ||
           (name == "deltaphi" && (is_signed("theta1") || is_signed("theta2")));
  }

  /// The status of such a row can only blame the column that was made from the cell.
  void note_bad_cells(io::Table const& made, io::Table const& given, Evaluation& values) {
    constexpr std::size_t most_notes = 5;
    for (auto const& [column, cells, unit] : made.columns) {
      bool const sets_r =
          plan_.starts_at_frequency() && (column == plan_.start || column == "total_mass");
      if ((stays(column) && !sets_r) || noted_cells_.size() == most_notes) continue;
      io::Numbers const results = io::numbers_in(cells);
      Parameter const& result = parameter(column);
      std::vector<std::string> const roots = plan_.derivation.roots_of(column);
      for (std::size_t row = 0; row < results.size(); ++row) {
        if (is_allowed(results[row], result)) continue;
        for (std::string const& root : roots) {
          std::string const& source = plan_.derivation.sources.at(root).column;
          if (source.empty() || is_allowed(values(root)[row], parameter(root))) continue;
          std::string const note =
              fmt::format("warning: {}, row {}, column {} is '{:.40}', which cannot be {}", name(),
                          given.first_row + row + 1, source,
                          io::cell_text(given.find(source)->values, row), parameter(root).name);
          if (noted_cells_.size() < most_notes && noted_cells_.insert(note).second)
            notes_.push_back(note);
        }
      }
    }
  }

  void note_first_rows(io::Table const& made, io::Table const& given) {
    std::size_t const rows = std::min<std::size_t>(given.rows(), 256);
    if (settings_.records_model) note_other_model(given);
    for (std::string const& note : suspicions(plan_, io::slice(given, 0, rows), name())) {
      notes_.push_back(note);
    }
    if (!plan_.keeps_start || given.find("status") != nullptr) return;
    if (auto const row = first_row_at_odds(io::slice(merged(made, given), 0, rows), name())) {
      notes_.push_back(fmt::format(
          "warning: {} has a frequency that is not that of its {}, first in row {}; it is not used "
          "there. --map f_ref=COLUMN starts from a frequency",
          name(), plan_.start, given.first_row + *row + 1));
    }
  }

  void note_order_of_masses(io::Numbers const& q) {
    if (std::none_of(q.begin(), q.end(), [](double ratio) { return ratio > 1; })) return;
    has_noted_order_ = true;
    notes_.push_back(
        fmt::format("warning: hole 2 is the heavier in some rows of {}. The columns for one hole "
                    "keep those labels, whereas hole 1 is the heavier in the LVK's catalogues",
                    name()));
  }

  void note_other_model(io::Table const& given) {
    io::Column const* const recorded = given.find("frequency_model");
    if (recorded == nullptr) return;
    std::string const theirs(io::cell_text(recorded->values, 0));
    std::string const ours = name_of(settings_.frequency_model);
    if (theirs == ours) return;
    notes_.push_back(
        fmt::format("warning: {} was made with the frequency model {:.40}, but this run uses {}; "
                    "--frequency-model chooses",
                    name(), theirs, ours));
  }

  /// Zero for an angle that has no effect, such as the tilt of no spin.
  static io::Numbers relevance(std::string const& name, Evaluation& values) {
    if (name == "theta1" || name == "theta2") return values("chi" + name.substr(5));
    io::Numbers const chi1 = values("chi1"), chi2 = values("chi2");
    io::Numbers const theta1 = values("theta1"), theta2 = values("theta2");
    return io::tabulate(chi1.size(), [&](std::size_t i) {
      return min(chi1[i] * std::sin(theta1[i]), chi2[i] * std::sin(theta2[i]));
    });
  }

  /// Adds a note on the first row where the two ways differ by more than rounding explains.
  bool warns(CrossCheck const& check, io::Table const& given, Evaluation& values) {
    constexpr double tolerance = 0.01;
    io::Numbers const ours = values(check.name);
    io::Numbers const theirs = Evaluation(check.other, given, settings_.seed)(check.name);
    bool const angular = is_angle(check.name);
    io::Numbers const weight = angular ? relevance(check.name, values) : io::Numbers();
    bool const either_order = check.name == "q" && !gives_order_of_masses(check.other);
    bool const is_bounded = parameter(check.name).low <= 0 && parameter(check.name).high <= 2 * pi;
    for (std::size_t row = 0; row < ours.size(); ++row) {
      double const a = ours[row], b = theirs[row];
      double const difference =
          angular      ? std::remainder(a - b, 2 * pi) * weight[row]
          : is_bounded ? (parameter(check.name).is_angle() ? std::remainder(a - b, 2 * pi) : a - b)
          : either_order ? min(a, 1 / a) / min(b, 1 / b) - 1
                         : a / b - 1;
      if (!(abs(difference) > tolerance)) continue;
      notes_.push_back(fmt::format(
          "warning: the columns of {} contradict each other, first in row {}: {} is {:.6g} ({}), "
          "which is used, but also {:.6g} ({})",
          name(), given.first_row + row + 1, check.name, a, plan_.derivation.origin_of(check.name),
          b, check.other.origin_of(check.name)));
      return true;
    }
    return false;
  }

  ConversionPlan plan_;
  ConversionSettings settings_;
  std::vector<std::string>& notes_;
  std::set<std::string> noted_cells_;
  bool is_first_ = true;
  bool has_noted_order_ = false;
};

}  // namespace

bool is_passed_on(ConversionPlan const& plan, std::string const& name) {
  auto const found = plan.derivation.sources.find(name);
  return found != plan.derivation.sources.end() && found->second.factor == 1 &&
         io::lower_case(found->second.column) == name && plan.makes(name);
}

std::unique_ptr<io::Source> with_plan(std::unique_ptr<io::Source> source, ConversionPlan plan,
                                      ConversionSettings const& settings,
                                      std::vector<std::string>& notes) {
  return std::make_unique<Converted>(std::move(source), std::move(plan), settings, notes);
}

}  // namespace precessa::drivers
