#include "importing/advise/advice.hpp"
#include "importing/advise/wording.hpp"
#include "importing/match/guesses.hpp"

namespace precessa::drivers {
namespace {

bool mentions(Guess const& guess, char const* part) {
  return comparable(guess.name).find(part) != std::string::npos;
}

/// With no base named, the logarithm of an eccentricity is decimal, and that of a weight natural.
Parameter eccentricity_parameter(Guess const& guess) {
  return !guess.is_logarithm ? P::e : mentions(guess, "log") ? P::log10_e : P::ln_e;
}

Parameter weight_parameter(Guess const& guess) {
  if (!guess.is_logarithm) return P::weight;
  return mentions(guess, "log10") || mentions(guess, "log_10") ? P::log10_weight : P::log_weight;
}

class UnusedNotes {
 public:
  UnusedNotes(Plan const& plan, Header const& header, Largest const& largest)
      : plan_(plan), header_(header), largest_(largest), guesses_(header, plan.inputs.recognised) {
    note_eccentricity();
    if (header.history.is_ours()) return;
    note_frequency();
    note_second_orbit();
    note_weight();
    note_aligned_spins();
    note_tilts();
    note_normal();
    note_units();
    note_tides();
  }

  Notes notes;

 private:
  template <class... Text>
  void note(bool is_warning, Text const&... text) {
    notes.push_back(is_warning ? warning(Code::unused_column, text...)
                               : remark(Code::unused_column, text...));
  }

  void note_eccentricity() {
    constexpr double slight = 0.01;  // as simulations that are called circular have
    if (plan_.is_eccentric || plan_.rests_on_option(P::e)) return;
    Guess guess = header_.history.is_ours() ? Guess() : guesses_.best(Looks::eccentricity);
    Parameter p = eccentricity_parameter(guess);
    if (plan_.knows(P::e)) {
      p = plan_.root_of(P::e);
      Input const& input = plan_.input(p);
      if (input.column.empty() && input.value.constant == 0 && p == P::e) return;
      guess = {input.column.empty() ? name_of(p) : input.column, Looks::eccentricity};
      if (input.column.empty()) guess.value = fmt::format("{}", input.value.constant);
    }
    if (guess.empty()) return;
    bool const is_column = guess.value.empty();
    if (!plan_.starts_at_frequency()) {
      if (p == P::e && is_column && largest_(guess.name, 0) == 0) return;
      Input const& r = plan_.input(plan_.root_of(P::r));
      return note(true, "{} is not used; the orbits are circular, as they start from r{}",
                  is_column ? guess.name : guess.title(),
                  r.is_users() || r.column.empty()
                      ? Message()
                      : Message(". If that is the semi-major axis, add {}",
                                Remedy{map_flag(P::a, r.column), guess.option(p)}));
    }
    double const most = p != P::e   ? 1
                        : is_column ? largest_(guess.name, slight)
                                    : header_.number(guess.name).value_or(1);
    if (most == 0) return;
    note(most > slight, "{} is not used, so the orbits are circular; {} starts from it",
         guess.title(), Remedy{guess.option(p)});
  }

  /// One that is named f_ref is compared with the separation, row by row.
  void note_frequency() {
    if (!plan_.derivation.is_given(P::f_ref) || plan_.starts_at_frequency()) return;
    Input const& input = plan_.input(P::f_ref);
    if (input.column == name_of(P::f_ref)) return;
    bool const is_column = !input.column.empty();
    note(true,
         "the reference frequency ({}) is not used, as the table gives {} too; {} starts from it",
         is_column ? input.column : input.value.text, name_of(plan_.start),
         Remedy{is_column ? map_flag(P::f_ref, input.column)
                          : Flag("from", fmt::format("{}Hz", input.value.constant))});
  }

  void note_second_orbit() {
    Guess const guess = guesses_.best(Looks::separation);
    if (guess.empty() || !guess.value.empty() || plan_.starts_at_frequency() ||
        plan_.rests_on_option(plan_.start))
      return;
    note(true, "{} is not used, as the start is {}; {} starts from it", guess.title(),
         origin_of(plan_.start, plan_.derivation, plan_), guess.option(P::a));
  }

  void note_aligned_spins() {
    if (!plan_.uses(P::chi1_aligned) || plan_.rests_on_option(P::chi1_aligned)) return;
    std::string const& column = plan_.input(P::chi1_aligned).column;
    if (comparable(column) != "chi_1") return;
    notes.push_back(remark(
        Code::assumption, "{} is taken for an aligned spin, as in bilby; if it is the size, add {}",
        column, Remedy{map_flag(P::chi1, column)}));
  }

