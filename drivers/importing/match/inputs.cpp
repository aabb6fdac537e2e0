#include "importing/match/inputs.hpp"

#include "importing/match/guesses.hpp"
#include "importing/match/input_units.hpp"
#include "schema/quantity_columns.hpp"

namespace precessa::drivers {
namespace {

/// A column, under the name that says what it holds.
struct Candidate {
  std::string column, name, plain;
  NameWithUnit parts;

  /// R, A and E are also a rate, an amplitude and an energy.
  bool is_lone_capital() const {
    return parts.stem.size() == 1 && contains(std::string_view("RAE"), name.front());
  }
};

class ColumnMatching {
 public:
  ColumnMatching(Header const& header, UserValues const& user, Largest const& largest)
      : header_(header),
        largest_(largest),
        spellings_(spellings_for(header.convention, header.has_our_columns)) {
    for (auto const& [p, value] : user.values) given_[p] = {"", value, Origin::set, p};
    for (auto const& [p, column] : user.columns) map(p, column, user);
    match_columns();
    add_attributes();
    for (int const hole : {1, 2}) interpret_aligned_spin(hole);
    for (auto const& [omega, normal] : {std::pair{P::omega_x, P::normal_x},
                                        {P::omega_y, P::normal_y},
                                        {P::omega_z, P::normal_z}}) {
      if (has(omega)) given_.emplace(normal, given_[omega]);
    }
    set_units(inputs, header, user, largest);
    if (has(P::r) && given_[P::r].unit != total_mass_unit) rename(P::r, P::r_physical);
    if (has(P::a) && given_[P::a].unit != total_mass_unit) rename(P::a, P::a_physical);
    if (has(P::f_ref) || has(P::omega_ref) || has(P::mf_ref) || has(P::omega_x)) measure(P::e, 0);
    if (has(P::weight) && given_[P::weight].origin != Origin::file) return;
    for (Parameter const p : {P::log_weight, P::log10_weight}) {
      if (has(p) && (!has(P::weight) || given_[p].is_users())) measure(p, infinity);
    }
  }

  Inputs inputs;

 private:
  bool has(Parameter parameter) const { return inputs.has(parameter); }
  bool has_column(Parameter p) const { return has(p) && !given_.at(p).column.empty(); }

  void rename(Parameter from, Parameter to) {
    auto node = given_.extract(from);
    node.key() = to;
    given_.insert(std::move(node));
  }

  void measure(Parameter p, double enough) {
    if (has_column(p)) given_[p].largest = largest_(given_[p].column, enough);
  }

  void map(Parameter p, std::string const& wanted, UserValues const& user) {
    if (has(p))
      throw io::Error("{} has both {} and {}: drop one", name_of(p), Flag("set"), Flag("map"));
    io::Column const* column = header_.columns.find(wanted);
    if (column == nullptr) column = find_column(header_.columns, wanted);
    if (Parameter const other = parameter_named(wanted); user.values.count(other) > 0) {
      given_[p] = given_[other];
    } else if (column != nullptr) {
      auto const quantity = quantity_named(column->name);
      if (info(p).dimension == Dimension::mass && header_.history.is_ours() && quantity &&
          info(*quantity).unit == std::string(total_mass_unit)) {
        throw io::Error(
            "{}: that column is in units of the binary's total mass. Map one in solar masses, such "
            "as its product with total_mass",
            map_flag(p, wanted));
      }
      given_[p] = {column->name};
      inputs.recognised.insert(column->name);
    } else if (header_.columns.columns.empty()) {
      throw io::Error("{} needs {} too", map_flag(p, wanted), Flag("set", wanted, "VALUE"));
    } else {
      throw Schema{header_.file, header_.columns}.lack_of(wanted);
    }
    given_[p].origin = Origin::map;
  }

  void match_columns() {
    std::vector<Candidate> others, capitals;
    for (io::Column const& column : header_.columns.columns) {
      auto const renamed = header_.hints.renamed.find(column.name);
      std::string const& name =
          renamed != header_.hints.renamed.end() ? renamed->second : column.name;
      if (header_.hints.spent.count(column.name) > 0) continue;
      Candidate one{column.name, name, comparable(name), split_unit(name)};
      (one.is_lone_capital() ? capitals : others).push_back(std::move(one));
    }
    match(others);
    for (Parameter const start : {P::r, P::a, P::period, P::f_ref}) {
      if (!has_column(start) || given_[start].is_users()) continue;
      if (std::islower(static_cast<unsigned char>(given_[start].column.front())) != 0) return;
    }
    match(capitals);
  }

