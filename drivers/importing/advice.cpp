#include "importing/advice.hpp"

#include "importing/mass_frames.hpp"
#include "importing/resemblance.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

using Strings = std::vector<std::string>;

bool contains(Strings const& list, std::string const& name) {
  return std::find(list.begin(), list.end(), name) != list.end();
}

/// The column with the whole turn of the orbit by supernovae; empty if there is none.
std::string total_turn(TableFacts const& facts) {
  if (facts.convention == nullptr || !facts.convention->supernovae) return "";
  io::Column const* const column = facts.columns.find(facts.convention->supernovae->total);
  return column != nullptr ? column->name : "";
}

std::string options_for_turns(std::string const& total) {
  return fmt::format("--map theta1={0} --map theta2={0} --set deltaphi=0", total);
}

/// Options for missing parameters. One option may supply several.
class Offers {
 public:
  Offers(Strings missing, TableFacts const& facts, Given const& given, Derivation const& derivation)
      : open_(std::move(missing)), facts_(facts), d_(derivation), looks_(facts, given.recognised) {
    offer_masses();
    offer_turns();
    for (int const hole : {1, 2}) offer_spin(hole);
    offer_azimuth();
    offer_start();
    offer(looks_.best(Kind::eccentricity), {"e"});
    offer(looks_.best(Kind::redshift), {"redshift"});
    for (std::string const& name : open_) options.push_back(example_for(name));
  }

  Strings options;
  std::string afterword;

 private:
  bool is_open(std::string const& name) const { return contains(open_, name); }

  void close(Strings const& names) {
    auto const is_named = [&](std::string const& name) { return contains(names, name); };
    open_.erase(std::remove_if(open_.begin(), open_.end(), is_named), open_.end());
  }

  /// As `parameter`, or else as the first of `supplied`, if that is missing.
  bool offer(Lookalike const& look, Strings const& supplied, std::string const& parameter = "") {
    if (look.empty() || !is_open(supplied.front())) return false;
    options.push_back(look.option(parameter.empty() ? supplied.front() : parameter));
    close(supplied);
    return true;
  }

  Lookalike column_of(std::string const& source) const {
    auto const found = d_.sources.find(source);
    if (found == d_.sources.end() || found->second.column.empty()) return {};
    return {found->second.column, Kind::spin};
  }

  void offer_masses() {
    auto const framed = [](Lookalike const& look, std::string const& name) {
      return look.is_source_frame ? name + "_source" : name;
    };
    Lookalike const first = looks_.best(Kind::mass, 1), second = looks_.best(Kind::mass, 2);
    if (!first.empty() && !second.empty() && (is_open("q") || is_open("total_mass"))) {
      options.push_back(first.option(framed(first, "m1")));
      options.push_back(second.option(framed(second, "m2")));
      return close({"q", "total_mass"});
    }
    if (offer(looks_.best(Kind::mass_ratio), {"q"})) {
      afterword += " Our q is m2/m1; for m1/m2, map inverse_q.";
    }
    Lookalike const total = looks_.best(Kind::mass);
    offer(total, {"total_mass"}, framed(total, "total_mass"));
  }

  void offer_turns() {
    std::string const total = total_turn(facts_);
    if (total.empty() || !is_open("theta1") || !is_open("theta2")) return;
    std::string all = options_for_turns(total);
    options.push_back(is_open("deltaphi") ? all : all.substr(0, all.rfind(" --set")));
    close({"theta1", "theta2", "deltaphi"});
    afterword += " Those tilts are for spins along the first orbit.";
    if (facts_.columns.find("last_turn") == nullptr) return;
    afterword +=
        " The columns first_turn and last_turn have the orbit's turn in each supernova. If the "
        "second star to explode realigned, use --map theta1=theta1_realigned --map "
        "theta2=theta2_realigned --map deltaphi=deltaphi_realigned.";
  }

  void offer_spin(int hole) {
    std::string const size = fmt::format("chi{}", hole), tilt = fmt::format("theta{}", hole);
    if (is_open(size) && is_open(tilt) && offer_components(hole, size)) return close({size, tilt});
    Lookalike const angle = looks_.best(Kind::tilt, hole);
    if (angle.empty() && is_open(tilt)) {
      Lookalike along = column_of(size + "z");
      if (along.empty()) along = looks_.best(Kind::spin, hole, 'z');
      if (is_open(size) && offer(along, {size, tilt, "deltaphi"}, size + "_aligned")) {
        afterword = " That is for spins with no part in the orbital plane.";
      }
      if (!is_open(size)) offer(along, {tilt}, size + "z");
    }
    offer(looks_.best(Kind::spin, hole), {size});
    offer(angle, {tilt}, angle.is_cosine ? "cos_" + tilt : tilt);
  }

