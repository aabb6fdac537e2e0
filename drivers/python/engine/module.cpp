// precessa._engine. Its interface is described in _engine.pyi.
#include "base/parallel.hpp"
#include "device/runtime.hpp"
#include "python/engine/drop_in.hpp"
#include "python/engine/formula.hpp"
#include "python/engine/keywords.hpp"
#include "python/engine/run.hpp"

#include <precessa/precession.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace precessa::python {
namespace {

namespace nb = nanobind;

template <class T, int rank>
using Contiguous = nb::ndarray<T, nb::ndim<rank>, nb::c_contig, nb::device::cpu>;

/// Shares the memory of a NumPy array of `T`, and keeps it alive. No step writes to its input.
template <class T>
std::optional<io::Values> borrowed(nb::handle cells) {
  Contiguous<T const, 1> array;
  if (!nb::try_cast(cells, array, false)) return {};
  auto const owner = std::make_shared<Contiguous<T const, 1>>(array);
  return io::Array<T>(std::shared_ptr<T[]>(owner, const_cast<T*>(array.data())), array.size());
}

io::Values values_of(nb::handle cells) {
  if (nb::isinstance<nb::float_>(cells)) return io::constant(1, nb::cast<double>(cells));
  if (auto values = borrowed<double>(cells)) return *values;
  if (auto values = borrowed<std::int64_t>(cells)) return *values;
  if (auto values = borrowed<std::uint64_t>(cells)) return *values;
  return io::text_of(nb::cast<std::vector<std::string>>(cells));
}

io::Numbers numbers_of(nb::handle cells) {
  return cells.is_none() ? io::Numbers() : io::numbers_in(values_of(cells));
}

using Units = std::map<std::string, std::string>;

/// The key None is for a column that only travels with its rows.
io::Table table_of(nb::dict const& columns, Units units) {
  io::Table table;
  for (auto const [name, cells] : columns) {
    std::string const text = name.is_none() ? "" : nb::cast<std::string>(name);
    table.columns.push_back({text, values_of(cells), units[text], name.is_none()});
  }
  return table;
}

/// `Cell` is const if the caller must not write to it.
template <class Cell, class T>
nb::object lent(io::Array<T> const& values) {
  nb::capsule const owner(new io::Array<T>(values),
                          [](void* copy) noexcept { delete static_cast<io::Array<T>*>(copy); });
  return nb::cast(nb::ndarray<nb::numpy, Cell>(values.data(), {values.size()}, owner));
}

nb::object string_of(std::string_view text) {
  auto const size = static_cast<Py_ssize_t>(text.size());
  PyObject* const string = PyUnicode_DecodeUTF8(text.data(), size, "backslashreplace");
  if (string == nullptr) throw nb::python_error();
  return nb::steal(string);
}

template <class Strings>
nb::object list_of(Strings const& strings) {
  nb::list list;
  for (std::string_view const text : strings) list.append(string_of(text));
  return list;
}

nb::dict result_of(Run& run) {
  io::Table table;
  {
    nb::gil_scoped_release const others_may_run;
    table = run.result();
  }
  io::Overloaded const in_numpy{
      [](io::Text const& text) { return list_of(text.cells); },
      [](io::Labels const& labels) -> nb::object {
        std::vector<std::string_view> words(labels.names.size());  // only those that occur
        for (std::uint8_t const code : labels.codes) words[code] = labels.names[code];
        while (words.size() > 1 && words.back().empty()) words.pop_back();
        return nb::make_tuple(lent<std::uint8_t>(labels.codes), list_of(words));
      },
      [&](auto const& numbers) {
        using T = typename std::decay_t<decltype(numbers)>::value_type;
        return run.is_of_input(numbers.data()) ? lent<T const>(numbers) : lent<T>(numbers);
      }};
  nb::dict columns;
  for (io::Column const& column : table.columns) {
    columns[column.is_internal ? nb::none() : string_of(column.name)] =
        std::visit(in_numpy, column.values);
  }
  return columns;
}

nb::list notes_of(Run const& run) {
#define PRECESSA_X(name) #name,
  constexpr char const* codes[] = {PRECESSA_NOTE_CODES(PRECESSA_X)};
#undef PRECESSA_X
  nb::list notes;
  for (drivers::Note const& note : run.report.notes) {
    nb::list remedies;
    for (drivers::Remedy const& remedy : note.message.remedies()) {
      nb::list flags;
      for (auto const& [option, name, value] : remedy)
        flags.append(nb::make_tuple(keyword_of(option), string_of(name), string_of(value)));
      remedies.append(flags);
    }
    notes.append(nb::make_tuple(
        string_of(in_python(note.message, run.is_of_arrays())), note.is_warning(), note.is_indented,
        codes[static_cast<int>(note.code)], string_of(note.column), remedies));
  }
  return notes;
}

void make_inspirals(drivers::Inspirals* made, std::string const& name, nb::handle targets,
                    std::size_t stops, nb::handle phase, nb::handle switch_at,
                    std::optional<double> tolerance, std::optional<std::pair<unsigned, bool>> terms,
                    bool vectors) {
  drivers::MethodRequest request{drivers::method_named(name), {{}, tolerance}};
  if (terms) request.options.terms = {terms->first, terms->second};
  AnyMethod method = request.method();
  auto* const orbit = std::get_if<OrbitAveraged>(&method);
  if (orbit != nullptr) orbit->follows_vectors = vectors;
  new (made) drivers::Inspirals{method, {numbers_of(targets)}, orbit != nullptr,
                                stops,  numbers_of(phase),     numbers_of(switch_at)};
}

/// Returns how many cases have NaN in the result, though none in the arguments.
std::size_t evaluate_all(Formula const& formula, Contiguous<double const, 2> const& inputs,
                         Contiguous<double, 2> const& outputs) {
  constexpr std::size_t between_signals = 16384;
  std::size_t const cases = inputs.shape(1);
  if (inputs.shape(0) != formula.inputs || outputs.shape(0) != formula.outputs ||
      outputs.shape(1) != cases) {
    throw nb::type_error("the arrays do not fit the formula");
  }
  std::vector<double> in(formula.inputs), out(formula.outputs);
  auto const has_nan = [](std::vector<double> const& numbers) {
    return std::any_of(numbers.begin(), numbers.end(), [](double x) { return std::isnan(x); });
  };
  std::size_t undefined = 0;
  for (std::size_t first = 0; first < cases; first += between_signals) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    nb::gil_scoped_release const others_may_run;
    for (std::size_t i = first; i < std::min(cases, first + between_signals); ++i) {
      for (std::size_t k = 0; k < in.size(); ++k) in[k] = inputs(k, i);
      if (has_nan(in)) {
        std::fill(out.begin(), out.end(), not_a_number);
      } else {
        formula.evaluate(in.data(), out.data());
        if (has_nan(out)) ++undefined;
      }
      for (std::size_t k = 0; k < out.size(); ++k) outputs(k, i) = out[k];
    }
  }
  return undefined;
}

