#include "importing/advise/advice.hpp"
#include "importing/advise/wording.hpp"
#include "importing/match/guesses.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

constexpr char const* any_column = "COLUMN";

/// Options for missing parameters. One option may supply several.
class Offers {
 public:
  Offers(Parameters missing, Plan const& plan, Header const& header)
      : open_(std::move(missing)),
        plan_(plan),
        header_(header),
        guesses_(header, plan.inputs.recognised) {
    offer_masses();
    offer_turns();
    for (int const hole : {1, 2}) offer_spin(hole);
    offer_azimuth();
    offer_start();
    offer(guesses_.best(Looks::eccentricity), {P::e});
    offer(guesses_.best(Looks::redshift), {P::redshift});
    if (is_open(P::theta1) && !column_for(P::chi_eff_stated).empty()) {
      afterword +=
          Message(" The column {} does not determine the spins, and draws will not agree with it.",
                  column_for(P::chi_eff_stated).name);
    }
    ask_for_masses();
    for (Parameter const p : open_) options.push_back(example_for(p));
  }

  Remedy options;
  Message afterword;

 private:
  bool is_open(Parameter p) const { return contains(open_, p); }
  void close(Parameters const& supplied) {
    for (Parameter const p : supplied)
      open_.erase(std::remove(open_.begin(), open_.end(), p), open_.end());
  }

  /// As `as`, or else as the first of `supplied`, if that is missing.
  bool offer(Guess const& guess, Parameters const& supplied, Parameter as = P::none) {
    if (guess.empty() || guess.is_logarithm || !is_open(supplied.front())) return false;
    if (as == P::none) as = supplied.front();
    if (!fits(guess, as)) return false;
    options.push_back(guess.option(as));
    close(supplied);
    return true;
  }

  /// Whether most of a column's first values could be the parameter, in some unit.
  bool fits(Guess const& guess, Parameter p) const {
    ParameterInfo const& range = info(p);
    io::Numbers const values = header_.first_values(guess.name);
    auto const is_outside = [&](double x) {
      if (range.dimension == Dimension::number) return x < range.low || x > range.high;
      return range.is_angle() ? abs(x) > 360 : x < 0;
    };
    return 2 * std::size_t(std::count_if(values.begin(), values.end(), is_outside)) <=
           values.size();
  }

  /// Made-up masses would throw away those that the table may well have.
  void ask_for_masses() {
    if (!is_open(P::q) && !is_open(P::total_mass)) return;
    std::vector<std::string> unknown;
    for (io::Column const& column : header_.columns.columns) {
      auto const takes_it = [&](Flag const& flag) { return flag.value == column.name; };
      if (plan_.inputs.recognised.count(column.name) > 0 || column.is_internal ||
          std::any_of(options.begin(), options.end(), takes_it))
        continue;
      io::Numbers const values = header_.first_values(column.name);
      if (values.size() > 0 && values[0] > 0) unknown.push_back(column.name);
    }
    if (unknown.empty() || header_.history.is_ours()) return;
    for (Parameter const p : is_open(P::q) ? Parameters{P::m1, P::m2} : Parameters{P::total_mass}) {
      options.push_back(map_flag(p, any_column));
    }
    afterword +=
        Message(" These columns were not understood: {}. If none has masses, {} gives them.",
                fmt::format("{}", fmt::join(unknown, ", ")), Flag("set"));
    close({P::q, P::total_mass});
  }

  Guess column_for(Parameter p) const {
    if (!plan_.derivation.is_given(p) || plan_.input(p).column.empty()) return {};
    return {plan_.input(p).column, Looks::spin};
  }

