#include "importing/parameter_sources.hpp"

#include "importing/parameters.hpp"
#include "io/number_text.hpp"

#include <algorithm>
#include <set>

namespace precessa::drivers {
namespace {

struct Spelling {
  std::string parameter, column;
  std::string_view unit;
};

void spell_out(std::vector<Alias> const& aliases, std::vector<Spelling>& spellings) {
  for (Alias const& alias : aliases) {
    for (std::string const& column : alternatives(alias.columns)) {
      for (char const hole : {'1', '2'}) {
        Spelling spelling{std::string(alias.parameter), column, alias.unit};
        std::replace(spelling.parameter.begin(), spelling.parameter.end(), '#', hole);
        std::replace(spelling.column.begin(), spelling.column.end(), '#', hole);
        spellings.push_back(spelling);
      }
    }
  }
}

/// The earlier of two that claim one column or one parameter has it.
std::vector<Spelling> spellings_for(Convention const* convention, bool only_ours) {
  std::vector<Spelling> spellings;
  if (convention != nullptr) spell_out(convention->aliases, spellings);
  for (Parameter const& one : parameters()) spellings.push_back({one.name, one.name, ""});
  spell_out(common_aliases(), spellings);
  for (Convention const& other : conventions()) {
    if (other.spread == Spread::any_table && !only_ours) spell_out(other.aliases, spellings);
  }
  return spellings;
}

std::vector<Spelling> const& all_spellings() {
  static std::vector<Spelling> const all = [] {
    std::vector<Spelling> spellings = spellings_for(nullptr, true);
    for (Convention const& convention : conventions()) spell_out(convention.aliases, spellings);
    return spellings;
  }();
  return all;
}

struct NameWithUnit {
  std::string stem;  ///< in lower case
  std::string unit;
};

/// Reads `a [AU]`, `a (AU)` and `a_AU`.
NameWithUnit parted(std::string const& name) {
  std::size_t const bracket = std::min(name.rfind('['), name.rfind(" ("));
  if (bracket != std::string::npos && (name.back() == ']' || name.back() == ')')) {
    std::size_t const first = bracket + (name[bracket] == '[' ? 1 : 2);
    return {comparable(io::trimmed(name.substr(0, bracket))),
            name.substr(first, name.size() - 1 - first)};
  }
  std::size_t const bar = name.rfind('_');
  if (bar != std::string::npos && is_unit_suffix(name.substr(bar + 1))) {
    return {comparable(name.substr(0, bar)), name.substr(bar + 1)};
  }
  return {comparable(name), ""};
}

class ColumnMatching {
 public:
  ColumnMatching(TableFacts const& facts, UserValues const& user_values)
      : facts_(facts),
        user_values_(user_values),
        spellings_(spellings_for(facts.convention, is_in_our_columns(facts.columns))) {
    for (auto const& [name, value] : user_values.values) {
      sources_[name] = {"", value, name};
      sources_[name].option = "--set " + name;
    }
    for (auto const& [name, column] : user_values.columns) map(name, column);
    match_columns();
    add_reference_frequency();
    for (char const* const hole : {"1", "2"}) interpret_aligned_spin(hole);
    for (auto& [name, given] : sources_) set_unit(parameter(name), given);
    for (auto const& [name, unit] : user_values.units) {
      if (used_units_.count(name) > 0) continue;
      throw io::Error(
          "--units {}={}: {} gives no quantity by that name; `precessa inspect` shows "
          "those that it does",
          name, unit, facts.file);
    }
    for (char const* const length : {"r", "a"}) {
      auto const found = sources_.find(length);
      if (found != sources_.end() && found->second.unit != total_mass_unit) {
        rename(length, physical_length(length));
      }
    }
  }

  ParameterSources const& sources() const { return sources_; }

 private:
  bool has(std::string const& name) const { return sources_.count(name) > 0; }

  void rename(std::string const& from, std::string const& to) {
    auto node = sources_.extract(from);
    node.key() = to;
    sources_.insert(std::move(node));
  }

