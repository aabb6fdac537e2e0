#include "commands/command.hpp"

#include "commands/shared/shared_weights.hpp"

namespace precessa::drivers {
namespace {

/// No column of the input is lost: all are carried but the state, which the output has.
std::vector<std::size_t> carried_places(Schema const& schema) {
  std::set<std::size_t> state;
  for (auto const& [p, place] : schema.places) {
    bool const is_other_orbit =
        p == P::semi_latus_rectum || (schema.is_eccentric ? p == P::r : p == P::a || p == P::e);
    bool const is_read = !is_other_orbit && (schema.has_angles || !info(p).is_angle());
    if (info(p).is(trait::state) && is_read) state.insert(place);
  }
  std::vector<std::size_t> places;
  for (std::size_t i = schema.first_of_input.value_or(0); i < schema.columns.columns.size(); ++i) {
    if (state.count(i) == 0) places.push_back(i);
  }
  return places;
}

class TaskStep final : public io::Step {
 public:
  TaskStep(Binaries binaries, Task task, StatusLog& log)
      : Step(repeated(std::move(binaries.rows), task.times)),
        schema_(std::move(binaries.schema)),
        task_(std::move(task)),
        carried_(carried_places(schema_)),
        log_(log) {}

  io::Table read(std::size_t rows) override {
    Batch const batch(input().read(rows_at_once(rows)), schema_);
    Output output = task_.run(batch);
    log_.record(output.status, batch.table, schema_, task_.times.rows_per_binary());
    if (names_.empty()) choose_names(output);
    io::Table table{std::move(output.first), batch.table.first_row};
    for (std::size_t const place : carried_) table.columns.push_back(batch.table.columns[place]);
    std::move(output.last.begin(), output.last.end(), std::back_inserter(table.columns));
    for (std::size_t i = 0; i < names_.size(); ++i) table.columns[i].name = names_[i];
    return table;
  }

 private:
  /// Of a slow task: whole paths, enough to keep the device busy.
  std::size_t rows_at_once(std::size_t rows) const {
    if (rows == 0 || !task_.is_slow) return rows;
    std::size_t const stops = task_.times.stops;
    return std::clamp<std::size_t>(rows / stops, 1, 4096 * device_threads()) * stops;
  }

  void choose_names(Output const& output) {
    io::UniqueNames unique;
    for (io::Column const& column : output.first) names_.push_back(unique.take(column.name, "_"));
    for (std::size_t const place : carried_) {
      std::string const& name = schema_.columns.columns[place].name;
      bool const is_outdated = task_.is_outdated && task_.is_outdated(name);
      names_.push_back(unique.take(is_outdated ? name + task_.suffix : name, task_.suffix));
    }
    for (io::Column const& column : output.last) {
      std::replace(names_.begin(), names_.end(), column.name, unique.take(column.name, "_input"));
      names_.push_back(column.name);
    }
  }

  Schema const schema_;
  Task const task_;
  std::vector<std::size_t> const carried_;
  std::vector<std::string> names_;  ///< of all columns of the output
  StatusLog& log_;
};

}  // namespace

Options TableCommand::options() {
  return own_options() +
         Options{{"--seed", "N", "The seed of all random draws (default 0)",
                  [this](std::string const& text) { input.seed = count_from(text, 0); }},
                 selection.option()};
}

LoadRequest TableCommand::request() {
  // A command with columns by default has --columns too, and a condition then adds its quantity.
  // But one that an input may have under that name is left to the input.
  for (RowCondition const& condition : selection.conditions()) {
    auto const column = columns.columns.empty() ? std::nullopt : columns.offered(condition.column);
    auto const quantity = quantity_named(condition.column);
    if (column && !(quantity && traits_of(*quantity).group == QuantityGroup::state))
      columns.add(*column);
  }
  LoadRequest request = input;
  Needs& all = request.conversion.needs = needs();
  all.minds_stars = quantity_options.uses_matter;
  all.weights = weights;
  if (contains(columns.quantities(), Quantity::f_gw)) all.frequencies = true;
  if (columns.mass_needed() == QuantityTraits::Mass::source) all.source_mass = true;
  quantity_options.uses_mass =
      all.frequencies || columns.mass_needed() != QuantityTraits::Mass::none;
  quantity_options.frequency_model = input.conversion.frequency_model;
  return request;
}

std::unique_ptr<io::Source> TableCommand::rows(Binaries binaries, StatusLog& log,
                                               Notes& notes) const {
  Schema const& schema = binaries.schema;
  Task task = start(schema, notes);
  if (!task.run) return std::move(binaries.rows);
  if (quantity_options.uses_mass) schema.require_total_mass();
  if (schema.is_eccentric && contains(columns.quantities(), Quantity::f_gw)) {
    throw io::Error("{} is for circular orbits, but {} has a and e",
                    columns.adds_frequency ? Flag("add-frequency") : Flag("columns", "f_gw"),
                    schema.file);
  }
  std::uint64_t const samples = task.shares_weights ? task.times.samples : 1;
  return with_shared_weights(std::make_unique<TaskStep>(std::move(binaries), std::move(task), log),
                             samples, weights, notes);
}

std::vector<std::string> TableCommand::references(Schema const& schema,
                                                  LoadReport const& report) const {
  Usage all = usage();
  for (Quantity const quantity : columns.quantities()) all.papers |= traits_of(quantity).papers;
  if (columns.asks_for(&time_column) || columns.asks_for(&delay_column))
    all.papers |= sources::peters_1964;
  if (is_slow(method.method())) all.model = method.options.model;
  all.has_matter = quantity_options.uses_matter && schema.has_matter();
  return references_for(all, schema, report);
}

}  // namespace precessa::drivers
