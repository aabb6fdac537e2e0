#include "importing/load.hpp"

#include "columns/state_columns.hpp"
#include "importing/black_hole_rows.hpp"
#include "importing/conversion.hpp"
#include "importing/preview.hpp"
#include "importing/supernovae.hpp"
#include "importing/table_choice.hpp"
#include "io/column_types.hpp"
#include "io/input.hpp"
#include "io/number_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

namespace precessa::drivers {
namespace {

using SourcePointer = std::unique_ptr<io::Source>;

/// Rows with nothing in them. A table needs one column to have a length.
class BlankRows final : public io::SizedSource {
 public:
  explicit BlankRows(std::uint64_t rows) : SizedSource("the generated population", rows) {}

 private:
  std::vector<io::Column> columns_at(std::uint64_t /*first*/, std::size_t count) override {
    return {{"", io::Numbers(count)}};
  }
};

class Renumbered final : public io::Step {
 public:
  Renumbered(SourcePointer source, std::uint64_t first_row)
      : Step(std::move(source)), first_row_(first_row) {}

  io::Table read(std::size_t rows) override {
    io::Table chunk = input().read(rows);
    chunk.first_row += first_row_;
    return chunk;
  }

 private:
  std::uint64_t first_row_;
};

/// The columns that a convention adds.
class Extended final : public io::Step {
 public:
  Extended(SourcePointer source, Convention const& convention)
      : Step(std::move(source)), convention_(convention) {}

  io::Table read(std::size_t rows) override {
    io::Table chunk = input().read(rows);
    for (io::Column const& column : convention_.added_columns(chunk)) {
      if (chunk.find(column.name) == nullptr) chunk.columns.push_back(column);
    }
    return chunk;
  }

