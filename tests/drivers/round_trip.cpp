// What a GPU would see of a chunk: copies in, kernels, copies out, and nothing after those.
#include "commands/command.hpp"

#include <doctest/doctest.h>
#include <Kokkos_Core.hpp>

#include <regex>
#include <set>

namespace precessa::drivers {
namespace {

namespace tools = Kokkos::Tools::Experimental;
using Cells = std::map<std::string, std::string>;

/// `>` for a copy to the device, `k` for a kernel, `<` for a copy back.
std::string events;
std::multiset<void const*> copied;

void note_copy(Kokkos::Tools::SpaceHandle, char const* to_label, void const* to,
               Kokkos::Tools::SpaceHandle, char const*, void const* from, std::uint64_t) {
  bool const is_inwards = std::string(to_label) == "precessa::column";
  events += is_inwards ? '>' : '<';
  copied.insert(is_inwards ? to : from);
}

io::Table trip_of(std::string const& name, std::map<std::string, double> values,
                  Cells const& options, std::size_t count, bool copies) {
  values.insert({{"q", 0.5}, {"chi1", 0.8}, {"chi2", 0.6}, {"total_mass", 30}});
  io::Table table;
  for (auto const& [column, value] : values)
    table.columns.push_back({column, io::constant(count, value)});
  auto const command = table_command(name).make();
  for (Option const& option : command->options()) {
    if (options.count(option.name) > 0) option.set(options.at(option.name));
  }
  LoadReport report;
  StatusLog log;
  command->input.arrays = table;
  auto const rows = command->rows(load(command->request(), report), log, report.notes);

  events.clear();
  copied.clear();
  always_copies = copies;
  tools::set_begin_deep_copy_callback(note_copy);
  tools::set_begin_parallel_for_callback([](char const* label, std::uint32_t, std::uint64_t*) {
    if (std::regex_search(label, std::regex("::(evolve|describe|cycle|orient)"))) events += 'k';
  });
  io::Table result = rows->read(100'000);
  CHECK(result.rows() >= count);
  tools::set_begin_deep_copy_callback(nullptr);
  tools::set_begin_parallel_for_callback(nullptr);

  CHECK(log.failures() == 0);
  return result;
}

void check_one_trip(std::string const& command, std::map<std::string, double> const& values,
                    Cells const& options) {
  trip_of(command, values, options, 3, true);
  CAPTURE(events);
  CHECK(std::regex_match(events, std::regex(">[>k]*k<+")));
  for (void const* column : copied) CHECK(copied.count(column) == 1);
}

TEST_CASE("a chunk goes to the device once and comes back once") {
  using Values = std::map<std::string, double>;
  Values const posterior{{"theta1", 1}, {"theta2", 2}, {"deltaphi", 0.5}, {"f_ref", 20}};
  Values const eccentric{{"chieff", 0.1}, {"kappa_tilde", 0.3}, {"a", 80}, {"e", 0.2}};
  for (char const* const method : {"exact", "rk45", "orbit", "hybrid"}) {
    CAPTURE(method);
    for (Values const& start : {posterior, eccentric}) {
      check_one_trip(
          "evolve", start,
          {{"--to", "50,15Hz"}, {"--method", method}, {"--columns", "all,t,time_to_merger_years"}});
    }
  }
  check_one_trip("evolve", posterior,
                 {{"--to", "inf"},
                  {"--method", "hybrid"},
                  {"--model", "lvk"},
                  {"--pesummary-names", ""},
                  {"--add-frequency", ""}});
  check_one_trip("evolve", posterior, {{"--to", "50,inf"}, {"--method", "accelerated"}});
  check_one_trip("describe", eccentric, {{"--columns", "all,time_to_merger_years"}});
  check_one_trip("cycle", eccentric, {{"--vectors", ""}});
}

TEST_CASE("a large chunk goes in parts, each copied back while the next computes") {
  std::map<std::string, double> const start{{"chieff", 0.1}, {"kappa_tilde", 0.3}, {"r", 14}};
  for (char const* const method : {"exact", "orbit"}) {
    Cells const options{
        {"--to", "13,12,11"}, {"--method", method}, {"--columns", "remnant_kick,t"}};
    io::Table const whole = trip_of("evolve", start, options, 4099, false);
    io::Table const in_parts = trip_of("evolve", start, options, 4099, true);
    CAPTURE(events);
    CHECK(std::regex_match(events, std::regex(">+k+>+k+<+>+k+<+")));
    for (char const* const name : {"theta1", "theta2_initial", "remnant_kick", "t"}) {
      io::Numbers const expected = io::numbers_in(whole.find(name)->values);
      io::Numbers const found = io::numbers_in(in_parts.find(name)->values);
      CHECK(std::equal(found.begin(), found.end(), expected.begin(), expected.end()));
    }
  }
}

}  // namespace
}  // namespace precessa::drivers
