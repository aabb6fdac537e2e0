#include "importing/load.hpp"

#include "importing/advise/advice.hpp"
#include "importing/advise/row_checks.hpp"
#include "importing/select/black_hole_rows.hpp"
#include "importing/select/preview.hpp"
#include "importing/select/supernovae.hpp"
#include "importing/select/table_choice.hpp"
#include "io/column_types.hpp"
#include "io/input.hpp"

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

class Converted final : public io::Step {
 public:
  Converted(SourcePointer source, Plan plan, LoadRequest const& request, Notes& notes)
      : Step(std::move(source)),
        plan_(std::move(plan)),
        checks_(plan_, notes),
        seed_(plan_.schema.history.seed_for(request.seed)),
        first_row_(request.first_row) {}

  io::Table read(std::size_t rows) override {
    io::Table given = input().read(rows);
    given.first_row += first_row_;
    Evaluation values(plan_, given, seed_);
    io::Table converted = values.converted();
    if (given.rows() > 0) checks_.check(given, values, converted);
    return converted;
  }

 private:
  Plan const plan_;
  RowChecks checks_;
  std::uint64_t seed_, first_row_;
};

void report_plan(Plan const& plan, Header const& header, Largest const& largest,
                 LoadReport& report) {
  auto const add = [&](Notes const& notes) {
    for (Note const& note : notes) report.notes.push_back(indented(note));
  };
  Notes const unused = unused_notes(plan, header, largest);  // first, as reading may add notes
  auto const is_plain = [&](Parameter p) {
    return plan.is_as_given(p) ||
           (plan.derivation.is_given(p) && plan.input(p).origin == Origin::population);
  };
  if (report.is_thorough || !std::all_of(plan.made.begin(), plan.made.end(), is_plain))
    add(origin_notes(plan));
  if (plan.starts_at_frequency()) {
    add({remark(Code::origin, "{:<11} from {}{}, by the frequency model {}",
                name_of(plan.is_eccentric ? P::a : P::r), name_of(plan.start),
                plan.is_eccentric ? " and e" : "", name_of(plan.frequency_model))});
  }
  auto const frame = frame_note(plan, header);
  if (frame && !std::exchange(report.has_frame, true)) add({*frame});
  add(assumption_notes(plan, header));
  add(unused);
  if (plan.records_model() && !report.frequency_model) {
    report.frequency_model = plan.frequency_model;
    report.provenance.emplace_back("frequency_model", name_of(plan.frequency_model));
  }
  if (plan.cosmology && plan.makes(P::redshift)) {
    report.cosmology = plan.cosmology;
    report.provenance.emplace_back("cosmology", plan.cosmology->description());
  }
}

/// Makes the plan for a table, and applies it. `reopen` may be empty.
Binaries convert_table(SourcePointer source, Header& header, Previewed::Opener const& reopen,
                       LoadRequest const& request, LoadReport& report) {
  auto previewed = std::make_unique<Previewed>(std::move(source), reopen);
  Largest const largest = [&](std::string const& column, double enough) {
    return previewed->largest(column, enough);
  };
  header.first_rows = [&] { return previewed->first_rows(); };
  header.read_waveform_column();
  Plan plan =
      make_plan(header, match_inputs(header, request.user_values, largest), request.conversion);
  auto const trial = [&](Remedy const& remedy) {
    LoadRequest changed = request;
    Options const options = options_of(changed, InputKind::file);
    for (auto const& [name, entry, value] : remedy) {
      for (Option const& option : options) {
        if (option.name == "--" + name)
          option.set(entry.empty() ? value : fmt::format("{}={}", entry, value));
      }
    }
    return make_plan(header, match_inputs(header, changed.user_values, largest),
                     changed.conversion);
  };
  if (plan.obstacle) refuse(plan, header, trial);
  report_plan(plan, header, largest, report);
  previewed->forget_opener();
  header.first_rows = {};
  Schema schema = plan.schema;
  return {std::make_unique<Converted>(std::move(previewed), std::move(plan), request, report.notes),
          std::move(schema)};
}