 private:
  Convention const& convention_;
};

TableFacts facts_of(io::Source& source, Attributes const& attributes = {}) {
  io::Table const columns = source.read(0);
  return {source.name(), columns, convention_of(columns, attributes), attributes};
}

PlanRequest plan_request(LoadRequest const& request) {
  return {request.frequency_model, request.cosmology, request.uses_frequency_later,
          request.needs_source_mass, request.keeps_azimuth};
}

/// --from is another way to set the start.
Given given_for(TableFacts const& facts, LoadRequest const& request) {
  using Kind = Endpoint::Kind;
  if (!request.from) return given_by(facts, request.user_values);
  Endpoint const& from = *request.from;
  if (from.kind == Kind::isco) throw io::Error("--from isco: an inspiral can only end there");
  UserValues user = request.user_values;
  auto const is_given = [&](char const* name) {
    return user.values.count(name) + user.columns.count(name) > 0;
  };
  io::Column const* const column = facts.columns.find(from.column);
  Kind const kind = from.kind != Kind::column ? from.kind
                    : column != nullptr   ? resolved_column(from, facts.columns, facts.file).kind
                    : from.is_frequency() ? Kind::frequency
                                          : Kind::separation;
  char const* const name = kind == Kind::frequency ? "f_ref"
                           : kind != Kind::period  ? "r"
                           : is_given("e")         ? "period"
                                                   : "circular_period";
  if (is_given(name)) {
    throw io::Error("--from and {} both say where the binaries start: drop one", name);
  }
  if (from.kind == Kind::column) {
    user.columns[name] = from.column;
    bool const is_stated = user.units.count(from.column) > 0 ||
                           (column != nullptr && is_unit(unit_stated_by(*column)));
    if (!from.unit.empty() && !is_stated) user.units.emplace(name, from.unit);
  } else if (kind == Kind::length || kind == Kind::period) {
    Unit const unit = (kind == Kind::length ? find_unit("AU", Dimension::length)
                                            : find_unit("days", Dimension::time))
                          .value_or(Unit{});
    double const value = from.value / unit.in_ours;
    user.values[name] = {fmt::format("{:g}", value), value};
    user.units[name] = unit.name;
  } else {
    char const* const unit = kind == Kind::frequency ? " Hz" : "";
    user.values[name] = {fmt::format("{}{}", from.value, unit), from.value, {}, true};
  }
  Given given = given_by(facts, user);
  for (std::string const& start : {std::string(name), physical_length(name)}) {
    if (given.sources.count(start) > 0) given.sources[start].option = "--from";
  }
  given.has_users_units = !request.user_values.units.empty();
  return given;
}

bool is_plain(ConversionPlan const& plan) {
  return std::all_of(plan.columns.begin(), plan.columns.end(),
                     [&](std::string const& name) { return is_passed_on(plan, name); });
}

FrequencyModel model_for(ConversionPlan const& plan, LoadRequest const& request) {
  if (!plan.is_eccentric) return request.frequency_model;
  if (request.is_model_chosen &&
      name_of(request.frequency_model) != name_of(eccentric_frequency_model)) {
    throw io::Error(
        "eccentric orbits have only the frequency model paper: drop --frequency-model and "
        "--frequency-orders{}",
        plan.start == "a" ? "" : ", or add --set e=0");
  }
  return eccentric_frequency_model;
}

bool has_recorded(LoadReport const& report, std::string const& what) {
  return std::any_of(report.provenance.begin(), report.provenance.end(),
                     [&](auto const& entry) { return entry.first == what; });
}

void note_idle_options(LoadRequest const& request, LoadReport& report) {
  if (request.is_model_chosen && !has_recorded(report, "frequency_model")) {
    report.notes.emplace_back(
        "warning: the frequency model has no effect, as neither the start nor a target is a "
        "frequency; to start from a column of them, use --map f_ref=COLUMN");
  }
  if (request.cosmology && !has_recorded(report, "cosmology")) {
    report.notes.emplace_back(
        "warning: --cosmology has no effect, as no redshift is taken from a distance; --map "
        "luminosity_distance=COLUMN does that");
  }
}

SourcePointer following(SourcePointer source, ConversionPlan const& plan,
                        LoadRequest const& request, LoadReport& report) {
  FrequencyModel const followed = model_for(plan, request);
  std::string const model = name_of(followed);
  auto const note = [&](std::string const& name, std::string const& text) {
    report.notes.push_back(fmt::format("  {:<11} {}", name, text));
  };
  bool const is_default = request.drawn_rows && request.user_values.values.empty();
  if (report.is_thorough || !(is_plain(plan) || is_default)) {
    for (std::string const& name : plan.columns) note(name, plan.derivation.origin_of(name));
  }
  if (plan.starts_at_frequency()) {
    note(plan.is_eccentric ? "a" : "r",
         fmt::format("from {}{}, by the frequency model {}", plan.start,
                     plan.is_eccentric ? " and e" : "", model));
  }
  if (!plan.frame.empty() && !std::exchange(report.has_frame, true)) {
    report.notes.push_back("  " + plan.frame);
  }
  for (std::string const& remark : plan.remarks) report.notes.push_back("  " + remark);

  bool const records_model = plan.starts_at_frequency() || request.uses_frequency_later;
  if (records_model && !has_recorded(report, "frequency_model")) {
    report.provenance.emplace_back("frequency_model", model);
  }
  if (plan.makes("redshift")) report.provenance.emplace_back("cosmology", plan.cosmology);
  if (request.first_row > 0)
    source = std::make_unique<Renumbered>(std::move(source), request.first_row);
  return with_plan(std::move(source), plan,
                   {request.seed, followed, records_model, !request.drawn_rows, request.input_mark,
                    request.expects_heavier_first},
                   report.notes);
}

/// `source`, cut down to its black-hole binaries, and with what follows from its code's columns.
SourcePointer binaries_in(SourcePointer source, TableFacts const& facts, LoadRequest const& request,
                          LoadReport& report) {
  if (facts.convention == nullptr) return source;
  source =
      selected(std::move(source), *facts.convention, request.keeps_neutron_stars, report.notes);
  if (facts.convention->added_columns == nullptr) return source;
  return std::make_unique<Extended>(std::move(source), *facts.convention);
}

/// `source` in our columns. `reopen` may be empty.
SourcePointer planned(SourcePointer source, TableFacts facts, Previewed::Opener const& reopen,
                      LoadRequest const& request, LoadReport& report) {
  auto previewed = std::make_unique<Previewed>(std::move(source), reopen);
  facts.columns = previewed->read(0);
  facts.largest = [&previewed](std::string const& column, double enough) {
    return previewed->largest(column, enough);
  };
  ConversionPlan const plan = plan_for(facts, given_for(facts, request), plan_request(request));
  previewed->forget_opener();
  return following(std::move(previewed), plan, request, report);
}

SourcePointer from_table(SourcePointer source, LoadRequest const& request, LoadReport& report) {
  TableFacts const facts = facts_of(*source);
  if (facts.convention != nullptr) {
    report.notes.push_back(fmt::format("{}: {}", facts.file, facts.convention->name));
  }
  return planned(binaries_in(std::move(source), facts, request, report), facts, {}, request,
                 report);
}

/// The same rows as writing the population to a file and loading that.
SourcePointer drawn(std::uint64_t rows, LoadRequest const& request, LoadReport& report) {
  if (!request.path.empty()) throw io::Error("give either INPUT or -n, not both");
  if (request.table || !request.encoding.empty()) {
    throw io::Error("--table and --encoding need an INPUT");
  }
  LoadRequest first = request, second = request;
  first.from.reset();
  first.uses_frequency_later = first.expects_heavier_first = false;
  second.user_values = {};
  second.first_row = 0;
  second.drawn_rows.reset();

  auto blank = std::make_unique<BlankRows>(rows);
  TableFacts const facts{blank->name(), {}};
  PlanRequest population_request{first.frequency_model, first.cosmology};
  population_request.draws_the_rest = true;
  ConversionPlan const plan = plan_for(facts, given_for(facts, first), population_request);
  if (!request.user_values.values.empty()) report.notes.push_back(facts.file + ":");
  SourcePointer population = following(std::move(blank), plan, first, report);
  if (!second.from && !second.uses_frequency_later && !second.needs_source_mass &&
      second.input_mark.empty()) {
    return population;
  }
  return from_table(std::move(population), second, report);
}

std::string summary_of(io::Container const& container, Analysis const& analysis,
                       TableFacts const& facts, std::optional<std::uint64_t> rows) {
  std::string_view const code = facts.has_known_layout        ? analysis.layout->name
                                : facts.convention != nullptr ? facts.convention->name
                                                              : "a plain table";
  return fmt::format("{}: {} ({}){}{}", facts.file, code, fmt::join(container.traits, ", "),
                     analysis.label.empty() ? "" : ", table " + analysis.label,
                     rows ? fmt::format(", {} row{}", *rows, *rows == 1 ? "" : "s") : "");
}

/// `source`, with what other tables say of its binaries.
SourcePointer with_other_tables(SourcePointer source, io::Container& container,
                                TableFacts const& facts, LoadRequest const& request,
                                LoadReport& report) {
  if (facts.convention == nullptr) return source;
  Convention const& code = *facts.convention;
  std::vector<std::string> const tables = container.tables();
  if (code.join && std::count(tables.begin(), tables.end(), code.join->table) > 0) {
    source = joined(std::move(source), *container.open(std::string(code.join->table)), *code.join,
                    code.key);
  }
  if (!code.supernovae) return source;
  return with_turns(std::move(source), container, *code.supernovae, request.seed, report.notes);
}

/// Text has no place for attributes, so they are shown too.
void note_campaign(TableFacts const& facts, LoadReport& report) {
  std::vector<std::string> shown;
  for (auto const& entry : campaign_attributes(facts.attributes)) {
    report.provenance.push_back(entry);
    shown.push_back(
        std::visit([&](auto const& value) { return fmt::format("{} = {}", entry.first, value); },
                   entry.second));
  }
  if (shown.empty()) return;
  report.notes.push_back(
      fmt::format("  attributes, which HDF5 output keeps: {}", fmt::join(shown, ", ")));
}

SourcePointer from_file(LoadRequest const& request, LoadReport& report) {
  auto const is_known = [columns = request.user_values.columns](std::string const& name) {
    auto const is_mapped = [&](auto const& entry) { return entry.second == name; };
    return is_known_name(name) || std::any_of(columns.begin(), columns.end(), is_mapped);
  };
  std::unique_ptr<io::Container> const container =
      io::open_container(request.path, {request.encoding, is_known, request.needs_types, is_unit});
  std::string const file = request.path == "-" ? "standard input" : request.path;
  Analysis const analysis = choose_analysis(*container, request.table, file);
  SourcePointer source = analysis.open(*container);
  TableFacts facts = facts_of(*source, attributes_of(*container, analysis.parts.front()));
  analysis.read_settings(*container, facts);
  report.provenance.emplace_back("input", file);
  if (!analysis.label.empty()) report.provenance.emplace_back("input_table", analysis.label);

  std::size_t const first_note = report.notes.size();
  report.notes.push_back(summary_of(*container, analysis, facts, source->size()));
  if (report.is_thorough) {
    std::vector<std::string> const tables = container->tables();
    if (tables.size() > 1)
      report.notes.push_back(fmt::format("  tables: {}", fmt::join(tables, " ")));
    report.notes.push_back("  columns: " + facts.columns.names());
  }
  for (std::string const& warning : container->warnings)
    report.notes.push_back("  warning: " + warning);
  note_campaign(facts, report);
  if (analysis.label.find(":Mixed") != std::string::npos) {
    report.notes.emplace_back(
        "  warning: a mixed analysis may hold samples from several reference frequencies");
  }

  if (request.needs_types && container->is_untyped()) {
    // Text in our own columns becomes numbers later, and so costs no first pass.
    bool const is_ours = is_in_our_columns(facts.columns) && !request.from &&
                         request.user_values.values.empty() &&
                         request.user_values.columns.empty() && request.user_values.units.empty();
    source =
        io::with_types(std::move(source), *analysis.open(*container),
                       [&](std::string const& name) { return is_ours && is_state_column(name); });
  }
  source = binaries_in(std::move(source), facts, request, report);
  source = with_other_tables(std::move(source), *container, facts, request, report);
  std::error_code missing;
  Previewed::Opener reopen = [&] { return analysis.open(*container); };
  if (container->is_untyped() && !std::filesystem::is_regular_file(request.path, missing))
    reopen = {};
  source = planned(std::move(source), facts, reopen, request, report);
  bool const is_ordinary = container->traits.size() == 1 && analysis.label.empty();
  if (is_ordinary && report.notes.size() == first_note + 1) report.notes.pop_back();
  return source;
}

}  // namespace

SourcePointer loaded(LoadRequest const& request, LoadReport& report) {
  if (!request.drawn_rows && request.path.empty()) {
    throw io::Error("INPUT is required: a file, - for standard input, or -n N to draw binaries");
  }
  SourcePointer source =
      request.drawn_rows ? drawn(*request.drawn_rows, request, report) : from_file(request, report);
  note_idle_options(request, report);
  return source;
}

SourcePointer converted(SourcePointer source, LoadRequest const& request, LoadReport& report) {
  source = from_table(std::move(source), request, report);
  note_idle_options(request, report);
  return source;
}

}  // namespace precessa::drivers
