// precessa._engine. Its interface is described in _engine.pyi.
#include "columns/quantity_columns.hpp"
#include "importing/parameter_sources.hpp"
#include "importing/parameters.hpp"
#include "io/error.hpp"
#include "python/engine/formula.hpp"
#include "python/engine/run.hpp"
#include "running/runtime.hpp"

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
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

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
  if (auto values = borrowed<double>(cells)) return *values;
  if (auto values = borrowed<std::int64_t>(cells)) return *values;
  if (auto values = borrowed<std::uint64_t>(cells)) return *values;
  return io::text_of(nb::cast<std::vector<std::string>>(cells));
}

using Units = std::map<std::string, std::string>;

std::optional<io::Table> table_of(std::optional<nb::dict> const& columns, Units units) {
  if (!columns) return {};
  io::Table table;
  for (auto const [name, cells] : *columns) {
    auto const text = nb::cast<std::string>(name);
    table.columns.push_back({text, values_of(cells), units[text]});
  }
  return table;
}

template <class T>
nb::object lent(io::Array<T> const& values) {
  nb::capsule const owner(new io::Array<T>(values),
                          [](void* copy) noexcept { delete static_cast<io::Array<T>*>(copy); });
  return nb::cast(nb::ndarray<nb::numpy, T>(values.data(), {values.size()}, owner));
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

nb::dict read(Run& run, std::size_t rows) {
  io::Table chunk;
  {
    nb::gil_scoped_release const others_may_run;
    chunk = run.read(rows);
  }
  nb::dict columns;
  for (io::Column const& column : chunk.columns) {
    columns[string_of(column.name)] =
        std::visit(io::Overloaded{[](io::Text const& text) { return list_of(text.cells); },
                                  [](io::Labels const& labels) -> nb::object {
                                    return nb::make_tuple(lent(labels.codes), labels.names);
                                  },
                                  [](auto const& numbers) { return lent(numbers); }},
                   column.values);
  }
  return columns;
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
  nb::class_<Option>(module, "Option")
      .def_ro("name", &Option::name)
      .def_ro("help", &Option::help)
      .def_ro("value", &Option::value)
      .def_prop_ro("is_flag", [](Option const& option) { return option.value.empty(); })
      .def_prop_ro("is_repeatable",
                   [](Option const& o) { return o.use == Option::Use::repeatable; })
      .def("set", [](Option const& option, nb::bytes const& text) {
        option.set({text.c_str(), text.size()});
      });
  nb::enum_<Run::Command>(module, "Command")
      .value("evolve", Run::Command::evolve)
      .value("describe", Run::Command::describe)
      .value("cycle", Run::Command::cycle)
      .value("merge", Run::Command::merge)
      .value("posterior", Run::Command::posterior)
      .value("generate", Run::Command::generate)
      .value("read", Run::Command::read);
  nb::class_<Run>(module, "Run")
      .def(
          "__init__",
          [](Run* run, Run::Command command, std::optional<nb::dict> const& columns,
             Units const& units) { new (run) Run(command, table_of(columns, units)); },
          nb::arg("command"), nb::arg("columns").none(), nb::arg("units") = Units())
      .def("options", &Run::options)
      .def("start", &Run::start, WithoutGil())
      .def("read", &read)
      .def("has_ended", &Run::has_ended)
      .def("interrupt", &Run::interrupt)
      .def("close", &Run::close)
      .def("failures", [](Run const& run) { return run.log().failures(); })
      .def("first_failures", [](Run const& run) { return list_of(run.log().first_failures()); })
      .def("references", [](Run const& run) { return list_of(run.references()); })
      .def("notes", [](Run const& run) { return list_of(run.notes()); });
}

void bind_facts(nb::module_& module) {
  module.attr("version") = drivers::version();
  module.def("build_facts", &drivers::build_facts);
  module.def("columns", [] {
    nb::list rows;
    for (auto const& group :
         {drivers::state_columns(), drivers::quantity_columns(), drivers::inspiral_columns()}) {
      for (auto const& [name, unit, meaning] : group)
        rows.append(nb::make_tuple(name, unit, meaning));
    }
    return rows;
  });
  module.def("is_known_name", &drivers::is_known_name);
  nb::list parameters, pure_numbers;
  for (auto const& parameter : drivers::parameters()) {
    parameters.append(parameter.name);
    if (parameter.dimension == drivers::Dimension::number) pure_numbers.append(parameter.name);
  }
  module.attr("pure_numbers") = pure_numbers;
  module.attr("parameters") = parameters;
  nb::list statuses;
  for (StatusInfo const& status : status_table) {
    statuses.append(nb::make_tuple(status.name, status.is_failure, status.meaning));
  }
  module.attr("statuses") = statuses;
  module.attr("morphologies") = list_of(morphology_names);
}

}  // namespace
}  // namespace precessa::python

NB_MODULE(_engine, module) {  // NOLINT: the macro's own code
  using namespace precessa;
  using namespace precessa::python;
  nb::set_leak_warnings(false);  // an interrupted run may outlive the interpreter
  nb::exception<io::Error> const error(module, "Error", PyExc_ValueError);
  bind_runs(module);
  bind_facts(module);
  // It is never finalised: that would have to be on its own thread, which a fork leaves behind.
  module.def(
      "start",
      [](std::optional<int> threads) {
        [[maybe_unused]] static auto const* const runtime = new drivers::Runtime(threads);
      },
      nb::arg("threads").none());

  define_geometry();
  define_cycles();
  define_radiation();
  nb::class_<Formula>(module, "Formula")
      .def_ro("outputs", &Formula::outputs)
      .def("evaluate", &evaluate_all, nb::arg("inputs").noconvert(),
           nb::arg("outputs").noconvert());
  nb::dict by_name;
  for (auto const& [name, formula] : formulas()) by_name[name.c_str()] = formula;
  module.attr("formulas") = by_name;
}