  bool offer_components(int hole, std::string const& size) {
    Strings found;
    for (char const axis : {'x', 'y', 'z'}) {
      if (d_.knows(size + axis)) continue;
      Lookalike const component = looks_.best(Kind::spin, hole, axis);
      if (component.empty()) return false;
      found.push_back(component.option(size + axis));
    }
    options.insert(options.end(), found.begin(), found.end());
    ++with_azimuth_;
    return true;
  }

  void offer_azimuth() {
    if (with_azimuth_ == 2) return close({"deltaphi"});
    Lookalike const first = looks_.best(Kind::azimuth, 1), second = looks_.best(Kind::azimuth, 2);
    if (offer(looks_.best(Kind::azimuth), {"deltaphi"})) return;
    if (!second.empty() && offer(first, {"deltaphi"}, "phi1")) {
      options.push_back(second.option("phi2"));
    }
  }

  void offer_start() {
    Lookalike const frequency = looks_.best(Kind::frequency);
    offer(looks_.best(Kind::separation), {"r"}, "a");
    offer(looks_.best(Kind::period), {"r"}, "period");
    if (offer(frequency, {"r"}, "f_ref") && frequency.name.find("ref") == std::string::npos) {
      afterword += fmt::format(
          " That holds if the spins are given at {}; otherwise, name their "
          "frequency, as in --from 20Hz.",
          frequency.name);
    }
  }

  std::string example_for(std::string const& name) const {
    static std::map<std::string, char const*> const values{
        {"q", "uniform:0.1:1"}, {"chi1", "uniform:0:1"}, {"chi2", "uniform:0:1"}, {"e", "0"},
        {"total_mass", "60"},   {"redshift", "0"}};
    bool const has_distance = d_.knows("luminosity_distance") && d_.knows("total_mass_source");
    bool const has_mass = d_.derived.count("total_mass") > 0
                              ? d_.derived.at("total_mass").inputs != Strings{"total_mass_source"}
                              : d_.knows("total_mass");
    if (name == "r") return has_mass || has_distance ? "--from 20Hz" : "--from 1000";
    auto const value = values.find(name);
    return fmt::format("--set {}={}", name, value != values.end() ? value->second : "isotropic");
  }

  Strings open_;
  TableFacts const& facts_;
  Derivation const& d_;
  Lookalikes looks_;
  int with_azimuth_ = 0;
};

void refuse_doubts(TableFacts const& facts, std::vector<Doubt> const& doubts) {
  if (doubts.empty()) return;
  Strings ways[2];
  for (Doubt const& doubt : doubts) {
    for (int const i : {0, 1}) ways[i].push_back(Lookalike{doubt.column}.option(doubt.meanings[i]));
  }
  throw Incomplete("{}: the column {} {}, and nothing in the file decides. Add {}, or else {}",
                   facts.file, doubts.front().column, doubts.front().question,
                   fmt::join(ways[0], " "), fmt::join(ways[1], " "));
}

class UnusedNotes {
 public:
  UnusedNotes(ConversionPlan& plan, TableFacts const& facts, Given const& given)
      : plan_(plan),
        d_(plan.derivation),
        facts_(facts),
        given_(given),
        looks_(facts, given.recognised) {}

  void note_all() {
    note_eccentricity();
    if (facts_.is_our_output()) return;
    note_weight();
    note_tilts();
    note_normal();
    note_units();
    note_tides();
  }

 private:
  template <class... Values>
  void note(bool is_warning, fmt::format_string<Values...> text, Values&&... values) {
    plan_.remarks.push_back((is_warning ? "warning: " : "") +
                            fmt::format(text, std::forward<Values>(values)...));
  }

  void note_eccentricity() {
    constexpr double slight = 0.01;  // as simulations that are called circular have
    if (plan_.is_eccentric || d_.rests_on_option("e")) return;
    Lookalike look = facts_.is_our_output() ? Lookalike() : looks_.best(Kind::eccentricity);
    std::string name = look.is_logarithm ? "log10_e" : "e";
    if (d_.knows("e")) {
      name = d_.roots_of("e").front();
      ParameterSource const& source = d_.sources.at(name);
      if (source.column.empty() && source.value.constant == 0 && name == "e") return;
      look = {source.column.empty() ? name : source.column, Kind::eccentricity};
      if (source.column.empty()) look.value = fmt::format("{}", source.value.constant);
    }
    if (look.empty()) return;
    if (!plan_.starts_at_frequency()) {
      ParameterSource const& r = d_.sources.at(d_.roots_of("r").front());
      std::string const remedy =
          !r.option.empty() || r.column.empty()
              ? ""
              : fmt::format(". If that is the semi-major axis, add {} {}",
                            Lookalike{r.column}.option("a"), look.option(name));
      return note(true, "{} is not used; the orbits are circular, as they start from r{}",
                  look.value.empty() ? look.name : look.title(), remedy);
    }
    double const most = name != "e"          ? 1
                        : look.value.empty() ? facts_.largest(look.name, slight)
                                             : facts_.number(look.name).value_or(1);
    if (most == 0) return;
    note(most > slight, "{} is not used, so the orbits are circular; {} starts from it",
         look.title(), look.option(name));
  }