  void offer_masses() {
    auto const framed = [](Guess const& guess, Parameter p) {
      return guess.is_source_frame ? in_source_frame(p) : p;
    };
    Guesses const all(header_, {});
    Guess const first = all.best(Looks::mass, 1), second = all.best(Looks::mass, 2);
    if (first.is_logarithm && is_open(P::q)) {
      afterword += Message(" To use the column {}, turn it into masses.", first.name);
      return;
    }
    if (!first.empty() && !second.empty() && (is_open(P::q) || is_open(P::total_mass))) {
      for (auto const& [guess, mass] : {std::pair{first, P::m1}, {second, P::m2}}) {
        Parameter const p = framed(guess, mass);
        if (!plan_.rests_on_option(p)) options.push_back(guess.option(p));
      }
      return close({P::q, P::total_mass});
    }
    if (offer(guesses_.best(Looks::mass_ratio), {P::q})) {
      afterword += " Our q is m2/m1; for m1/m2, map inverse_q.";
    }
    Guess const total = guesses_.best(Looks::mass);
    offer(total, {P::total_mass}, framed(total, P::total_mass));
  }

  void offer_turns() {
    std::string const total = total_turn(header_);
    if (total.empty() || !is_open(P::theta1) || !is_open(P::theta2)) return;
    Remedy const all = options_for_turns(total);
    options.insert(options.end(), all.begin(), all.end() - (is_open(P::deltaphi) ? 0 : 1));
    close({P::theta1, P::theta2, P::deltaphi});
    afterword += " Those tilts are for spins along the first orbit.";
    if (header_.columns.find("last_turn") == nullptr) return;
    Remedy realigned;
    for (Parameter const p : {P::theta1, P::theta2, P::deltaphi}) {
      realigned.push_back(map_flag(p, name_of(p) + "_realigned"));
    }
    afterword += Message(
        " The columns first_turn and last_turn have the orbit's turn in each supernova. If the "
        "second star to explode realigned, use {}.",
        realigned);
  }

  void offer_spin(int hole) {
    auto const its = [hole](Parameter p) { return of_hole(p, hole); };
    Parameter const size = its(P::chi1), tilt = its(P::theta1);
    if (is_open(size) && is_open(tilt) && offer_components(hole)) return close({size, tilt});
    if (offer(column_for(its(P::theta1_disc)), {tilt})) {
      afterword = " Those tilts are for binaries that turn with the disc.";
    }
    Guess const angle = guesses_.best(Looks::tilt, hole),
                magnitude = guesses_.best(Looks::spin, hole);
    // A component of the file's spin says nothing of one that replaces it.
    if (angle.empty() && is_open(tilt) && !plan_.rests_on_set(size)) {
      Guess along = column_for(its(P::chi1z));
      if (along.empty()) along = guesses_.best(Looks::spin, hole, 'z');
      if (!is_open(size) || !magnitude.empty()) {
        offer(along, {tilt}, its(P::chi1z));
      } else if (offer(along, {size, tilt, P::deltaphi}, its(P::chi1_aligned))) {
        afterword = " That is for spins with no part in the orbital plane.";
      }
    }
    offer(magnitude, {size});
    offer(angle, {tilt}, angle.is_cosine ? its(P::cos_theta1) : tilt);
  }

  bool offer_components(int hole) {
    Remedy found;
    for (auto const& [axis, p] : {std::pair{'x', P::chi1x}, {'y', P::chi1y}, {'z', P::chi1z}}) {
      if (plan_.knows(of_hole(p, hole))) continue;
      Guess const component = guesses_.best(Looks::spin, hole, axis);
      if (component.empty()) return false;
      found.push_back(component.option(of_hole(p, hole)));
    }
    options.insert(options.end(), found.begin(), found.end());
    ++with_azimuth_;
    return true;
  }

  void offer_azimuth() {
    if (with_azimuth_ == 2) return close({P::deltaphi});
    Guess const first = guesses_.best(Looks::azimuth, 1), second = guesses_.best(Looks::azimuth, 2);
    if (offer(guesses_.best(Looks::azimuth), {P::deltaphi})) return;
    if (!second.empty() && offer(first, {P::deltaphi}, P::phi1))
      options.push_back(second.option(P::phi2));
  }

