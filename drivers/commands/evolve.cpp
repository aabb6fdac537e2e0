// `precessa evolve`: the binaries at each stop.
#include "base/number_text.hpp"
#include "commands/command.hpp"
#include "commands/shared/targets.hpp"

namespace precessa::drivers {
namespace {

constexpr std::string_view initial = "_initial";

/// Whether the input's column describes the binary at its start only. `has_view` says whether the
/// table has the angles at which it is seen.
bool is_outdated_by_inspiral(std::string const& column, History const& history, bool has_view) {
  std::string name = column;
  while (name.size() > initial.size() && name.substr(name.size() - initial.size()) == initial) {
    name.resize(name.size() - initial.size());
  }
  if (has_view && (name == "iota" || name == "beta" || name == "phase")) return true;
  if (follows_from_state(name) || changes_along_inspiral(column)) return true;
  return history.stage == History::Stage::evolved &&
         (name == time_column.name || changes_along_inspiral(name));
}

Harmonic harmonic_from(std::string const& text) {
  if (text == "wen") return {Harmonic::Kind::wen};
  if (text == "hamers") return {Harmonic::Kind::hamers};
  double const number = io::parse_number(text).value_or(0);
  if (number >= 1 && number < infinity) return {Harmonic::Kind::fixed, number};
  throw io::Error("'{}' is not a number from 1 up, wen or hamers", text);
}

class Evolve final : public TableCommand {
 public:
  Evolve() {
    columns = {{Quantity::chieff, Quantity::kappa}, {&delay_column, &time_column}};
    for (ColumnInfo const& component : vector_columns()) columns.others.push_back(&component);
  }

 private:
  Options own_options() override {
    using Text = std::string const&;
    auto const add_stops = [this](Text list) {
      for (std::string const& stop : split(list, ',')) stops_.push_back(endpoint_from(stop));
    };
    auto const add_vectors = [this](Text) {
      for (ColumnInfo const& component : vector_columns()) columns.add(&component);
    };
    return Options{
               {"--to", "WHERE",
                "Where to stop: a separation (10 for 10 M, or 0.1AU), inf, a gravitational-wave "
                "frequency (20Hz), an orbital period (2d), isco, or column:NAME[:UNIT] to take it "
                "from each row. A list gives a row for each stop",
                add_stops, Option::Use::required},
               {"--harmonic", "N",
                Message("Which harmonic of the orbit has the frequency in {}: a number (default "
                        "2), or wen "
                        "or hamers for the strongest one by their fits",
                        Flag("to")),
                [this](Text text) { harmonic_ = harmonic_from(text); }}} +
           options_of(method) + Options{columns_option(columns)} +
           remnant_options(quantity_options) +
           Options{{"--vectors", "",
                    "For orbit: add the direction of L and both spins as vectors, in a fixed frame",
                    add_vectors},
                   {"--samples", "K",
                    "Write K rows for each binary and stop, each at a random phase of the "
                    "precession cycle (default 1)",
                    [this](Text text) { samples_ = count_from(text, 1, UINT32_MAX); }},
                   frequency_option(columns),
                   {"--pesummary-names", "",
                    Message("With {}, also write the spins under PESummary's names, such as "
                            "tilt_1_infinity_only_prec_avg",
                            Flag("to", "inf")),
                    [this](Text) { adds_pesummary_names_ = true; }}};
  }

  template <class Test>
  bool any_stop(Test const& test) const {
    return std::any_of(stops_.begin(), stops_.end(), test);
  }

  Needs needs() override {
    if (stops_.empty())
      throw io::Error("say where to evolve to, as in {}", Remedy{Flag("to", "10")});
    if (adds_pesummary_names_ &&
        any_stop([](Endpoint const& stop) { return stop.value != infinity; })) {
      throw io::Error("{} needs {}", Flag("pesummary-names"), Flag("to", "inf"));
    }
    check_method(method.method());
    bool const has_frequency = any_stop(std::mem_fn(&Endpoint::is_frequency));
    if (harmonic_ && (!has_frequency || any_stop([](auto const& stop) {
          return stop.kind == Endpoint::Kind::isco;
        }))) {
      throw io::Error("{} needs a frequency in {}, such as 10Hz, and cannot go with isco",
                      Flag("harmonic"), Flag("to"));
    }
    if (method.options.model != Model::paper) {
      if (harmonic_) throw io::Error("{} takes no {}", model_flag(), Flag("harmonic"));
      if (input.conversion.frequency_model != FrequencyModel()) {
        throw io::Error("{} has its own frequencies: drop {} and {}", model_flag(),
                        Flag("frequency-model"), Flag("frequency-orders"));
      }
    }
    return {has_frequency, any_stop(std::mem_fn(&Endpoint::needs_source_mass))};
  }

  Flag model_flag() const { return Flag("model", name_of(method.options.model)); }

  void check_method(AnyMethod const& chosen) const {
    auto const other = [](char const* name) { return Remedy{Flag("method", name)}; };
    if (std::visit([](auto const& one) { return is_deterministic(one); }, chosen)) {
      if (any_stop([](Endpoint const& stop) { return stop.value == infinity; })) {
        throw io::Error("the {} method cannot reach infinity: use {} or {}", name_of(chosen),
                        other(Accelerated::name), other(Hybrid::name));
      }
      if (samples_ == 1) return;
      throw io::Error("the {} method is deterministic, so its samples would be equal: drop {}",
                      name_of(chosen), Flag("samples"));
    }
    if (adds_pesummary_names_ && is_slow(chosen) && method.options.model != Model::lvk) {
      throw io::Error("PESummary's hybrid tilts are those of {}: add it, or drop {}",
                      Remedy{Flag("model", "lvk")}, Flag("pesummary-names"));
    }
    if (columns.asks_for_vectors()) {
      throw io::Error("vectors need {}: the precession average loses the turn about J",
                      other(OrbitAveraged::name));
    }
  }

