#include "importing/source_units.hpp"

#include "importing/parameters.hpp"

namespace precessa::drivers {
namespace {

class UnitSetting {
 public:
  UnitSetting(ParameterSources const& sources, TableFacts const& facts,
              UserValues const& user_values, std::vector<Spelling> const& spellings)
      : sources_(sources), facts_(facts), user_values_(user_values), spellings_(spellings) {}

  void set_unit(Parameter const& what, ParameterSource& given) {
    std::string name = stated_unit(what, given);
    if (what.dimension == Dimension::number) return check_range(what, given);
    given.is_unit_stated = !name.empty();
    if (name.empty() || given.value.is_in_our_unit) name = usual_unit(what, given);
    if (std::optional<Unit> const unit = find_unit(name, what.dimension)) {
      given.unit = unit->name;
      given.factor = unit->in_ours;
      return check_range(what, given);
    }
    given.unit_problem =
        fmt::format("{}: the unit of {} is {}. Add --units {}=UNIT, with one of: {}", facts_.file,
                    given.column.empty() ? what.name : "the column '" + given.column + "'",
                    name.empty() ? "not stated" : "'" + name + "', which is unknown", what.name,
                    unit_names(what.dimension));
  }

  void check_all_used() const {
    for (auto const& [name, unit] : user_values_.units) {
      if (used_units_.count(name) > 0) continue;
      throw io::Error(
          "--units {}={}: {} gives no quantity by that name; `precessa inspect` shows "
          "those that it does",
          name, unit, facts_.file);
    }
  }

 private:
  bool has(std::string const& name) const { return sources_.count(name) > 0; }

  /// The user's word, then the file's, then the convention's. Empty if nobody has said.
  std::string stated_unit(Parameter const& what, ParameterSource const& given) {
    for (std::string const& name : {what.name, given.column, given.stream}) {
      auto const found = user_values_.units.find(name);
      if (found == user_values_.units.end()) continue;
      used_units_.insert(name);
      if (find_unit(found->second, what.dimension)) return found->second;
      if (what.dimension == Dimension::number) throw io::Error("--units: {} has no unit", name);
      throw io::Error("--units {}: '{}' is not one of: {}", name, found->second,
                      unit_names(what.dimension));
    }
    if (given.column.empty()) return "";
    if (std::string unit = unit_stated_by(*facts_.columns.find(given.column)); !unit.empty())
      return unit;
    for (Spelling const& spelling : spellings_) {
      if (comparable(spelling.column) == comparable(given.column)) {
        return std::string(spelling.unit);
      }
    }
    return "";
  }

  /// A semi-major axis beside masses could be in anything, and so could a period, and
  /// a mere `distance`.
  std::string usual_unit(Parameter const& what, ParameterSource const& given) const {
    if (what.dimension == Dimension::time) return "";
    bool const is_any_distance =
        comparable(given.column).rfind("dist", 0) == 0 && comparable(given.column) != "distmpc";
    if (is_any_distance && facts_.convention == nullptr) return "";
    if (what.name == "a" && !given.column.empty()) {
      bool const is_ours = comparable(given.column) == "a" &&
                           (is_in_our_columns(facts_.columns) || !(has("m1") || has("m1_source")));
      if (!is_ours) return "";
    }
    std::string const names = unit_names(what.dimension);
    return names.substr(0, names.find(','));
  }

  static void check_range(Parameter const& what, ParameterSource const& given) {
    if (!given.column.empty() || given.value.is_in_our_unit) return;
    double low = given.value.constant, high = low;
    if (auto const& d = given.value.distribution) {
      bool const is_beta = d->shape == Distribution::Shape::beta;
      // No draw falls on an end.
      low = std::nextafter(is_beta ? 0 : d->a, infinity);
      high = is_beta ? 1 : d->b;
    }
    bool const is_positive_only = what.low > 0;
    if ((is_positive_only ? low > 0 : low * given.factor >= what.low) &&
        high * given.factor <= what.high) {
      return;
    }
    throw io::Error("--set {}={}: {} must lie between {:g} and {:g}{}{}", what.name,
                    given.value.text, what.name, is_positive_only ? 0 : what.low / given.factor,
                    what.high / given.factor, given.unit.empty() ? "" : " ", given.unit);
  }

  ParameterSources const& sources_;
  TableFacts const& facts_;
  UserValues const& user_values_;
  std::vector<Spelling> const& spellings_;
  std::set<std::string> used_units_;
};

/// The unit that the user gives one mass holds for another that cannot be in solar masses.
void share_unit_of_mass(ParameterSources& sources, TableFacts const& facts) {
  auto const is_mass = [](auto const& entry) {
    return parameter(entry.first).dimension == Dimension::mass && !entry.second.column.empty();
  };
  auto const stated = std::find_if(sources.begin(), sources.end(), [&](auto const& entry) {
    return is_mass(entry) && entry.second.factor != 1;
  });
  if (stated == sources.end()) return;
  for (auto& entry : sources) {
    ParameterSource& other = entry.second;
    double const heaviest = parameter(entry.first).high;
    if (!is_mass(entry) || other.is_unit_stated) continue;
    double const largest = facts.largest(other.column, 0);
    if (!(largest > heaviest && largest < infinity)) continue;
    other.unit = stated->second.unit;
    other.factor = stated->second.factor;
    other.is_unit_stated = true;
  }
}

}  // namespace

void set_units(Given& given, TableFacts const& facts, UserValues const& user_values,
               std::vector<Spelling> const& spellings) {
  UnitSetting setting(given.sources, facts, user_values, spellings);
  for (ParameterSources* const sources : {&given.sources, &given.twins}) {
    for (auto& [name, source] : *sources) setting.set_unit(parameter(name), source);
  }
  setting.check_all_used();
  given.has_users_units = !user_values.units.empty();
  if (given.has_users_units) share_unit_of_mass(given.sources, facts);
}

}  // namespace precessa::drivers