  void map(std::string const& name, std::string const& wanted) {
    if (has(name)) throw io::Error("{} has both --set and --map: drop one", name);
    io::Column const* column = facts_.columns.find(wanted);
    if (column == nullptr) column = find_column(facts_.columns, wanted);
    if (user_values_.values.count(wanted) > 0) {
      sources_[name] = sources_[wanted];
    } else if (column != nullptr) {
      sources_[name] = {column->name};
      taken_.insert(column->name);
    } else if (facts_.columns.columns.empty()) {
      throw io::Error("--map {0}={1} needs --set {1}=VALUE too", name, wanted);
    } else {
      throw io::Error("{} has no column '{}'; it has: {}.", facts_.file, wanted,
                      facts_.columns.names());
    }
    sources_[name].option = "--map " + name;
  }

  void match_columns() {
    std::map<std::string, io::Column const*> by_stem;
    for (io::Column const& column : facts_.columns.columns) {
      by_stem.emplace(parted(column.name).stem, &column);
    }
    for (Spelling const& spelling : spellings_) {
      io::Column const* column = find_column(facts_.columns, spelling.column);
      auto const with_unit = by_stem.find(comparable(spelling.column));
      if (column == nullptr && with_unit != by_stem.end()) column = with_unit->second;
      if (column == nullptr || taken_.count(column->name) > 0) continue;
      if (!has(spelling.parameter)) sources_[spelling.parameter] = {column->name};
      taken_.insert(column->name);
    }
  }

  void add_reference_frequency() {
    if (facts_.overrules_column && has("f_ref") && sources_["f_ref"].option.empty()) {
      sources_.erase("f_ref");
    }
    if (facts_.reference_frequency)
      sources_.emplace("f_ref", ParameterSource{"", *facts_.reference_frequency});
  }

  /// bilby's chi_1 is the whole spin only where nothing else gives it a direction.
  void interpret_aligned_spin(std::string const& hole) {
    std::string const aligned = "chi" + hole + "_aligned";
    if (!has(aligned) || !sources_[aligned].option.empty()) return;
    if (has("theta" + hole) || has("cos_theta" + hole) || has("chi" + hole + "x")) {
      sources_.erase(aligned);
    } else if (has("chi" + hole + "_in_plane")) {
      rename(aligned, "chi" + hole + "z");
    }
  }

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

  /// A semi-major axis beside masses could be in anything, and so could a period.
  std::string usual_unit(Parameter const& what, ParameterSource const& given) const {
    if (what.dimension == Dimension::time) return "";
    if (what.name == "a" && !given.column.empty()) {
      bool const is_ours = comparable(given.column) == "a" &&
                           (is_in_our_columns(facts_.columns) || !(has("m1") || has("m1_source")));
      if (!is_ours) return "";
    }
    std::string const names = unit_names(what.dimension);
    return names.substr(0, names.find(','));
  }

  void set_unit(Parameter const& what, ParameterSource& given) {
    std::string name = stated_unit(what, given);
    if (what.dimension == Dimension::number) return check_range(what, given);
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

  TableFacts const& facts_;
  UserValues const& user_values_;
  std::vector<Spelling> spellings_;
  ParameterSources sources_;
  std::set<std::string> taken_, used_units_;
};

}  // namespace

std::string ParameterSource::description() const {
  std::string const source = column.empty() ? value.text : column;
  if (!column.empty() && parted(column).unit == unit) return column;
  return unit.empty() || (factor == 1 && (!column.empty() || unit == "rad")) || value.is_in_our_unit
             ? source
             : fmt::format("{} [{}]", source, unit);
}

ParameterSources sources_of(TableFacts const& facts, UserValues const& user_values) {
  return ColumnMatching(facts, user_values).sources();
}

std::string unit_stated_by(io::Column const& column) {
  for (std::string const& unit : {column.unit, parted(column.name).unit}) {
    if (!unit.empty() && unit != "-" && unit != "1") return unit;
  }
  return "";
}

bool is_frequency_name(std::string const& name) {
  if (name.rfind("f_ref", 0) == 0 || name.rfind("f_gw", 0) == 0) return true;
  return std::any_of(all_spellings().begin(), all_spellings().end(), [&](Spelling const& one) {
    return one.parameter == "f_ref" && comparable(one.column) == comparable(name);
  });
}

bool is_known_name(std::string const& name) {
  static std::set<std::string> const names = [] {
    std::set<std::string> lower;
    for (Spelling const& spelling : all_spellings()) lower.insert(comparable(spelling.column));
    return lower;
  }();
  return names.count(comparable(name)) > 0 || names.count(parted(name).stem) > 0;
}

}  // namespace precessa::drivers