void bind_runs(nb::module_& module) {
  using drivers::Option;
  using namespace nb::literals;
  nb::class_<Option>(module, "Option")
      .def_prop_ro("keyword", [](Option const& option) { return keyword_of(option.name); })
      .def_prop_ro("help", [](Option const& option) { return in_python(option.help); })
      .def_ro("value", &Option::value)
      .def_prop_ro("is_repeatable",
                   [](Option const& o) { return o.use == Option::Use::repeatable; });

  nb::class_<drivers::Inspirals>(module, "Inspirals")
      .def("__init__", &make_inspirals, "method"_a, "targets"_a, "stops"_a = 1,
           "phase"_a = nb::none(), "switch"_a = nb::none(), "tolerance"_a = nb::none(),
           "terms"_a = nb::none(), "vectors"_a = false);

  nb::class_<Run>(module, "Run")
      .def(
          "__init__",
          [](Run* run, std::string const& command, std::optional<nb::dict> const& columns,
             Units const& units) {
            new (run)
                Run(command, columns ? std::optional(table_of(*columns, units)) : std::nullopt);
          },
          "command"_a, "columns"_a.none(), "units"_a = Units())
      .def_static(
          "of_batch",
          [](nb::dict const& binaries, std::vector<std::string> const& quantities,
             std::optional<drivers::Inspirals> const& inspirals) {
            return new Run(std::make_unique<DropIn>(quantities, inspirals), table_of(binaries, {}));
          },
          "binaries"_a, "quantities"_a, "inspirals"_a.none())
      .def("options", &Run::options, nb::rv_policy::copy)
      .def("set",
           [](Run const& run, std::size_t place, nb::bytes const& text) {
             run.options().at(place).set({text.c_str(), text.size()});
           })
      .def("result", &result_of)
      .def("interrupt", &Run::interrupt)
      .def("failures", [](Run const& run) { return run.log.failures(); })
      .def("first_failures",
           [](Run const& run) {
             nb::list lines;
             for (auto const& message : run.log.first_failures())
               lines.append(string_of(in_python(message, run.is_of_arrays())));
             return lines;
           })
      .def("references", [](Run const& run) { return list_of(run.references); })
      .def("notes", &notes_of);
}

