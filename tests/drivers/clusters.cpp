// The decisions that only a cluster would otherwise put to the test.
#include "device/runtime.hpp"
#include "io/files/checksum.hpp"
#include "io/files/file_system.hpp"
#include "running/pace.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <set>
#include <vector>

namespace precessa {
namespace {

/// The shares of 200 rounds on a made-up clock. `seconds` takes the share and the round's number.
template <class Seconds>
std::vector<std::uint64_t> shares(std::uint64_t least, Seconds const& seconds) {
  drivers::Pace pace(least);
  std::vector<std::uint64_t> all{pace.next_share(0, 0)};
  double now = 0;
  for (int round = 0; round < 199; ++round) {
    now += seconds(static_cast<double>(all.back()), round);
    all.push_back(pace.next_share(all.back(), now));
  }
  return all;
}

TEST_CASE("rounds settle at 20 s where time follows the rows") {
  for (double const cost : {1e-7, 1e-3, 0.5}) {
    auto const last = shares(16, [&](double rows, int) { return cost * rows; }).back();
    CHECK(cost * static_cast<double>(last) == doctest::Approx(20).epsilon(0.05));
  }
}

TEST_CASE("rounds do not shrink where that saves no time") {
  for (double const launch : {21.0, 30.0, 60.0, 600.0}) {
    auto const all = shares(16, [&](double rows, int) { return launch + 1e-4 * rows; });
    CHECK(std::count(all.begin(), all.end(), 1024) > 180);
  }
}

TEST_CASE("a round always fills the threads") {
  auto const all = shares(200'000, [](double rows, int) { return rows; });
  CHECK(*std::min_element(all.begin(), all.end()) == 200'000);
}

TEST_CASE("rounds shrink again when the rows change") {
  auto const seconds = [](double rows, int round) { return round < 50 ? 30 : rows / 10; };
  CHECK(shares(16, seconds).back() == doctest::Approx(200).epsilon(0.05));
}

TEST_CASE("ranks share a file only where that is known to be safe") {
  constexpr std::uint64_t ext4 = 0xEF53, nfs = 0x6969, fuse = 0x65735546, beegfs = 0x19830326,
                          unknown = 0, lustre = 0x0BD00BD0, gpfs = 0x47504653;
  for (std::uint64_t const type : {ext4, nfs, fuse, beegfs, unknown}) {
    CHECK(io::can_share_files({type, 1, 7}, {type, 1, 7}, true));
    CHECK_FALSE(io::can_share_files({type, 1, 7}, {type, 1, 7}, false));
    CHECK_FALSE(io::can_share_files({type, 1, 7}, {type, 2, 7}, true));
  }
  for (std::uint64_t const type : {lustre, gpfs}) {
    CHECK(io::can_share_files({type, 1, 7}, {type, 2, 7}, false));
    CHECK_FALSE(io::can_share_files({type, 1, 7}, {type, 1, 8}, false));
    CHECK_FALSE(io::can_share_files({type, 1, 7}, {nfs, 1, 7}, false));
    CHECK_FALSE(io::can_share_files({nfs, 1, 7}, {type, 1, 7}, false));
  }
  CHECK(io::view_of_folder("not yet made.h5"));
  CHECK_FALSE(io::view_of_folder("no such folder/out.h5"));
}

constexpr std::string_view text = "Checkpoints must outlive the build that wrote them.";

TEST_CASE("the checksum is the same for every build") {
  // From the definition, in Python's integers.
  CHECK(io::checksum(text) == 0xc6dc85ee3ad0f2a0);
}

TEST_CASE("the checksums of parts add up, wherever they are cut") {
  for (std::size_t a = 0; a <= text.size(); ++a) {
    for (std::size_t b = a; b <= text.size(); ++b) {
      REQUIRE(io::checksum(text.substr(0, a), 3) + io::checksum(text.substr(a, b - a), 3 + a) +
                  io::checksum(text.substr(b), 3 + b) ==
              io::checksum(text, 3));
    }
  }
}

TEST_CASE("the checksum tells apart all changes of one or two bits, and a shift") {
  std::set<std::uint64_t> sums{io::checksum(text), io::checksum(text, 8)};
  std::size_t const bits = 8 * text.size();
  for (std::size_t a = 0; a < bits; ++a) {
    for (std::size_t b = a; b < bits; ++b) {
      std::string changed(text);
      for (std::size_t const bit : std::set{a, b}) {
        changed[bit / 8] = static_cast<char>(changed[bit / 8] ^ 1 << bit % 8);
      }
      sums.insert(io::checksum(changed));
    }
  }
  CHECK(sums.size() == 2 + bits * (bits + 1) / 2);
}

TEST_CASE("the processes of a node take its GPUs in turn, with or without MPI") {
  using drivers::gpu_among;
  unsetenv("SLURM_LOCALID");
  CHECK(gpu_among(4, std::nullopt) == 0);
  CHECK_FALSE(gpu_among(0, 1));
  setenv("SLURM_LOCALID", "6", 1);
  CHECK(gpu_among(4, std::nullopt) == 2);
  CHECK(gpu_among(1, std::nullopt) == 0);
  CHECK(gpu_among(4, 5) == 1);
  setenv("MPI_LOCALRANKID", "3", 1);
  CHECK(gpu_among(4, std::nullopt) == 3);
  setenv("MPI_LOCALRANKID", "-1", 1);
  CHECK_THROWS_WITH(gpu_among(4, std::nullopt), "MPI_LOCALRANKID is '-1', which is not a rank");
  setenv("KOKKOS_DEVICE_ID", "2", 1);
  CHECK_FALSE(gpu_among(4, 1));
}

}  // namespace
}  // namespace precessa