  /// Each spelling in turn takes the column that is spelt exactly so, or else the first that fits.
  void match(std::vector<Candidate> const& candidates) {
    std::map<std::size_t, Candidate const*> best;  // by the place of the spelling
    for (bool const has_unit : {false, true}) {
      for (Candidate const& one : candidates) {
        auto const [first, end] =
            spellings_.places.equal_range(has_unit ? one.parts.stem : one.plain);
        for (auto at = first; at != end; ++at) {
          Spelling const& spelling = spellings_.list[at->second];
          if (has_unit && !has_fitting_unit(one.parts, spelling)) continue;
          if (best.count(at->second) == 0 || one.name == spelling.column) best[at->second] = &one;
        }
      }
    }
    for (auto const& [place, one] : best) {
      if (inputs.recognised.insert(one->column).second) take(*one, spellings_.list[place]);
    }
  }

  void take(Candidate const& one, Spelling const& spelling) {
    Parameter p = spelling.parameter, or_else = spelling.or_else;
    if (p == P::none) return;
    if (header_.convention != nullptr && header_.convention->is_of_sources &&
        one.plain.find("det") == std::string::npos) {
      p = in_source_frame(p);
    }
    if (p == P::q && (one.parts.unit == "m1/m2" || one.parts.unit == "m2/m1")) {
      p = one.parts.unit == "m1/m2" ? P::inverse_q : P::q;
      or_else = P::none;
    }
    if (info(p).is(trait::detector) && header_.hints.of_either_frame.count(one.column) > 0) {
      or_else = in_source_frame(p);
    }
    if (or_else != P::none) {
      inputs.ambiguities.push_back({one.column, {p, or_else}});
    } else if (!has(p)) {
      given_[p] = {one.column};
    } else if (!given_[p].is_users() && !one.is_lone_capital()) {
      inputs.duplicates.emplace(p, Input{one.column});
    }
  }

  void add_attributes() {
    if (header_.overrules_column && has(P::f_ref) && !given_[P::f_ref].is_users()) {
      given_.erase(P::f_ref);
    }
    if (header_.reference_frequency)
      given_.emplace(P::f_ref, Input{"", *header_.reference_frequency});
    if (!header_.has_static_parameters()) return;
    for (Spelling const& spelling : spellings_.list) {
      std::optional<double> const value = header_.number(spelling.column);
      if (!value || spelling.parameter == P::f_ref) continue;
      if (!inputs.recognised.insert(spelling.column).second) continue;
      std::string const text = fmt::format("the file's {}, {}", spelling.column, *value);
      given_.emplace(spelling.parameter, Input{"", {text, *value, {}, true}});
    }
  }

  /// chi_1 is an aligned spin in bilby, but a size in codes that give a tilt beside it.
  void interpret_aligned_spin(int hole) {
    auto const its = [hole](Parameter p) { return of_hole(p, hole); };
    Parameter const size = its(P::chi1), aligned = its(P::chi1_aligned), along = its(P::chi1z);
    Parameter const tilt = its(has(its(P::theta1)) ? P::theta1 : P::cos_theta1);
    bool const has_direction = has(tilt) || has(its(P::chi1x)) || has(its(P::theta1_signed));
    if (header_.has_static_parameters() && has(along) && !has_direction && !has(size) &&
        !has(aligned) && !has(its(P::chi1y)) && find_column(header_.columns, "chi_p") == nullptr) {
      inputs.taken_as_aligned.push_back(hole);
      return rename(along, aligned);
    }
    if (!has_direction && !has(aligned) && !has(P::deltaphi) && is_size_of(size, along)) {
      inputs.taken_as_aligned.push_back(hole);
      return rename(along, aligned);
    }
    if (!has(aligned) || given_[aligned].is_users()) return;
    Guesses const guesses(header_, inputs.recognised);
    if (has_column(tilt) && !has(size) &&
        comparable(given_[tilt].column).find("tilt_") == std::string::npos) {
      rename(aligned, size);
    } else if (has_direction || !guesses.best(Looks::tilt, hole).empty() ||
               has_part_in_plane(hole, guesses)) {
      if (!has(size)) inputs.recognised.erase(given_[aligned].column);
      given_.erase(aligned);
    } else if (has(its(P::chi1_in_plane))) {
      rename(aligned, along);
    }
  }

