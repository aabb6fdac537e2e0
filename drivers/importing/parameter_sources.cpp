#include "importing/parameter_sources.hpp"

#include "importing/parameters.hpp"
#include "importing/resemblance.hpp"
#include "importing/source_units.hpp"

#include <algorithm>
#include <cctype>

namespace precessa::drivers {
namespace {

bool holds(std::string const& text, char const* part) {
  return text.find(part) != std::string::npos;
}

/// A column, under the name that says what it holds.
struct Candidate {
  std::string column, name, plain;
  NameWithUnit parts;

  /// R, A and E are also a rate, an amplitude and an energy.
  bool is_lone_capital() const {
    return parts.stem.size() == 1 && holds("RAE", name.substr(0, 1).c_str());
  }
};

class ColumnMatching {
 public:
  ColumnMatching(TableFacts const& facts, UserValues const& user_values)
      : facts_(facts),
        user_values_(user_values),
        spellings_(spellings_for(facts.convention, is_in_our_columns(facts.columns))),
        expressions_(facts.expressions()) {
    for (auto const& [name, value] : user_values.values) {
      sources_[name] = {"", value, name};
      sources_[name].option = "--set " + name;
    }
    for (auto const& [name, column] : user_values.columns) map(name, column);
    match_columns();
    add_attributes();
    for (char const* const hole : {"1", "2"}) interpret_aligned_spin(hole);
    for (std::string const axis : {"_x", "_y", "_z"}) {
      if (has("omega" + axis)) sources_.emplace("normal" + axis, sources_["omega" + axis]);
    }
    set_units(given_, facts, user_values, spellings_);
    for (char const* const length : {"r", "a"}) {
      auto const found = sources_.find(length);
      if (found != sources_.end() && found->second.unit != total_mass_unit) {
        rename(length, physical_length(length));
      }
    }
  }

  Given const& given() const { return given_; }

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
      given_.recognised.insert(column->name);
    } else if (facts_.columns.columns.empty()) {
      throw io::Error("--map {0}={1} needs --set {1}=VALUE too", name, wanted);
    } else {
      throw io::Error("{} has no column '{}'; it has: {}.", facts_.file, wanted,
                      facts_.columns.names());
    }
    sources_[name].option = "--map " + name;
  }

  std::vector<Candidate> candidates() const {
    std::vector<Candidate> list;
    for (io::Column const& column : facts_.columns.columns) {
      auto const expression = expressions_.find(column.name);
      bool const is_renamed = expression != expressions_.end() && is_known_name(expression->second);
      std::string const& name = is_renamed ? expression->second : column.name;
      // PyCBC has drawn the samples of a posterior file by their weights already.
      if (name == "logwt" && facts_.text("filetype") == "posterior_file") continue;
      list.push_back({column.name, name, comparable(name), parted(name)});
    }
    return list;
  }

  void match_columns() {
    std::vector<Candidate> all = candidates();
    auto const capitals = std::stable_partition(
        all.begin(), all.end(), [](Candidate const& one) { return !one.is_lone_capital(); });
    match({all.begin(), capitals});
    auto const is_in_lower_case = [&](std::string const& start) {
      return has(start) && !sources_[start].column.empty() && sources_[start].option.empty() &&
             std::islower(static_cast<unsigned char>(sources_[start].column.front())) != 0;
    };
    std::vector<std::string> const starts{"r", "a", "period", "f_ref"};
    if (std::none_of(starts.begin(), starts.end(), is_in_lower_case)) match({capitals, all.end()});
  }

  void match(std::vector<Candidate> const& candidates) {
    std::multimap<std::string, Candidate const*> by_name;
    for (Candidate const& one : candidates) by_name.emplace(one.plain, &one);
    for (Candidate const& one : candidates) {
      if (one.parts.stem != one.plain) by_name.emplace(one.parts.stem, &one);
    }
    for (Spelling const& spelling : spellings_) {
      std::string const plain = comparable(spelling.column);
      auto const [first, end] = by_name.equal_range(plain);
      Candidate const* best = nullptr;
      for (auto at = first; at != end; ++at) {
        Candidate const& one = *at->second;
        bool const fits = one.plain == plain || is_spelling_with_unit(one.parts, spelling);
        if (fits && (best == nullptr || one.name == spelling.column)) best = &one;
      }
      if (best != nullptr && given_.recognised.insert(best->column).second) take(*best, spelling);
    }
  }

