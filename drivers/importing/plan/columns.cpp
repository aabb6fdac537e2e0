#include "importing/plan/stages.hpp"
#include "schema/quantity_columns.hpp"

namespace precessa::drivers {
namespace {

using From = Cells::From;

void add_column(Plan& plan, io::Column column, Cells const& cells) {
  plan.schema.columns.columns.push_back(std::move(column));
  plan.cells.push_back(cells);
}

/// The input's column that goes on with its cells as they are, so that messages can quote them.
std::optional<std::size_t> column_passed_on(Plan const& plan, Parameter p) {
  auto const* const read =
      std::get_if<Operation::Read>(&plan.operations[plan.results.at(p)].action);
  return read != nullptr && plan.is_as_given(p) ? std::optional(read->column) : std::nullopt;
}

/// Whether a column with this parameter's name would be taken for what it is not, or is no longer.
bool is_outdated_parameter(Plan const& plan, Parameter p) {
  if (p == P::none) return false;
  if (info(p).is(trait::orbit)) return !plan.keeps_start;
  return !plan.makes(p) && (p == P::lambda_1 || p == P::lambda_2 ||
                            (p == P::total_mass_source && plan.rests_on_set(P::total_mass)));
}

/// A column that is `passed_on` keeps its place among the input's, under our name. One that has the
/// name of another of ours stays as NAME_input, and then so do the results that followed from it.
void add_carried_columns(Plan& plan, io::Table const& input,
                         std::map<std::size_t, Parameter> const& passed_on) {
  bool has_new_state = false;
  io::UniqueNames names, unused_names;
  for (io::Column const& ours : plan.schema.columns.columns) names.take(ours.name, "");
  for (std::size_t i = 0; i < input.columns.size(); ++i) {
    Parameter const p = parameter_named(input.columns[i].name);
    unused_names.take(input.columns[i].name, "_");
    if (p == P::none || p == P::weight || passed_on.count(i) > 0) continue;
    if (plan.makes(p) || (info(p).is(trait::orbit) && !plan.keeps_start)) has_new_state = true;
  }
  for (std::size_t i = 0; i < input.columns.size(); ++i) {
    io::Column column = input.columns[i];
    if (auto const ours = passed_on.find(i); ours != passed_on.end()) {
      plan.schema.places[ours->second] = plan.cells.size();
      if (ours->second != P::weight) column.name = name_of(ours->second);
    } else if (is_outdated_parameter(plan, parameter_named(column.name)) ||
               (has_new_state && follows_from_state(column.name))) {
      column.name = unused_names.take(column.name, "_input");
    }
    column.name = names.take(column.name, "_input");
    add_column(plan, column, {From::input, i});
  }
}

void note_fates(Plan& plan, io::Table const& input) {
  for (io::Column const& column : input.columns) {
    plan.fates.push_back(plan.inputs.recognised.count(column.name) > 0 ? Fate::unused
                                                                       : Fate::unknown);
  }
  for (Ambiguity const& one : plan.inputs.ambiguities)
    plan.fates[input.place_of(one.column)] = Fate::ambiguous;
  for (Operation const& operation : plan.operations) {
    auto const* const read = std::get_if<Operation::Read>(&operation.action);
    if (read != nullptr) plan.fates[read->column] = Fate::checked;
  }
  for (Parameter const p : plan.used) {
    if (!plan.input(p).column.empty())
      plan.fates[input.place_of(plan.input(p).column)] = Fate::used;
  }
}

}  // namespace

void arrange_columns(Plan& plan, Header const& header) {
  Schema& schema = plan.schema;
  schema = {header.file,
            {},
            {},
            {},
            plan.is_eccentric,
            plan.makes(P::theta1),
            plan.starts_at_frequency(),
            header.history,
            header.convention != nullptr && header.convention->is_posterior};
  bool const keeps_input_apart = plan.options.needs.input_unchanged;
  Parameters ours = plan.made;
  if (plan.starts_at_frequency()) {
    ours.insert(std::find(ours.begin(), ours.end(), plan.start), plan.is_eccentric ? P::a : P::r);
  }
  std::map<std::size_t, Parameter> passed_on;
  for (Parameter const p : ours) {
    std::optional<std::size_t> const column = column_passed_on(plan, p);
    if (column && !keeps_input_apart) {
      passed_on[*column] = p;
    } else {
      add_column(plan, {name_of(p), {}, unit_of(p)},
                 column ? Cells{From::input, *column} : Cells{From::operation, plan.results.at(p)});
    }
  }
  if (plan.records_model()) add_column(plan, {"frequency_model", {}}, {From::frequency_model});
  if (keeps_input_apart) {
    schema.first_of_input = plan.cells.size();
    for (std::size_t i = 0; i < header.columns.columns.size(); ++i) {
      add_column(plan, header.columns.columns[i], {From::input, i});
    }
  } else {
    add_carried_columns(plan, header.columns, passed_on);
  }
  schema.find_places();
  note_fates(plan, header.columns);
}

}  // namespace precessa::drivers
