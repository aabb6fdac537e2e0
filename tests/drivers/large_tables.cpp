#include "commands/command.hpp"
#include "importing/load.hpp"
#include "io/files/pending_file.hpp"
#include "io/hdf5/hdf5_in_place.hpp"
#include "io/input.hpp"
#include "statistics/reproducible_sum.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <random>

using namespace precessa;

namespace {

constexpr std::uint64_t two_to_32 = std::uint64_t{1} << 32;

/// Eight rows of a population of 2^33, two samples each.
io::Table evolved_rows_from(std::uint64_t first) {
  drivers::LoadReport report;
  auto const command = drivers::table_command("evolve").make();
  command->input.drawn_rows = 2 * two_to_32;
  for (drivers::Option const& option : command->options()) {
    if (option.name == "--to") option.set("10");
    if (option.name == "--samples") option.set("2");
  }
  drivers::StatusLog log;
  auto const rows = command->rows(load(command->request(), report), log, report.notes);
  CHECK(rows->size() == 4 * two_to_32);
  rows->skip(first);
  return rows->read(8);
}

io::Numbers column(io::Table const& table, char const* name) {
  return io::numbers_in(table.find(name)->values);
}

}  // namespace

TEST_CASE("rows past 2^32 have numbers and draws of their own") {
  io::Table const start = evolved_rows_from(0), across = evolved_rows_from(2 * two_to_32 - 4),
                  beyond = evolved_rows_from(2 * two_to_32);
  CHECK(beyond.first_row == 2 * two_to_32);
  CHECK(column(beyond, "binary")[2] == two_to_32 + 1);
  for (char const* name : {"q", "theta1"}) {
    for (std::size_t row = 0; row < 4; ++row) {
      CHECK(column(beyond, name)[row] == column(across, name)[row + 4]);
      CHECK(column(beyond, name)[row] != column(start, name)[row]);
    }
  }
}

TEST_CASE("rows past 2^32 are written in place and read back") {
  // The file is sparse, and is removed.
  io::PendingFile const scratch(std::filesystem::temp_directory_path() / "precessa-large.h5");
  io::Table const rows{{{"x", io::constant(3, 0.25)}, {"y", io::constant(3, 4)}}, two_to_32 + 1};
  auto const offsets =
      io::reserve_hdf5_output(scratch.path(), {io::take(rows, {}), two_to_32 + 4, {}}, "reserve");
  io::RawFile const file(scratch.path(), io::RawFile::Access::update, "write");
  for (auto const& [offset, bytes] : io::placed_bytes(rows, offsets)) file.write(offset, bytes);

  auto const table = io::open_container(scratch.path(), {})->open("");
  table->skip(two_to_32);
  io::Table const found = table->read(10);
  REQUIRE(found.rows() == 4);
  CHECK(column(found, "x")[0] == 0);
  CHECK(column(found, "x")[1] == 0.25);
  CHECK(column(found, "y")[3] == 4);
}

TEST_CASE("a reproducible sum has the same bits in any order and grouping") {
  std::mt19937_64 dice(1);
  for (double const decades : {0.0, 3.0, 40.0, 300.0}) {
    std::vector<double> terms(1000);
    std::uniform_real_distribution<double> exponent(-decades - 0.1, decades);
    for (double& term : terms) term = std::pow(10, exponent(dice));
    std::sort(terms.begin(), terms.end());
    drivers::ReproducibleSum ascending;
    long double expected = 0;
    for (double const term : terms) {
      ascending.add(term);
      expected += term;
    }
    CHECK(std::abs(ascending.value() / expected - 1) < 4e-16);
    for (std::size_t groups = 1; groups < 20; ++groups) {
      std::shuffle(terms.begin(), terms.end(), dice);
      std::vector<drivers::ReproducibleSum> parts(groups);
      for (double const term : terms) parts[dice() % groups].add(term);
      drivers::ReproducibleSum merged;
      for (auto const& part : parts) merged.add(part);
      CHECK(merged.value() == ascending.value());
    }
  }
}

TEST_CASE("a reproducible sum keeps the ends of the range of doubles") {
  for (double const term : {0.0, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308}) {
    drivers::ReproducibleSum sum;
    sum.add(term);
    CHECK(sum.value() == term);
  }
}