  void check_orbits(AnyMethod const& chosen, Schema const& schema) const {
    if (!schema.is_eccentric) {
      if (!method.options.terms.value_or(OrbitTerms()).follows_periastron) return;
      throw io::Error("{} needs the columns a and e, which {} does not have", Flag("periastron"),
                      schema.file);
    }
    Message const remedy =
        schema.has(P::f_ref) ? Message("; {} ignores the eccentricity", Remedy{set_flag(P::e, "0")})
                             : Message();
    if (method.options.model != Model::paper) {
      throw io::Error("{} is for circular orbits, but {} has a and e{}", model_flag(), schema.file,
                      remedy);
    }
    if (!std::visit([](auto const& one) { return takes_eccentric_orbits(one); }, chosen)) {
      throw io::Error("{} is for circular orbits, but {} has a and e: use {}{}",
                      Flag("method", name_of(chosen)), schema.file,
                      Remedy{Flag("method", Hybrid::name)}, remedy);
    }
    if (adds_pesummary_names_) {
      throw io::Error("eccentric orbits have no tilts at infinity: drop {}",
                      Flag("pesummary-names"));
    }
  }

  Task start(Schema const& schema, Notes& notes) const override {
    AnyMethod chosen = method.method();
    if (auto* const orbit = std::get_if<OrbitAveraged>(&chosen))
      orbit->follows_vectors = columns.asks_for_vectors();
    check_orbits(chosen, schema);
    if (schema.is_posterior && !is_slow(chosen) &&
        any_stop([](Endpoint const& stop) { return stop.value != infinity; })) {
      notes.push_back(indented(remark(Code::assumption,
                                      "the new angles are a random draw on each sample's "
                                      "precession cycle; {} follows the sample itself",
                                      Remedy{Flag("method", OrbitAveraged::name)})));
    }
    Repetition const times{samples_, stops_.size()};
    auto const run = [this, chosen, times, stops = Stops(stops_, schema)](Batch const& batch) {
      return evolved(batch,
                     {chosen, stops.targets_in(batch), columns.asks_for(&time_column), times.stops},
                     stops, times);
    };
    return {run,
            times,
            is_slow(chosen),
            std::string(initial),
            [history = schema.history,
             has_view = schema.columns.find("theta_jn") != nullptr ||
                        (schema.is_posterior && schema.columns.find("iota") != nullptr)](
                auto const& name) { return is_outdated_by_inspiral(name, history, has_view); },
            true};
  }

  Output evolved(Batch const& batch, Inspirals inspirals, Stops const& stops,
                 Repetition const& times) const {
    bool const is_eccentric = batch.schema.is_eccentric;
    if (method.options.model != Model::paper) check_frequency_agrees(batch);
    inspirals.targets.model =
        is_eccentric ? eccentric_frequency_model : input.conversion.frequency_model;
    inspirals.targets.harmonic = harmonic_.value_or(Harmonic());
    KernelRequest request{inspirals, columns.quantities()};
    for (auto const& entry : pesummary_quantities) {
      if (adds_pesummary_names_) request.quantities.push_back(entry.second);
    }
    kernels::Settings const settings{batch.schema.history.seed_for(input.seed),
                                     batch.table.first_row, times.rows_per_binary()};
    Results results = run_on_device(batch, {request}, quantity_options, settings).front();
    // A note on one of the columns must not hide one on the inspiral.
    results.of_end = graver(stops.notes_on(results, batch), results.of_end);

    Output output = state_and_quantities(columns, batch, results);
    output.add_status(statuses_of(batch, quantity_options, results));
    output.add(index_columns(batch.table, times));
    std::vector<io::Column> starts = columns_of(results.start, is_eccentric);
    for (io::Column& column : starts) column.name += initial;
    output.add(
        {starts.begin() + 3, starts.end() - (is_eccentric ? 1 : 0)});  // not the holes, nor p
    if (adds_pesummary_names_) {
      std::string const suffix = pesummary_suffix(is_slow(inspirals.method));
      output.last.push_back({"tilt_1" + suffix, results.end.angles.theta1, "rad"});
      output.last.push_back({"tilt_2" + suffix, results.end.angles.theta2, "rad"});
      for (auto const& [name, quantity] : pesummary_quantities) {
        output.last.emplace_back(column_of(quantity, results)).name = name + suffix;
      }
    }
    if (stops.has_frequency()) output.last.push_back(frequency_column(results.end));
    return output;
  }

  Usage usage() const override { return {0, {}, harmonic_}; }

  std::vector<Endpoint> stops_;
  std::optional<Harmonic> harmonic_;  ///< of those that are frequencies
  std::uint64_t samples_ = 1;
  bool adds_pesummary_names_ = false;
};

}  // namespace

CommandInfo evolve_command() {
  return {"evolve", "Evolve the spins to another separation or frequency, or to infinity",
          InputKind::file_or_draws, make_command<Evolve>};
}

}  // namespace precessa::drivers