  void offer_start() {
    Guess const frequency = guesses_.best(Looks::frequency);
    offer(guesses_.best(Looks::separation), {P::r}, P::a);
    offer(guesses_.best(Looks::period), {P::r}, P::period);
    if (offer(frequency, {P::r}, P::f_ref) && frequency.name.find("ref") == std::string::npos) {
      afterword += Message(
          " That holds if the spins are given at {}; otherwise, name their frequency, as in {}.",
          frequency.name, Flag("from", "20Hz"));
    }
    if (is_open(P::r) && header_.convention != nullptr && !header_.convention->on_start.empty()) {
      afterword += Message(" {}", header_.convention->on_start);
    }
    // No option doubles a column, and a round frequency would throw it away.
    io::Column const* const orbital =
        find_column(header_.columns, "f_orb|forb|orbital_frequency|f_orbital");
    if (orbital == nullptr || !is_open(P::r)) return;
    afterword +=
        Message(" To start from {}, add a column f_ref of twice that, in Hz.", orbital->name);
  }

  Flag example_for(Parameter p) const {
    static std::map<Parameter, char const*> const values{
        {P::q, "uniform:0.1:1"}, {P::chi1, "uniform:0:1"}, {P::chi2, "uniform:0:1"}, {P::e, "0"},
        {P::total_mass, "60"},   {P::redshift, "0"}};
    if (p != P::r) return set_flag(p, values.count(p) > 0 ? values.at(p) : "isotropic");
    bool const has_distance =
        plan_.knows(P::luminosity_distance) && plan_.knows(P::total_mass_source);
    bool const has_mass = plan_.knows(P::total_mass) && plan_.frames != MassFrames::source;
    return Flag("from", has_mass || has_distance ? "20Hz" : "1000");
  }

  Parameters open_;
  Plan const& plan_;
  Header const& header_;
  Guesses guesses_;
  int with_azimuth_ = 0;
};

Message ambiguous(std::vector<Ambiguity> const& ambiguities, Header const& header) {
  Remedy ways[2];
  for (auto const& [column, meanings] : ambiguities) {
    for (int const i : {0, 1}) ways[i].push_back(map_flag(meanings[i], column));
  }
  return {"{}: the column {} {}, and nothing in the file decides. Add {}, or else {}",
          header.file,
          ambiguities.front().column,
          ambiguities.front().meanings[0] == P::q
              ? "may be m2/m1, as in LALSuite, or m1/m2, as in PyCBC"
              : "was remapped from a formula, which may give either frame",
          ways[0],
          ways[1]};
}

/// Adds what its options turn out to need, and drops those that have no effect. An obstacle that
/// needs the user's word is named at once.
void try_out(Offers& offers, Header const& header, Trial const& trial) {
  Remedy& options = offers.options;
  auto const is_blank = [](Flag const& flag) { return flag.value == any_column; };
  try {
    for (int round = 0; round < 8 && std::none_of(options.begin(), options.end(), is_blank);
         ++round) {
      Plan const plan = trial(options);
      if (!plan.obstacle) return;
      auto const& [kind, parameters] = *plan.obstacle;
      auto const idle =
          std::find_if(options.begin(), options.end(), [&, &all = parameters](Flag const& flag) {
            return !all.empty() && flag.name == name_of(all.front());
          });
      if (kind == Obstacle::Kind::missing) {
        Offers const more(parameters, plan, header);
        options.insert(options.end(), more.options.begin(), more.options.end());
      } else if (kind == Obstacle::Kind::unused_option && idle != options.end()) {
        options.erase(idle);
      } else {
        refuse(plan, header);
      }
    }
  } catch (io::Error const& next) {
    offers.afterword += Message(" One more thing is in the way: {}", next.message());
  }
}

