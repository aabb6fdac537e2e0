#include "pipeline/report.hpp"

#include "pipeline/eccentric.hpp"
#include "pipeline/where.hpp"

#include <precessa/detail/orbit/trajectory.hpp>

#include <algorithm>

namespace precessa::pipeline {
namespace {

std::vector<ColumnInfo> vector_columns() {
  std::vector<ColumnInfo> columns;
  for (auto const& [name, meaning] : {std::pair{"Lhat", "the unit vector along L"},
                                      std::pair{"chi1", "the dimensionless spin of hole 1"},
                                      std::pair{"chi2", "the dimensionless spin of hole 2"}}) {
    for (std::string const axis : {"x", "y", "z"}) {
      columns.push_back(
          {name + ("_" + axis), "1",
           axis + " of " + meaning + ", with z along the starting J (--method orbit)"});
    }
  }
  return columns;
}

bool asks_for(QuantityRequest const& request, std::string const& name) {
  return std::find(request.names.begin(), request.names.end(), name) != request.names.end();
}

io::Numbers merger_times(Snapshot const& here) {
  return io::tabulate(here.binaries.r.size(), [&](std::size_t row) {
    Binary<double> const binary = binary_in(here.binaries, row);
    return validate(binary).is(Status::ok) ? time_to_merger(here.ellipse(row), binary.q)
                                           : not_a_number;
  });
}

StatusCodes failures_of(io::Numbers const& mass) {
  return io::tabulate(mass.size(), [&](std::size_t row) {
    return static_cast<std::uint8_t>(is_mass(mass[row]) ? Status::ok : Status::bad_total_mass);
  });
}

/// Of starts that came from the column f_ref. One that has a separation anyway does not fail.
StatusCodes statuses_of_starts(io::Numbers const& r, io::Table const& chunk,
                               std::string const& file) {
  StatusCodes codes = statuses_of_frequencies(required_numbers(chunk, "f_ref", file, ""),
                                              total_masses(chunk, file));
  for (std::size_t row = 0; row < codes.size(); ++row) {
    if (status_table[codes[row]].is_failure && !std::isnan(r[row]))
      codes[row] = static_cast<std::uint8_t>(Status::ok);
  }
  return codes;
}

io::Numbers in_years(io::Numbers const& time, io::Numbers const& mass) {
  return io::tabulate(time.size(), [&](std::size_t row) {
    return is_mass(mass[row])
               ? time[row] * mass[row] * (solar_mass_in_seconds / julian_year_in_seconds)
               : not_a_number;
  });
}

}  // namespace

std::vector<ColumnInfo> merger_time_columns() {
  return {
      {"time_to_merger", "M", "time until the separation is 0, by Peters' equations"},
      {"time_to_merger_years", "yr",
       "the same in Julian years, in the frame of total_mass: a redshifted mass makes it longer"}};
}

std::vector<ColumnInfo> inspiral_columns() {
  std::vector<ColumnInfo> columns = merger_time_columns();
  columns.push_back({"t", "M",
                     "time since the start, negative outwards; by Peters' equations where the "
                     "precession is averaged"});
  for (ColumnInfo const& component : vector_columns()) columns.push_back(component);
  return columns;
}

std::vector<std::string> names_of(std::vector<ColumnInfo> const& columns) {
  std::vector<std::string> names(columns.size());
  std::transform(columns.begin(), columns.end(), names.begin(),
                 [](ColumnInfo const& column) { return column.name; });
  return names;
}

bool follows_from_state(std::string const& name) {
  static std::vector<std::string> const others = [] {
    std::vector<std::string> names = names_of(vector_columns());
    for (ColumnInfo const& time : merger_time_columns()) names.push_back(time.name);
    names.insert(names.end(), {"f_gw", "azimuth_L", "L_x", "L_y", "L_z", "S1_x", "S1_y", "S1_z",
                               "S2_x", "S2_y", "S2_z"});
    return names;
  }();
  return is_quantity(name) || std::find(others.begin(), others.end(), name) != others.end();
}

Option vectors_option(QuantityRequest& request) {
  return {"--vectors", "", "orbit: add the direction of L and the spins, in a fixed frame",
          [&request](std::string const&) {
            for (std::string const& name : names_of(vector_columns())) {
              if (!asks_for(request, name)) request.names.push_back(name);
            }
          }};
}

bool wants_vectors(QuantityRequest const& request) {
  std::vector<std::string> const names = names_of(vector_columns());
  return std::any_of(names.begin(), names.end(),
                     [&](std::string const& name) { return asks_for(request, name); });
}

Described report(Snapshot const& start, Snapshot const& end, QuantityRequest const& request,
                 kernels::Settings const& settings, io::Table const& chunk,
                 std::string const& file) {
  Described found = describe(end.binaries, request, settings);
  if (end.ellipses) {
    slow_down(found.columns, *end.ellipses);
    note_parabolic(found.status, *end.ellipses);
  }
  auto const add = [&](char const* name, char const* unit, auto const& compute) {
    if (asks_for(request, name)) found.columns.push_back({name, compute(), unit});
  };
  add("t", "M", [&] { return elapsed(start, end); });
  add("time_to_merger", "M", [&] { return merger_times(end); });
  add("time_to_merger_years", "yr",
      [&] { return in_years(merger_times(end), total_masses(chunk, file)); });
  if (request.needs_mass || asks_for(request, "time_to_merger_years")) {
    found.add_cause(failures_of(total_masses(chunk, file)));
  }
  if (chunk.find("f_ref") != nullptr && chunk.find("total_mass") != nullptr && !start.ellipses) {
    found.add_cause(statuses_of_starts(start.binaries.r, chunk, file));
  }
  if (end.vectors) {
    std::vector<ColumnInfo> const components = vector_columns();
    auto next = components.begin();
    for_each_component(
        [&](io::Numbers const& values) {
          ColumnInfo const& component = *next++;
          if (asks_for(request, component.name)) {
            found.columns.push_back({component.name, values, component.unit});
          }
        },
        *end.vectors);
  }
  auto const place = [&](io::Column const& column) {
    return std::find(request.names.begin(), request.names.end(), column.name);
  };
  std::stable_sort(found.columns.begin(), found.columns.end(),
                   [&](io::Column const& a, io::Column const& b) { return place(a) < place(b); });
  return found;
}

}  // namespace precessa::pipeline