  /// In the first rows. The plan then checks the others.
  bool is_size_of(Parameter size, Parameter component) const {
    if (!has_column(size) || !has_column(component) || given_.at(component).is_users())
      return false;
    io::Numbers const sizes = header_.first_values(given_.at(size).column),
                      parts = header_.first_values(given_.at(component).column);
    auto const agree = [](double a, double z) { return abs(a - abs(z)) <= 1e-6 * a; };
    return sizes.size() > 0 &&
           std::equal(sizes.begin(), sizes.end(), parts.begin(), parts.end(), agree);
  }

  /// Whether other columns show that the spin is not along the orbit's normal.
  bool has_part_in_plane(int hole, Guesses const& guesses) const {
    constexpr double rounding = 1e-4;
    if (has(of_hole(P::chi1_in_plane, hole)) || has(of_hole(P::chi1, hole))) return false;
    if (!guesses.best(Looks::spin, hole, 'x').empty()) return true;
    io::Column const* const chi_p = find_column(header_.columns, "chi_p|chip");
    if (chi_p != nullptr && largest_(chi_p->name, rounding) > rounding) return true;
    Parameter const along = of_hole(P::chi1z, hole), aligned = of_hole(P::chi1_aligned, hole);
    auto const largest = [&](Parameter p) { return largest_(given_.at(p).column, infinity); };
    return has_column(along) && has_column(aligned) &&
           abs(largest(along) - largest(aligned)) > rounding;
  }

  Header const& header_;
  Largest const& largest_;
  Spellings const& spellings_;
  std::map<Parameter, Input>& given_ = inputs.given;
};

/// Writes --from as the --set or --map that it stands for, and gives their parameter.
Parameter spell_out_start(Endpoint const& from, Header const& header, UserValues& user) {
  using Kind = Endpoint::Kind;
  if (from.kind == Kind::isco)
    throw io::Error("{}: an inspiral can only end there", Flag("from", "isco"));
  auto const is_given = [&](Parameter p) {
    return user.values.count(p) + user.columns.count(p) > 0;
  };
  io::Column const* const column = header.columns.find(from.column);
  Kind const kind = from.kind != Kind::column ? from.kind
                    : column != nullptr       ? resolved_column(from, *column, header.file).kind
                    : from.is_frequency()     ? Kind::frequency
                                              : Kind::separation;
  Parameter const p = kind == Kind::frequency ? P::f_ref
                      : kind != Kind::period  ? P::r
                      : is_given(P::e)        ? P::period
                                              : P::circular_period;
  if (is_given(p)) {
    throw io::Error("{} and {} both say where the binaries start: drop one", Flag("from"),
                    name_of(p));
  }
  if (from.kind == Kind::column) {
    user.columns[p] = from.column;
    bool const is_stated = user.units.count(from.column) > 0 ||
                           (column != nullptr && is_unit(unit_stated_by(*column)));
    if (!from.unit.empty() && !is_stated) user.units.emplace(name_of(p), from.unit);
  } else if (kind == Kind::length || kind == Kind::period) {
    Unit const unit =
        find_unit(kind == Kind::length ? "AU" : "days", info(p).dimension).value_or(Unit{});
    double const value = from.value / unit.in_ours;
    user.values[p] = {fmt::format("{:g}", value), value};
    user.units[name_of(p)] = unit.name;
  } else {
    char const* const unit = kind == Kind::frequency ? " Hz" : "";
    user.values[p] = {fmt::format("{}{}", from.value, unit), from.value, {}, true};
  }
  return p;
}

}  // namespace

Inputs match_inputs(Header const& header, UserValues user_values, Largest const& largest) {
  bool const has_units = !user_values.units.empty();
  Parameter start = P::none;
  if (user_values.from) start = spell_out_start(*user_values.from, header, user_values);
  Inputs inputs = ColumnMatching(header, user_values, largest).inputs;
  if (start == P::r && !inputs.has(start)) start = P::r_physical;
  if (inputs.has(start)) inputs.given[start].origin = Origin::from;
  inputs.has_users_units = has_units;
  return inputs;
}

Flag flag_of(Parameter parameter, Input const& input) {
  if (input.origin == Origin::from) return Flag("from");
  return input.origin == Origin::set ? set_flag(parameter) : map_flag(parameter);
}

}  // namespace precessa::drivers