/// `source`, cut down to its black-hole binaries, and with what follows from its code's columns.
SourcePointer binaries_in(SourcePointer source, Header const& header, LoadRequest const& request,
                          LoadReport& report) {
  if (header.convention == nullptr) return source;
  source =
      selected(std::move(source), *header.convention, request.keeps_neutron_stars, report.notes);
  if (header.convention->added_columns == nullptr) return source;
  return io::changed(std::move(source),
                     [added = header.convention->added_columns](io::Table& chunk) {
                       for (io::Column const& column : added(chunk)) {
                         if (chunk.find(column.name) == nullptr) chunk.columns.push_back(column);
                       }
                     });
}

Binaries from_table(SourcePointer source, LoadRequest const& request, LoadReport& report) {
  Header header(source->name(), source->read(0));
  if (header.convention != nullptr) {
    report.notes.push_back(remark(Code::input, "{}: {}", header.file, header.convention->name));
    source = binaries_in(std::move(source), header, request, report);
    header.columns = source->read(0);
  }
  return convert_table(std::move(source), header, {}, request, report);
}

/// The same rows as writing the population to a file and loading that.
Binaries generate_population(std::uint64_t rows, LoadRequest const& request, LoadReport& report) {
  if (!request.path.empty()) throw io::Error("give either INPUT or {}, not both", Flag("n"));
  if (request.table || !request.encoding.empty()) {
    throw io::Error("{} and {} need an INPUT", Flag("table"), Flag("encoding"));
  }
  LoadRequest first = request, second = request;
  first.user_values.from.reset();
  first.conversion.needs = {};
  first.conversion.is_population = true;
  second.user_values = {{}, {}, {}, request.user_values.from};
  second.first_row = 0;

  auto blank = std::make_unique<BlankRows>(rows);
  Header header(blank->name(), {});
  Binaries population = convert_table(std::move(blank), header, {}, first, report);
  if (!request.user_values.values.empty()) {
    report.notes.insert(report.notes.begin(), remark(Code::input, "{}:", header.file));
  }
  Needs const& needs = request.conversion.needs;
  if (!request.user_values.from && !needs.frequencies && !needs.source_mass) return population;
  return from_table(std::move(population.rows), second, report);
}

Note summary_of(io::Container const& container, Analysis const& analysis, Header const& header,
                std::optional<std::uint64_t> rows) {
  std::string_view const code = header.has_known_location      ? analysis.location->name
                                : header.convention != nullptr ? header.convention->name
                                                               : "a plain table";
  return remark(Code::input, "{}: {} ({}){}{}", header.file, code,
                fmt::format("{}", fmt::join(container.traits, ", ")),
                analysis.label.empty() ? "" : ", table " + analysis.label,
                rows ? fmt::format(", {} row{}", *rows, *rows == 1 ? "" : "s") : "");
}

/// `source`, with what other tables say of its binaries.
SourcePointer with_other_tables(SourcePointer source, io::Container& container,
                                Header const& header, LoadRequest const& request,
                                LoadReport& report) {
  if (header.convention == nullptr) return source;
  Convention const& code = *header.convention;
  std::vector<std::string> const tables = container.tables();
  if (code.join && std::count(tables.begin(), tables.end(), code.join->table) > 0) {
    source = joined(std::move(source), *container.open(std::string(code.join->table)), *code.join,
                    code.key);
  }
  if (!code.supernovae) return source;
  return with_turns(std::move(source), container, *code.supernovae, request.seed, report.notes);
}

/// Text has no place for attributes, so they are shown too.
void note_campaign(Header const& header, LoadReport& report) {
  std::vector<std::string> shown;
  for (auto const& entry : campaign_attributes(header.attributes)) {
    report.provenance.push_back(entry);
    shown.push_back(
        std::visit([&](auto const& value) { return fmt::format("{} = {}", entry.first, value); },
                   entry.second));
  }
  if (shown.empty()) return;
  report.notes.push_back(
      indented(remark(Code::input, fmt::format("attributes, which HDF5 output keeps: {}",
                                               fmt::join(shown, ", ")))));
}