  void take(Candidate const& one, Spelling const& spelling) {
    std::string name = spelling.parameter;
    if (name.empty()) return;
    if (name.front() == 'q' && (one.parts.unit == "m1/m2" || one.parts.unit == "m2/m1")) {
      name = one.parts.unit == "m1/m2" ? "inverse_q" : "q";
    }
    if (holds(name, "|")) {
      given_.doubts.push_back(
          {one.column, "may be m2/m1, as in LALSuite, or m1/m2, as in PyCBC", alternatives(name)});
    } else if (has_unknown_frame(one, name)) {
      given_.doubts.push_back({one.column,
                               "was remapped from a formula, which may give either frame",
                               {name, name + "_source"}});
    } else if (!has(name)) {
      sources_[name] = {one.column};
    } else if (sources_[name].option.empty() && !one.is_lone_capital()) {
      given_.twins.emplace(name, ParameterSource{one.column});
    }
  }

  bool has_unknown_frame(Candidate const& one, std::string const& name) const {
    auto const expression = expressions_.find(one.column);
    return expression != expressions_.end() && parameter(name).dimension == Dimension::mass &&
           !holds(name, "_source") &&
           (holds(expression->second, "src") || holds(expression->second, "redshift"));
  }

  void add_attributes() {
    if (facts_.overrules_column && has("f_ref") && sources_["f_ref"].option.empty()) {
      sources_.erase("f_ref");
    }
    if (facts_.reference_frequency)
      sources_.emplace("f_ref", ParameterSource{"", *facts_.reference_frequency});
    if (!facts_.has_static_parameters()) return;
    for (Spelling const& spelling : spellings_) {
      std::optional<double> const value = facts_.number(spelling.column);
      if (!value || spelling.parameter == "f_ref") continue;
      if (!given_.recognised.insert(spelling.column).second) continue;
      std::string const text = fmt::format("the file's {}, {}", spelling.column, *value);
      sources_.emplace(spelling.parameter, ParameterSource{"", {text, *value, {}, true}});
    }
  }

  /// chi_1 is an aligned spin in bilby, but a size in codes that give a tilt beside it.
  void interpret_aligned_spin(std::string const& hole) {
    std::string const size = "chi" + hole, aligned = size + "_aligned";
    std::string const tilt = (has("theta" + hole) ? "theta" : "cos_theta") + hole;
    bool const has_direction = has(tilt) || has(size + "x") || has("theta" + hole + "_signed");
    if (facts_.has_static_parameters() && has(size + "z") && !has_direction && !has(size) &&
        !has(aligned) && !has(size + "y") && find_column(facts_.columns, "chi_p") == nullptr) {
      given_.remarks.push_back("spin " + hole +
                               " is aligned, as the analysis has no other component");
      return rename(size + "z", aligned);
    }
    if (!has(aligned) || !sources_[aligned].option.empty()) return;
    bool const is_size = has(tilt) && !has(size) && !sources_[tilt].column.empty() &&
                         !holds(comparable(sources_[tilt].column), "tilt_");
    if (is_size) {
      rename(aligned, size);
    } else if (has_direction || has_unknown_tilt(hole.front() - '0') || has_part_in_plane(hole)) {
      if (!has(size)) given_.recognised.erase(sources_[aligned].column);
      sources_.erase(aligned);
    } else if (has(size + "_in_plane")) {
      rename(aligned, size + "z");
    }
  }

  /// Whether other columns show that the spin is not along the orbit's normal.
  bool has_part_in_plane(std::string const& hole) const {
    if (has("chi" + hole + "_in_plane") || has("chi" + hole)) return false;
    if (!Lookalikes(facts_, given_.recognised).best(Kind::spin, hole.front() - '0', 'x').empty())
      return true;
    if (!facts_.largest) return false;
    auto const largest = [&](std::string const& column) {
      return facts_.largest(column, infinity);
    };
    constexpr double rounding = 1e-4;
    io::Column const* const chi_p = find_column(facts_.columns, "chi_p|chip");
    if (chi_p != nullptr && facts_.largest(chi_p->name, rounding) > rounding) return true;
    auto const along = sources_.find("chi" + hole + "z");
    std::string const& aligned = sources_.at("chi" + hole + "_aligned").column;
    return along != sources_.end() && !along->second.column.empty() && !aligned.empty() &&
           abs(largest(along->second.column) - largest(aligned)) > rounding;
  }

  bool has_unknown_tilt(int hole) const {
    return !Lookalikes(facts_, given_.recognised).best(Kind::tilt, hole).empty();
  }

  TableFacts const& facts_;
  UserValues const& user_values_;
  std::vector<Spelling> spellings_;
  std::map<std::string, std::string> expressions_;
  Given given_;
  ParameterSources& sources_ = given_.sources;
};

}  // namespace

std::string ParameterSource::description() const {
  std::string const source = column.empty() ? value.text : column;
  if (!column.empty() && parted(column).unit == unit) return column;
  return unit.empty() || (factor == 1 && (!column.empty() || unit == "rad")) || value.is_in_our_unit
             ? source
             : fmt::format("{} [{}]", source, unit);
}

Given given_by(TableFacts const& facts, UserValues const& user_values) {
  return ColumnMatching(facts, user_values).given();
}

}  // namespace precessa::drivers