  void note_weight() {
    bool const has_weight = plan_.knows(P::weight);
    Guess const guess =
        has_weight
            ? Guesses(header_, {plan_.input(plan_.root_of(P::weight)).column}).best(Looks::weight)
            : guesses_.best(Looks::weight);
    if (guess.empty() || plan_.rests_on_option(P::weight) || plan_.options.needs.weights) return;
    note(!has_weight, "{} is not used; {} weights the rows with it", guess.title(),
         Remedy{guess.option(weight_parameter(guess))});
  }

  void note_tilts() {
    std::set<std::string> named;
    for (int const hole : {1, 2}) {
      Parameter const tilt = of_hole(P::theta1, hole);
      if (!plan_.makes(tilt)) continue;
      bool const is_aligned = plan_.root_of(tilt) == of_hole(P::chi1_aligned, hole);
      if (!is_aligned && !plan_.rests_on_set(tilt)) continue;
      Guess const guess = guesses_.best(Looks::tilt, hole);
      std::string const total = total_turn(header_);
      if (!total.empty() && named.insert(total).second) {
        note(false, "the column {} is not used; {} takes the tilts from it", total,
             options_for_turns(total));
      } else if (total.empty() && !guess.empty() && named.insert(guess.name).second) {
        note(is_aligned, "{} is not used; {} takes the tilt from it", guess.title(),
             Remedy{guess.option(guess.is_cosine ? of_hole(P::cos_theta1, hole) : tilt)});
      }
    }
  }

  void note_normal() {
    if (!plan_.uses(P::chi1x) || plan_.uses(P::normal_x)) return;
    Remedy options;
    for (auto const& [axis, p] :
         {std::pair{'x', P::normal_x}, {'y', P::normal_y}, {'z', P::normal_z}}) {
      Guess const guess = guesses_.best(Looks::normal, 0, axis);
      if (!guess.empty()) options.push_back(guess.option(p));
    }
    if (options.size() == 3) {
      return note(true, "the tilts are taken from the z axis; {} takes them from that vector",
                  options);
    }
    // It may as well be that of the centre of mass, so it is not used.
    io::Column const* const velocity = find_column(header_.columns, "vx|v_x|velocity_x|vel_x|dvx");
    if (velocity == nullptr) return;
    note(true,
         "the tilts are taken from the z axis; if {} is of the relative velocity, give the cross "
         "product of position and velocity as the columns normal_x, normal_y and normal_z",
         velocity->name);
  }

  void note_units() {
    Guess const guess = guesses_.best(Looks::unit);
    if (!guess.empty() && !plan_.inputs.has_users_units) {
      note(true, "{} is not used; state units with {}", guess.title(),
           Flag("units", "NAME", "UNIT"));
    }
    for (Parameter const p : plan_.used) {
      std::string const& column = plan_.input(p).column;
      if (info(p).dimension != Dimension::number || info(p).role == Role::weight || column.empty())
        continue;
      std::string const& unit = header_.columns.find(column)->unit;
      if (unit.empty() || unit[0] == '-' || unit == "1" || comparable(unit) == "none" ||
          comparable(unit) == "dimensionless")
        continue;
      notes.push_back(warning(Code::unused_unit,
                              "the unit '{}' of the column {} is not used, as {} is a pure number",
                              unit, column, name_of(p)));
      notes.back().column = column;
    }
  }

  void note_tides() {
    if (!plan_.knows(P::lambda_tilde)) return;
    std::string const& column = plan_.input(P::lambda_tilde).column;
    for (Parameter const p :
         {P::lambda_1, P::lambda_2, P::is_neutron_star_1, P::is_neutron_star_2}) {
      if (plan_.knows(p)) return;
    }
    if (column.empty() || !(largest_(column, 0) > 0)) return;
    note(true,
         "the column {} says that there are neutron stars, but not which bodies; they are "
         "taken for black holes unless you add {}, or map lambda_1 and lambda_2",
         column, Remedy{set_flag(P::is_neutron_star_2, "1")});
  }

  Plan const& plan_;
  Header const& header_;
  Largest const& largest_;
  Guesses guesses_;
};

}  // namespace

Notes unused_notes(Plan const& plan, Header const& header, Largest const& largest) {
  return UnusedNotes(plan, header, largest).notes;
}

}  // namespace precessa::drivers