Binaries from_file(LoadRequest const& request, LoadReport& report) {
  auto const is_known = [columns = request.user_values.columns](std::string const& name) {
    auto const is_mapped = [&](auto const& entry) { return entry.second == name; };
    return is_known_name(name) || std::any_of(columns.begin(), columns.end(), is_mapped);
  };
  std::shared_ptr<io::Container> container = request.container;
  if (!container)
    container = io::open_container(request.path,
                                   {request.encoding, is_known, request.needs_types, is_unit});
  if (request.container) container->warnings.clear();  // of another table
  std::string const file = request.path == "-" ? "standard input" : request.path;
  Analysis const analysis = choose_analysis(*container, request.table, file);
  SourcePointer source = analysis.open(*container);
  Header header(source->name(), source->read(0), attributes_of(*container, analysis.parts.front()));
  analysis.read_settings(*container, header);
  if (!container->broken_link.empty()) {
    header.hints.way_to_table =
        fmt::format("has its {} in another file, which cannot be opened: put that beside it",
                    container->broken_link);
  }
  report.provenance.emplace_back("input", file);
  if (!analysis.label.empty()) report.provenance.emplace_back("input_table", analysis.label);

  std::size_t const first_note = report.notes.size();
  report.notes.push_back(summary_of(*container, analysis, header, source->size()));
  auto const add = [&](Note const& note) { report.notes.push_back(indented(note)); };
  if (report.is_thorough) {
    std::vector<std::string> const tables = container->tables();
    if (tables.size() > 1)
      add(remark(Code::input, fmt::format("tables: {}", fmt::join(tables, " "))));
    add(remark(Code::input, "columns: {}", header.columns.names()));
  }
  for (std::string const& text : container->warnings) add(warning(Code::input, text));
  note_campaign(header, report);
  if (analysis.label.find(":Mixed") != std::string::npos) {
    add(warning(Code::input,
                "a mixed analysis may hold samples from several reference frequencies"));
  }

  if (request.needs_types && container->is_untyped()) {
    // Text in our own columns becomes numbers later, and so costs no first pass.
    bool const is_ours = header.has_our_columns && !request.user_values.from &&
                         request.user_values.values.empty() &&
                         request.user_values.columns.empty() && request.user_values.units.empty();
    source =
        io::with_types(std::move(source), *analysis.open(*container),
                       [&](std::string const& name) { return is_ours && is_state_column(name); });
  }
  source = binaries_in(std::move(source), header, request, report);
  source = with_other_tables(std::move(source), *container, header, request, report);
  std::error_code missing;
  Previewed::Opener reopen = [&] { return analysis.open(*container); };
  if (container->is_untyped() && !std::filesystem::is_regular_file(request.path, missing))
    reopen = {};
  header.columns = source->read(0);
  Binaries binaries = convert_table(std::move(source), header, reopen, request, report);
  bool const is_ordinary = container->traits.size() == 1 && analysis.label.empty();
  if (is_ordinary && report.notes.size() == first_note + 1) report.notes.pop_back();
  return binaries;
}

}  // namespace

Binaries load(LoadRequest const& request, LoadReport& report) {
  if (!request.arrays && !request.drawn_rows && request.path.empty()) {
    throw io::Error("INPUT is required: a file, - for standard input, or {} to draw binaries",
                    Flag("n", "N"));
  }
  Binaries binaries =
      request.arrays ? from_table(io::source_of(*request.arrays, "the input"), request, report)
      : request.drawn_rows ? generate_population(*request.drawn_rows, request, report)
                           : from_file(request, report);
  if (request.conversion.is_model_chosen && !report.frequency_model) {
    report.notes.push_back(warning(
        Code::unused_option,
        "the frequency model has no effect, as neither the start nor a target is a frequency; to "
        "start from a column of them, use {}",
        map_flag(P::f_ref, "COLUMN")));
  }
  if (request.conversion.cosmology && !report.cosmology) {
    report.notes.push_back(
        warning(Code::unused_option,
                "{} has no effect, as no redshift is taken from a distance; {} does that",
                Flag("cosmology"), map_flag(P::luminosity_distance, "COLUMN")));
  }
  return binaries;
}

Binaries without_plan(io::Table const& table) {
  Schema schema{"the input", io::slice(table, 0, 0)};
  schema.find_places();
  schema.is_eccentric = schema.has(P::a);
  schema.has_angles = schema.has(P::theta1);
  return {io::source_of(table, schema.file), schema};
}

}  // namespace precessa::drivers
