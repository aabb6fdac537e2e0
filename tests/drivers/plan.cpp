// The planner, on headers alone: no file is read, and no row.
#include "importing/advise/advice.hpp"
#include "importing/plan/evaluation.hpp"

#include <doctest/doctest.h>

#include <random>

namespace precessa::drivers {
namespace {

using Strings = std::vector<std::string>;
using Kind = Obstacle::Kind;

std::string const spins = "chi1,chi2,theta1,theta2,deltaphi,";
std::string const posterior = "mass_1,mass_2,a_1,a_2,tilt_1,tilt_2,phi_12,reference_frequency";

Header header_of(std::string const& names) {
  io::Table table;
  for (std::string const& name : split(names, ',')) table.columns.push_back({name, io::Numbers()});
  return {"test", table};
}

/// Each column's largest value is taken to be `largest`.
Plan plan_for(std::string const& names, Strings const& sets = {}, PlanOptions const& options = {},
              double largest = 0.5) {
  UserValues user;
  for (std::string const& text : sets) options_of(user).front().set(text);
  Header const header = header_of(names);
  auto const look = [largest](std::string const&, double) { return largest; };
  return make_plan(header, match_inputs(header, user, look), options);
}

Obstacle obstacle_of(Plan const& plan) {
  REQUIRE(plan.obstacle);
  return plan.obstacle.value_or(Obstacle{});
}

Parameters checked_in(Plan const& plan) {
  Parameters all(plan.checks.size());
  std::transform(plan.checks.begin(), plan.checks.end(), all.begin(),
                 [](CrossCheck const& check) { return check.parameter; });
  return all;
}

TEST_CASE("the table of parameters pairs the holes and the frames") {
  for (Parameter const p : all_parameters()) {
    CAPTURE(name_of(p));
    if (info(p).hole == 1) CHECK(info(of_hole(p, 2)).hole == 2);
    if (info(p).is(trait::detector)) CHECK(name_of(in_source_frame(p)) == name_of(p) + "_source");
    if (!info(p).is(trait::inner)) CHECK(parameter_named(name_of(p)) == p);
  }
}

TEST_CASE("our own columns are only read") {
  Plan const plan = plan_for("q," + spins + "r,id");
  CHECK(!plan.obstacle);
  CHECK(plan.keeps_start);
  for (Operation const& one : plan.operations)
    CHECK(std::holds_alternative<Operation::Read>(one.action));
  CHECK(plan.schema.columns.names() == "q, chi1, chi2, theta1, theta2, deltaphi, r, id");
  CHECK(plan.schema.places.at(P::r) == 6);
}

TEST_CASE("every column has a fate") {
  Plan const plan = plan_for(posterior + ",mass_ratio,luminosity_distance,snr");
  std::vector<Fate> expected(8, Fate::used);
  expected.insert(expected.end(), {Fate::checked, Fate::unused, Fate::unknown});
  CHECK(plan.fates == expected);
  CHECK(plan_for("mass1,mass2,q,s1x,s1y,s1z,s2x,s2y,s2z,r").fates[2] == Fate::ambiguous);
}

TEST_CASE("a copy of a plan converts a row") {
  std::optional<Plan> original =
      plan_for("m1 [kg],m2 [kg],chi1,chi2,cos_theta1,theta2_deg,deltaphi,a [AU],e");
  Plan const plan = *original;
  original.reset();
  constexpr double sun = 1.988409870698051e30;
  io::Table row;
  for (double const x : {30 * sun, 10 * sun, 0.5, 0.5, 0.0, 60.0, 1.0, 0.1, 0.2})
    row.columns.push_back({"", io::constant(1, x)});
  io::Table const converted = Evaluation(plan, row, 0).converted();
  auto const value = [&](Parameter p) {
    return io::numbers_in(converted.columns[plan.schema.places.at(p)].values)[0];
  };
  CHECK(plan.schema.is_eccentric);
  CHECK(value(P::q) == doctest::Approx(1.0 / 3));
  CHECK(value(P::theta1) == doctest::Approx(pi / 2));
  CHECK(value(P::theta2) == doctest::Approx(pi / 3));
  CHECK(value(P::a) == doctest::Approx(0.1 * 149597870.7 / (40 * 1.476625)));
}

TEST_CASE("the frames of the masses") {
  PlanOptions of_source;
  of_source.needs.source_mass = true;
  CHECK(plan_for("q," + spins + "r").frames == MassFrames::none);
  CHECK(plan_for(posterior).frames == MassFrames::detector);
  CHECK(plan_for(posterior + ",redshift", {}, of_source).frames == MassFrames::divided);
  CHECK(plan_for("m1_source,m2_source," + spins + "r").frames == MassFrames::source);
  CHECK(plan_for("m1_source,m2_source,redshift," + spins + "f_ref").frames ==
        MassFrames::redshifted);
  CHECK(plan_for("m1,m2," + spins + "r [km]").frames == MassFrames::alike);
}

TEST_CASE("the values of e decide whether a frequency's orbit is eccentric") {
  CHECK(plan_for(posterior + ",eccentricity", {}, {}, 0.3).is_eccentric);
  CHECK(!plan_for(posterior + ",eccentricity", {}, {}, 0).is_eccentric);
  CHECK(!plan_for(posterior + ",eccentricity", {"e=0"}).is_eccentric);
}

TEST_CASE("obstacles") {
  CHECK(obstacle_of(plan_for("q,chi1,chi2,theta1,theta2")).parameters ==
        Parameters{P::deltaphi, P::r});
  CHECK(obstacle_of(plan_for("m1_source,m2_source," + spins + "f_ref")).parameters ==
        Parameters{P::redshift});
  CHECK(obstacle_of(plan_for(posterior, {"r=100", "f_ref=10"})).kind == Kind::two_starts);
  CHECK(obstacle_of(plan_for("m1,m2," + spins + "sep,e")).kind == Kind::unknown_unit);
  CHECK(obstacle_of(plan_for("q," + spins + "r", {"redshift=1"})).kind == Kind::unused_option);
  CHECK(obstacle_of(plan_for("m1,m2,redshift," + spins + "r [km]")).kind == Kind::no_source_mass);
}

TEST_CASE("no single column makes a table pass for a result of ours") {
  std::string const table = "q," + spins + "r,m1,m2";
  for (char const* const more : {"", ",a_initial", ",r_initial", ",status"}) {
    CHECK(!header_of(table + more).history.is_ours());
    CHECK(checked_in(plan_for(table + more)) == Parameters{P::q});
  }
  CHECK(
      plan_for(table + ",theta1_initial,theta2_initial,deltaphi_initial,r_initial").checks.empty());
}

TEST_CASE("advice has its remedy as values") {
  std::string const names = "primary mass,secondary mass," + spins + "r";
  try {
    refuse(plan_for(names), header_of(names));
  } catch (io::Incomplete const& error) {
    Flag const flag = error.message().remedies().at(0).at(0);
    CHECK(Strings{flag.option, flag.name, flag.value} == Strings{"map", "m1", "primary mass"});
    CHECK(std::string(error.what()).find("--map 'm1=primary mass'") != std::string::npos);
  }
}

TEST_CASE("whatever the header, operations read only earlier ones, and no column is lost") {
  std::mt19937 dice(7);
  int complete = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::set<std::string> names;
    for (std::string const& name : split("q," + spins + "r", ',')) {
      if (dice() % 8 != 0) names.insert(name);
    }
    for (Parameter const p : public_parameters()) {
      if (dice() % 8 == 0) names.insert(name_of(p));
    }
    std::string list = "id";
    for (std::string const& name : names) list += "," + name;
    Plan const plan = plan_for(list);
    if (plan.obstacle) continue;
    ++complete;
    CAPTURE(list);
    for (Slot slot = 0; slot < plan.operations.size(); ++slot) {
      auto const* const step = std::get_if<Operation::Convert>(&plan.operations[slot].action);
      for (std::size_t i = 0; step != nullptr && i < step->count; ++i)
        CHECK(step->arguments[i] < slot);
    }
    std::set<std::size_t> carried;
    std::set<std::string> written;
    for (std::size_t i = 0; i < plan.cells.size(); ++i) {
      if (plan.cells[i].from == Cells::From::input) carried.insert(plan.cells[i].place);
      CHECK(written.insert(plan.schema.columns.columns[i].name).second);
    }
    CHECK(carried.size() == names.size() + 1);
  }
  CHECK(complete > 500);
}

}  // namespace
}  // namespace precessa::drivers
