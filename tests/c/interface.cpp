// The promises of precessa.h. .ci/checks/50-c-and-fortran compares its numbers with the program's.
#include <precessa.h>
#include <precessa/quantities.hpp>

#include <doctest/doctest.h>

#include <cfenv>
#include <string>
#include <thread>
#include <vector>

namespace precessa {
namespace {

constexpr precessa_binary binary{0.5, 0.8, 0.6, 1, 2, 0.5, 40, 0, 0, 0, 0, 0, 0, {}};
constexpr precessa_target to_10{10, 0};
constexpr precessa_pair pair{3, 2, {0.1, 0.2, 0.3}, {0.5, 0, 0}, {0, 1, 0}, 200, 0, {}, {}, {}};
constexpr precessa_units units{1, 1};

// Callers that were compiled against an earlier version rely on these.
static_assert(sizeof(precessa_options) == 128 && sizeof(precessa_binary) == 128 &&
              sizeof(precessa_pair) == 192 && sizeof(precessa_remnant) == 128 &&
              sizeof(precessa_arrival) == 192);

TEST_CASE("the statuses and the quantities are the core's") {
  int code = 0;
  for (StatusInfo const& status : status_table) {
    CHECK(precessa_status_named(status.name) == code);
    CHECK(std::string(precessa_status_meaning(code)) == status.meaning);
    CHECK(std::string(status.meaning).size() < 400);  // the lengths in precessa.f90
    CHECK(std::string(status.name).size() < 40);
    CHECK(precessa_is_failure(code++) == int(status.is_failure));
  }
  for (int const other : {code, -1, -2}) CHECK(precessa_is_failure(other) == 1);
  CHECK(std::string(precessa_status_name(precessa_status_named("fine"))) == "bad_call");
  CHECK(precessa_quantity_named("f_gw") == int(Quantity::f_gw));
  CHECK(precessa_quantity_named("chief") == -1);
  CHECK(precessa_quantity_named(nullptr) == -1);
}

TEST_CASE("options that would be ignored or cannot work are refused, with their cause") {
  auto const check = [](std::string const& word, precessa_options const& options) {
    REQUIRE(precessa_options_problem(&options) != nullptr);
    CHECK(std::string(precessa_options_problem(&options)).find(word) != std::string::npos);
    precessa_arrival arrival{};
    precessa_remnant remnant{};
    CHECK(precessa_evolve(&binary, &to_10, &options, 0, &arrival) == PRECESSA_BAD_CALL);
    CHECK(precessa_merge(&pair, &units, &options, 0, &remnant) == PRECESSA_BAD_CALL);
    CHECK(std::isnan(arrival.binary.theta1));
    CHECK(std::isnan(remnant.kick[0]));
  };
  CHECK(precessa_options_problem(nullptr) == nullptr);
  check("method", {0, 5, 0, 0, 0, 0, {}});
  check("model", {0, PRECESSA_HYBRID, 9, 0, 0, 0, {}});
  check("model", {0, PRECESSA_EXACT, PRECESSA_MODEL_LVK, 0, 0, 0, {}});
  check("tolerance", {0, PRECESSA_EXACT, 0, 1e-3, 0, 0, {}});
  check("tolerance", {0, PRECESSA_ORBIT, 0, not_a_number, 0, 0, {}});
  check("switch", {0, PRECESSA_ORBIT, 0, 0, 100, 0, {}});
  check("switch", {0, PRECESSA_HYBRID, 0, 0, 0.5, 0, {}});
  check("plunge", {0, 0, 0, 0, 0, -1, {}});
  check("zeros", {0, 0, 0, 0, 0, 0, {0, 1}});
}

TEST_CASE("null pointers and ambiguous input are bad calls") {
  precessa_remnant remnant;
  precessa_arrival arrival;
  precessa_pair twice = pair, dirty = pair;
  twice.velocity[0] = dirty.reserved[4] = 1;
  precessa_units const none{};
  precessa_target const both{10, 20};
  int const unknown = -1;
  double value = 0;
  for (int const status : {precessa_merge(nullptr, &units, nullptr, 0, &remnant),
                           precessa_merge(&pair, nullptr, nullptr, 0, &remnant),
                           precessa_merge(&pair, &units, nullptr, 0, nullptr),
                           precessa_merge(&pair, &none, nullptr, 0, &remnant),
                           precessa_merge(&twice, &units, nullptr, 0, &remnant),
                           precessa_merge(&dirty, &units, nullptr, 0, &remnant),
                           precessa_evolve(nullptr, &to_10, nullptr, 0, &arrival),
                           precessa_evolve(&binary, nullptr, nullptr, 0, &arrival),
                           precessa_evolve(&binary, &both, nullptr, 0, &arrival),
                           precessa_evolve(&binary, &to_10, nullptr, 0, nullptr),
                           precessa_describe(nullptr, 0, nullptr, nullptr, 0, nullptr),
                           precessa_describe(&binary, 1, nullptr, nullptr, 0, &value),
                           precessa_describe(&binary, 1, &unknown, nullptr, 0, &value)}) {
    CHECK(status == PRECESSA_BAD_CALL);
  }
  CHECK(std::isnan(value));
  CHECK(precessa_merge_many(0, nullptr, &units, nullptr, 0, nullptr) == 0);
}

TEST_CASE("a start at a frequency says what it lacks") {
  precessa_binary start = binary;
  start.a = 0, start.frequency = 20;
  precessa_arrival arrival;
  CHECK(precessa_evolve(&start, &to_10, nullptr, 0, &arrival) == int(Status::bad_total_mass));
  start.total_mass = 1e6;
  CHECK(precessa_describe(&start, 0, nullptr, nullptr, 0, nullptr) == int(Status::bad_frequency));
}

TEST_CASE("the quantities at the ISCO are PESummary's") {
  // The first row of reference/pesummary_forward.csv.
  constexpr double m1 = 15.641426157602432, m2 = 6.59386636013924;
  precessa_binary start{m2 / m1,
                        0.2830197392775316,
                        0.831978840928339,
                        0.94525715188045,
                        1.7969456375544812,
                        2.714562110073054,
                        0,
                        0,
                        0,
                        50,
                        m1 + m2,
                        0,
                        0,
                        {}};
  int const wanted[] = {precessa_quantity_named("final_spin"),
                        precessa_quantity_named("final_mass")};
  double values[2], unevolved[2];
  CHECK(precessa_is_failure(precessa_describe_at_isco(&start, 2, wanted, nullptr, 0, values)) == 0);
  CHECK(values[0] == doctest::Approx(0.6507493036457194).epsilon(1e-5));
  CHECK(values[1] == doctest::Approx(21.418013102605247).epsilon(1e-5));

  start.lambda2 = 400;  // the fit for a star takes the spins as they are
  precessa_describe_at_isco(&start, 2, wanted, nullptr, 0, values);
  precessa_describe(&start, 2, wanted, nullptr, 0, unevolved);
  CHECK(values[0] == unevolved[0]);
}

TEST_CASE("an eccentric start at a frequency is where a target at that frequency ends") {
  precessa_binary start = binary;
  start.a = 0, start.e = 0.3, start.frequency = 5, start.total_mass = 40;
  precessa_target const same{0, 5};
  precessa_arrival arrival;
  CHECK(precessa_evolve(&start, &same, nullptr, 0, &arrival) == PRECESSA_OK);
  CHECK(arrival.binary.e == doctest::Approx(0.3).epsilon(1e-9));
  // Kepler's third law, to the post-Newtonian terms.
  CHECK(arrival.binary.a ==
        doctest::Approx(std::pow(pi * 40 * 4.925491e-6 * 5, -2.0 / 3)).epsilon(0.1));
}

TEST_CASE("the notes on an inspiral's timing") {
  auto const note = [](double r, precessa_target const& target) {
    precessa_binary start = binary;
    start.a = r, start.total_mass = 40;
    precessa_arrival arrival;
    precessa_evolve(&start, &target, nullptr, 0, &arrival);
    return std::string(precessa_status_name(precessa_timing_note(&start, &arrival)));
  };
  CHECK(note(100, {0, 20}) == "ok");
  CHECK(note(15, {0, 5}) == "past_target");
  CHECK(note(15, {100, 0}) == "ok");
  CHECK(note(1e7, to_10) == "longer_than_universe");
}

TEST_CASE("a spinning neutron star is never taken for a black hole") {
  precessa_binary start = binary;
  start.lambda2 = 400;
  precessa_arrival of_star, of_hole;
  CHECK(precessa_evolve(&start, &to_10, nullptr, 0, &of_star) == int(Status::spinning_star));
  precessa_options const options{0, PRECESSA_ORBIT, PRECESSA_MODEL_PESUMMARY, 0, 0, 0, {}};
  precessa_target const to_20{20, 0};
  CHECK(precessa_evolve(&start, &to_20, &options, 0, &of_star) == PRECESSA_OK);
  CHECK(precessa_evolve(&binary, &to_20, &options, 0, &of_hole) == PRECESSA_OK);
  CHECK(of_star.binary.theta2 != of_hole.binary.theta2);
}

TEST_CASE("an array, and threads that take its rows one by one, give the same") {
  constexpr std::size_t count = 400, first = 1000, threads = 4;
  std::vector<precessa_pair> pairs(count, pair);
  pairs[7].m1 = -1;
  std::vector<precessa_remnant> together(count), apart(count);
  CHECK(precessa_merge_many(count, pairs.data(), &units, nullptr, first, together.data()) == 1);
  std::vector<std::thread> workers(threads);
  for (std::size_t t = 0; t < threads; ++t) {
    workers[t] = std::thread([&, t] {
      for (std::size_t i = t; i < count; i += threads) {
        precessa_merge(&pairs[i], &units, nullptr, first + i, &apart[i]);
      }
    });
  }
  for (std::thread& worker : workers) worker.join();
  for (std::size_t i = 0; i < count; ++i) {
    CHECK((i == 7 || together[i].kick[0] == apart[i].kick[0]));
  }
  CHECK(together[0].kick[0] != together[1].kick[0]);
}

TEST_CASE("the caller's floating-point environment neither matters nor changes") {
  precessa_target const far{infinity, 0};
  precessa_arrival usual, rounded_up;
  precessa_evolve(&binary, &far, nullptr, 0, &usual);
  std::feclearexcept(FE_ALL_EXCEPT);
  std::fesetround(FE_UPWARD);
  precessa_evolve(&binary, &far, nullptr, 0, &rounded_up);
  int const flags = std::fetestexcept(FE_ALL_EXCEPT), rounding = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(flags == 0);
  CHECK(rounding == FE_UPWARD);
  CHECK(rounded_up.binary.theta1 == usual.binary.theta1);
}

}  // namespace
}  // namespace precessa