void bind_facts(nb::module_& module) {
  using namespace drivers;
  module.attr("version") = version();
  module.def("build_facts", &build_facts);
  module.def("is_known_name", &is_known_name);
  nb::list commands, columns, parameters, pure_numbers, starts, statuses;
  for (CommandInfo const& command : table_commands()) commands.append(command.name);
  auto lists = offered_columns();
  lists.insert(lists.begin(), {"", state_columns()});
  for (auto const& list : lists) {
    for (auto const& [name, unit, meaning] : list.second)
      columns.append(nb::make_tuple(name, unit, meaning));
  }
  for (Parameter const p : public_parameters()) {
    parameters.append(name_of(p));
    if (info(p).dimension == Dimension::number) pure_numbers.append(name_of(p));
    if (info(p).role == Role::start) starts.append(name_of(p));
  }
  for (StatusInfo const& status : status_table) {
    statuses.append(nb::make_tuple(status.name, status.is_failure,
                                   in_python(explanation_of(Status(&status - status_table)))));
  }
  module.attr("commands") = commands;
  module.attr("columns") = columns;
  module.attr("parameters") = parameters;
  module.attr("pure_numbers") = pure_numbers;
  module.attr("starts") = starts;
  module.attr("statuses") = statuses;
  module.attr("morphologies") = list_of(morphology_names);
}

void raise_value_error(std::exception_ptr const& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (io::Error const& error) {
    PyErr_SetObject(PyExc_ValueError, string_of(in_python(error.message())).ptr());
  }
}

}  // namespace
}  // namespace precessa::python

NB_MODULE(_engine, module) {  // NOLINT: the macro's own code
  using namespace precessa;
  using namespace precessa::python;
  nb::set_leak_warnings(false);  // an interrupted run may outlive the interpreter
  nb::register_exception_translator(raise_value_error);
  bind_runs(module);
  bind_facts(module);
  module.attr("takes_any_thread") = drivers::takes_any_thread();
  // It is never finalised: that would have to be on its own thread, which a fork leaves behind.
  module.def(
      "start",
      [](std::optional<int> threads) {
        [[maybe_unused]] static auto const* const runtime = new drivers::Runtime(threads);
        return io::host_threads();
      },
      nb::arg("threads").none());

  define_geometry();
  define_cycles();
  define_radiation();
  define_version1();
  nb::class_<Formula>(module, "Formula")
      .def_ro("outputs", &Formula::outputs)
      .def("evaluate", &evaluate_all, nb::arg("inputs").noconvert(),
           nb::arg("outputs").noconvert());
  nb::dict by_name;
  for (auto const& [name, formula] : formulas()) by_name[name.c_str()] = formula;
  module.attr("formulas") = by_name;
}