  void note_weight() {
    Lookalike const look = looks_.best(Kind::weight);
    if (look.empty()) return;
    note(!d_.knows("weight"), "{} is not used; {} weights the rows with it", look.title(),
         look.option(look.is_logarithm ? "log_weight" : "weight"));
  }

  void note_tilts() {
    std::set<std::string> named;
    for (int const hole : {1, 2}) {
      std::string const tilt = fmt::format("theta{}", hole);
      if (!plan_.makes(tilt)) continue;
      bool const is_aligned = d_.roots_of(tilt).front().find("_aligned") != std::string::npos;
      if (!is_aligned && !d_.rests_on_option(tilt, "--set")) continue;
      Lookalike const look = looks_.best(Kind::tilt, hole);
      std::string const total = total_turn(facts_);
      if (!total.empty() && named.insert(total).second) {
        note(false, "the column {} is not used; {} takes the tilts from it", total,
             options_for_turns(total));
      } else if (total.empty() && !look.empty() && named.insert(look.name).second) {
        note(is_aligned, "{} is not used; {} takes the tilt from it", look.title(),
             look.option(look.is_cosine ? "cos_" + tilt : tilt));
      }
    }
  }

  void note_normal() {
    if (!plan_.uses("chi1x") || plan_.uses("normal_x")) return;
    Strings options;
    for (char const axis : {'x', 'y', 'z'}) {
      Lookalike const look = looks_.best(Kind::normal, 0, axis);
      if (!look.empty()) options.push_back(look.option(std::string("normal_") + axis));
    }
    if (options.size() < 3) return;
    note(true, "the tilts are taken from the z axis; {} takes them from that vector",
         fmt::join(options, " "));
  }

  void note_units() {
    Lookalike const look = looks_.best(Kind::unit);
    if (!look.empty() && !given_.has_users_units) {
      note(true, "{} is not used; state units with --units NAME=UNIT", look.title());
    }
    for (auto const& [name, source] : d_.sources) {
      if (parameter(name).dimension != Dimension::number || source.column.empty()) continue;
      if (!plan_.uses(name) || name.find("weight") != std::string::npos) continue;
      std::string const unit = facts_.columns.find(source.column)->unit;
      if (contains({"", "-", "--", "1", "none", "dimensionless"}, comparable(unit)) ||
          unit[0] == '-')
        continue;
      note(true, "the unit '{}' of the column {} is not used, as {} is a pure number", unit,
           source.column, name);
    }
  }

  void note_tides() {
    auto const tides = d_.sources.find("lambda_tilde");
    if (tides == d_.sources.end() || tides->second.column.empty()) return;
    if (d_.knows("lambda_1") || d_.knows("lambda_2") || d_.knows("is_neutron_star_1") ||
        d_.knows("is_neutron_star_2") || !(facts_.largest(tides->second.column, 0) > 0)) {
      return;
    }
    note(true,
         "the column {} says that there are neutron stars, but not which bodies; they are "
         "taken for black holes unless you add --set is_neutron_star_2=1, or map lambda_1 and "
         "lambda_2",
         tides->second.column);
  }

  ConversionPlan& plan_;
  Derivation const& d_;
  TableFacts const& facts_;
  Given const& given_;
  Lookalikes looks_;
};

}  // namespace

void refuse(Strings const& missing, TableFacts const& facts, Given const& given,
            Derivation const& derivation) {
  if (contains(missing, "q") || contains(missing, "total_mass")) refuse_doubts(facts, given.doubts);
  Strings meanings;
  for (std::string const& name : missing) {
    meanings.push_back(fmt::format("{} ({})", name, parameter(name).meaning));
  }
  std::string const start = facts.convention != nullptr
                                ? fmt::format("{} ({})", facts.file, facts.convention->name)
                            : facts.columns.columns.empty()
                                ? facts.file
                                : fmt::format("{} has no column '{}'; it has: {}. It", facts.file,
                                              missing.front(), facts.columns.names());
  if (derivation.knows("chieff") && contains(missing, "theta1") && !derivation.knows("kappa") &&
      !derivation.knows("kappa_tilde")) {
    meanings.emplace_back("nor chieff with kappa or kappa_tilde");
  }
  Offers const offers(missing, facts, given, derivation);
  throw Incomplete("{} does not give {}. Add your choice, for example: {}{}{}{}", start,
                   fmt::join(meanings, ", "), fmt::join(offers.options, " "),
                   facts.columns.columns.empty() ? "" : " (--map NAME=COLUMN takes a column)",
                   offers.afterword.empty() ? "" : ".", offers.afterword);
}

void note_unused(ConversionPlan& plan, TableFacts const& facts, Given const& given) {
  UnusedNotes(plan, facts, given).note_all();
}

}  // namespace precessa::drivers