Message lacking(Parameters const& missing, Plan const& plan, Header const& header,
                Trial const& trial) {
  if ((contains(missing, P::q) || contains(missing, P::total_mass)) &&
      !plan.inputs.ambiguities.empty()) {
    return ambiguous(plan.inputs.ambiguities, header);
  }
  if (contains(missing, P::q) && !header.hints.way_to_table.empty()) {
    return {"{} {}", header.file, header.hints.way_to_table};
  }
  std::vector<std::string> meanings;
  for (Parameter const p : missing)
    meanings.push_back(fmt::format("{} ({})", name_of(p), info(p).meaning));
  if (plan.knows(P::chieff) && contains(missing, P::theta1) && !plan.knows(P::kappa) &&
      !plan.knows(P::kappa_tilde)) {
    meanings.emplace_back("nor chieff with kappa or kappa_tilde");
  }
  bool const has_columns = !header.columns.columns.empty();
  Message const subject =
      header.convention != nullptr ? Message("{} ({})", header.file, header.convention->name)
      : has_columns
          ? Schema{header.file, header.columns}.lack_of(name_of(missing.front()), " It").message()
          : header.file;
  Offers offers(missing, plan, header);
  if (trial) try_out(offers, header, trial);
  return {"{} does not give {}. Add your choice, for example: {}{}{}{}",
          subject,
          fmt::format("{}", fmt::join(meanings, ", ")),
          offers.options,
          has_columns ? Message(" ({} takes a column)", Flag("map", "NAME", "COLUMN")) : Message(),
          offers.afterword.empty() ? "" : ".",
          offers.afterword};
}

Message why_unused(Parameter p, Plan const& plan) {
  if (info(p).role == Role::eccentricity)
    return "only a, a period or a frequency goes with an eccentricity";
  bool const is_of_frame = p == P::redshift || info(p).dimension == Dimension::distance;
  Message const remedy = is_of_frame ? options_for_source_frame(plan) : Message();
  if (remedy.empty()) return "what depends on it is given directly, or lacks its other parts";
  return {"the masses are taken to be in the detector frame. If they are the source's, add {}",
          remedy};
}

}  // namespace

void refuse(Plan const& plan, Header const& header, Trial const& trial) {
  using Kind = Obstacle::Kind;
  Obstacle const obstacle = plan.obstacle.value_or(Obstacle{});
  Parameters const& all = obstacle.parameters;
  auto const flag = [&](std::size_t i) { return flag_of(all.at(i), plan.input(all.at(i))); };
  switch (obstacle.kind) {
    case Kind::two_starts:
      throw io::Error("{} and {} both say where the binaries start: drop one", flag(0), flag(1));
    case Kind::no_source_mass:
      throw io::Incomplete(
          "{} has a redshift, and a length or a period needs source-frame masses. If they are the "
          "source's, add {}; otherwise give those as m1_source and m2_source",
          header.file, options_for_source_frame(plan));
    case Kind::unknown_unit: {
      Input const& input = plan.input(all[0]);
      throw io::Incomplete(
          "{}: the unit of {} is {}. Add {}, with one of: {}", header.file,
          input.column.empty() ? name_of(all[0]) : "the column '" + input.column + "'",
          input.unit.empty() ? "not stated" : "'" + input.unit + "', which is unknown",
          Flag("units", name_of(all[0]), "UNIT"), unit_names(info(all[0]).dimension));
    }
    case Kind::missing:
      throw io::Incomplete(lacking(all, plan, header, trial));
    case Kind::part_of_normal:
      throw io::Incomplete(
          "{} gives only part of the orbit's normal: map or set normal_x, normal_y and normal_z",
          header.file);
    case Kind::unused_option:
      throw io::Error("{} would have no effect, as {}", flag(0), why_unused(all[0], plan));
    case Kind::frequency_model:
      break;
  }
  throw io::Error(
      "eccentric orbits have only the frequency model paper: drop {} and {}{}",
      Flag("frequency-model"), Flag("frequency-orders"),
      plan.start == P::a ? Message() : Message(", or add {}", Remedy{set_flag(P::e, "0")}));
}

}  // namespace precessa::drivers
