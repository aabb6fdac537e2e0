// What ranks and resumed runs rely on: skipping rows is the same as reading them.
#include "importing/load.hpp"
#include "io/container.hpp"
#include "io/input.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>

namespace precessa::drivers {
namespace {

using Open = std::function<std::unique_ptr<io::Source>()>;

std::vector<std::string> rest_of(io::Source& source, std::size_t at_once) {
  std::vector<std::string> lines;
  for (io::Table chunk; (chunk = source.read(at_once)).rows() > 0;) {
    for (std::size_t row = 0; row < chunk.rows(); ++row) {
      std::string& line = lines.emplace_back(std::to_string(chunk.first_row + row));
      for (io::Column const& column : chunk.columns) line += "," + cell_text(column.values, row);
    }
  }
  return lines;
}

void check_skipping(Open const& open, std::size_t rows) {
  std::vector<std::string> const all = rest_of(*open(), 100000);
  REQUIRE(all.size() == rows);
  CHECK(open()->size().value_or(rows) == rows);
  for (std::size_t const skipped : {std::size_t{0}, std::size_t{1}, rows / 2 + 1, rows, rows + 5}) {
    CAPTURE(skipped);
    auto const source = open();
    source->skip(skipped);
    auto const first = all.begin() + static_cast<std::ptrdiff_t>(std::min(skipped, rows));
    CHECK(rest_of(*source, 777) == std::vector<std::string>(first, all.end()));
  }
}

/// Four rows a binary, of which the third is its birth; every third binary holds a neutron star.
io::Table history(std::size_t binaries) {
  std::size_t const rows = 4 * binaries;
  io::Numbers const key(rows), type(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    std::size_t const binary = i / 4;
    key[i] = static_cast<double>(binary);
    type[i] = i % 4 >= 2 && binary % 3 != 0 ? 14 : 13;
  }
  io::Table table{{{"bin_num", key}, {"kstar_1", io::constant(rows, 14)}, {"kstar_2", type}}};
  for (char const* const name : {"mass_1", "mass_2", "sep", "bhspin_1", "bhspin_2", "ecc"}) {
    table.columns.push_back({name, io::constant(rows, 0.5)});
  }
  return table;
}

LoadRequest with_draws() {
  LoadRequest request;
  for (char const* const text : {"theta1=isotropic", "theta2=beta:2:5", "deltaphi=isotropic"}) {
    options_of(request.user_values).front().set(text);
  }
  return request;
}

TEST_CASE("a history in memory, cut down to births and given random spins") {
  LoadReport report;
  LoadRequest request = with_draws();
  request.arrays = history(6000);
  check_skipping([&] { return load(request, report).rows; }, 4000);
}

TEST_CASE("a drawn population") {
  LoadReport report;
  LoadRequest request = with_draws();
  request.drawn_rows = 3000;
  check_skipping([&] { return load(request, report).rows; }, 3000);
}

TEST_CASE("a table in parts") {
  check_skipping(
      [] {
        std::vector<std::unique_ptr<io::Source>> parts;
        for (std::size_t const binaries : {100, 0, 300, 1}) {
          parts.push_back(io::source_of(history(binaries), "part"));
        }
        return io::concatenated(std::move(parts));
      },
      1604);
}

TEST_CASE("text with comments, blank lines and line breaks in its cells") {
  std::string const path = std::string(P_tmpdir) + "/precessa-sources-" + std::to_string(getpid());
  {
    std::ofstream file(path);
    file << "a title\nq;name\n";
    for (int i = 0; i < 3000; ++i) file << i << ",5;\"two\nlines\"\n\n# comment\n";
  }
  check_skipping([&] { return io::open_container(path, {})->open(""); }, 3000);
  std::remove(path.c_str());
}

}  // namespace
}  // namespace precessa::drivers
