#include "importing/unused.hpp"

#include "importing/advice.hpp"
#include "importing/resemblance.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

bool mentions(Lookalike const& look, char const* part) {
  return comparable(look.name).find(part) != std::string::npos;
}

/// With no base named, the logarithm of an eccentricity is decimal, and that of a weight natural.
std::string eccentricity_parameter(Lookalike const& look) {
  return !look.is_logarithm ? "e" : mentions(look, "log") ? "log10_e" : "ln_e";
}

std::string weight_parameter(Lookalike const& look) {
  if (!look.is_logarithm) return "weight";
  return mentions(look, "log10") || mentions(look, "log_10") ? "log10_weight" : "log_weight";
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
    note_frequency();
    note_weight();
    note_aligned_spins();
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
    std::string name = eccentricity_parameter(look);
    if (d_.knows("e")) {
      name = d_.roots_of("e").front();
      ParameterSource const& source = d_.sources.at(name);
      if (source.column.empty() && source.value.constant == 0 && name == "e") return;
      look = {source.column.empty() ? name : source.column, Kind::eccentricity};
      if (source.column.empty()) look.value = fmt::format("{}", source.value.constant);
    }
    if (look.empty()) return;
    if (!plan_.starts_at_frequency()) {
      bool const is_column = look.value.empty() && facts_.columns.find(look.name) != nullptr;
      if (name == "e" && is_column && facts_.largest(look.name, 0) == 0) return;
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

  /// One that is named f_ref is compared with the separation, row by row.
  void note_frequency() {
    auto const frequency = d_.sources.find("f_ref");
    if (frequency == d_.sources.end() || plan_.starts_at_frequency() ||
        frequency->second.column == "f_ref") {
      return;
    }
    ParameterSource const& given = frequency->second;
    bool const is_column = !given.column.empty();
    note(true,
         "the reference frequency ({}) is not used, as the table gives {} too; {} starts from it",
         is_column ? given.column : given.value.text, plan_.start,
         is_column ? Lookalike{given.column}.option("f_ref")
                   : fmt::format("--from {}Hz", given.value.constant));
  }

  void note_aligned_spins() {
    if (!plan_.uses("chi1_aligned") || d_.rests_on_option("chi1_aligned")) return;
    Lookalike const spin{d_.sources.at("chi1_aligned").column};
    if (comparable(spin.name) != "chi_1") return;
    note(false, "{} is taken for an aligned spin, as in bilby; if it is the size, add {}",
         spin.name, spin.option("chi1"));
  }

  void note_weight() {
    Lookalike look = looks_.best(Kind::weight);
    if (d_.knows("weight")) {
      std::string const used = d_.sources.at(d_.roots_of("weight").front()).column;
      look = Lookalikes(facts_, {used}).best(Kind::weight);
    }
    if (look.empty() || d_.rests_on_option("weight")) return;
    note(!d_.knows("weight"), "{} is not used; {} weights the rows with it", look.title(),
         look.option(weight_parameter(look)));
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
    std::vector<std::string> options;
    for (char const axis : {'x', 'y', 'z'}) {
      Lookalike const look = looks_.best(Kind::normal, 0, axis);
      if (!look.empty()) options.push_back(look.option(std::string("normal_") + axis));
    }
    if (options.size() < 3) return note_velocity();
    note(true, "the tilts are taken from the z axis; {} takes them from that vector",
         fmt::join(options, " "));
  }

  /// It may as well be that of the centre of mass, so it is not used.
  void note_velocity() {
    io::Column const* const velocity = find_column(facts_.columns, "vx|v_x|velocity_x|vel_x|dvx");
    if (velocity == nullptr) return;
    note(true,
         "the tilts are taken from the z axis; if {} is of the relative velocity, give the cross "
         "product of position and velocity as the columns normal_x, normal_y and normal_z",
         velocity->name);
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
      if (unit.empty() || unit[0] == '-' || unit == "1" || comparable(unit) == "none" ||
          comparable(unit) == "dimensionless")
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

void note_unused(ConversionPlan& plan, TableFacts const& facts, Given const& given) {
  UnusedNotes(plan, facts, given).note_all();
}

}  // namespace precessa::drivers
