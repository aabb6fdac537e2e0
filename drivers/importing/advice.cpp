#include "importing/advice.hpp"

#include "importing/resemblance.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

using Strings = std::vector<std::string>;

bool contains(Strings const& list, std::string const& name) {
  return std::find(list.begin(), list.end(), name) != list.end();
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
    mention_orbital_frequency();
    offer(looks_.best(Kind::eccentricity), {"e"});
    offer(looks_.best(Kind::redshift), {"redshift"});
    if (is_open("theta1") && !column_of("chi_eff_stated").empty()) {
      afterword += fmt::format(
          " The column {} does not determine the spins, and draws will not agree with it.",
          column_of("chi_eff_stated").name);
    }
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
    if (look.empty() || look.is_logarithm || !is_open(supplied.front())) return false;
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
    Lookalikes const all(facts_, {});
    Lookalike const first = all.best(Kind::mass, 1), second = all.best(Kind::mass, 2);
    if (first.is_logarithm && is_open("q")) {
      afterword += fmt::format(" To use the column {}, turn it into masses.", first.name);
      return;
    }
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
    if (offer(column_of(tilt + "_disc"), {tilt})) {
      afterword = " Those tilts are for binaries that turn with the disc.";
    }
    Lookalike const angle = looks_.best(Kind::tilt, hole);
    Lookalike const magnitude = looks_.best(Kind::spin, hole);
    if (angle.empty() && is_open(tilt)) {
      Lookalike along = column_of(size + "z");
      if (along.empty()) along = looks_.best(Kind::spin, hole, 'z');
      if (!is_open(size) || !magnitude.empty()) {
        offer(along, {tilt}, size + "z");
      } else if (offer(along, {size, tilt, "deltaphi"}, size + "_aligned")) {
        afterword = " That is for spins with no part in the orbital plane.";
      }
    }
    offer(magnitude, {size});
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

  /// No option doubles a column, and a round frequency would throw it away.
  void mention_orbital_frequency() {
    io::Column const* const orbital =
        find_column(facts_.columns, "f_orb|forb|orbital_frequency|f_orbital");
    if (orbital == nullptr || !is_open("r")) return;
    afterword +=
        fmt::format(" To start from {}, add a column f_ref of twice that, in Hz.", orbital->name);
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

}  // namespace

std::string total_turn(TableFacts const& facts) {
  if (facts.convention == nullptr || !facts.convention->supernovae) return "";
  io::Column const* const column = facts.columns.find(facts.convention->supernovae->total);
  return column != nullptr ? column->name : "";
}

std::string options_for_turns(std::string const& total) {
  return fmt::format("--map theta1={0} --map theta2={0} --set deltaphi=0", total);
}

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

}  // namespace precessa::drivers
