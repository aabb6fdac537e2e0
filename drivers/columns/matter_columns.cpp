#include "columns/matter_columns.hpp"

#include "columns/state_columns.hpp"
#include "io/parallel.hpp"

namespace precessa::drivers {
namespace {

io::Numbers lambdas_of(io::Table const& chunk, std::string const& body) {
  io::Numbers lambda = optional_numbers(chunk, "lambda_" + body);
  io::Numbers const is_star = optional_numbers(chunk, "is_neutron_star_" + body);
  if (is_star.size() == 0) return lambda;
  return io::tabulate(is_star.size(), [&](std::size_t row) {
    double const given = number_or_zero(lambda, row);
    return given == 0 && is_star[row] != 0 ? not_a_number : given;
  });
}

}  // namespace

Matter<io::Numbers> matter_in(io::Table const& chunk) {
  return {lambdas_of(chunk, "1"), lambdas_of(chunk, "2"), optional_numbers(chunk, "quadrupole_1"),
          optional_numbers(chunk, "quadrupole_2")};
}

bool has_matter_columns(io::Table const& table) {
  for (char const* const stem : {"lambda_", "is_neutron_star_", "quadrupole_"}) {
    for (char const* const body : {"1", "2"}) {
      if (table.find(std::string(stem) + body) != nullptr) return true;
    }
  }
  return false;
}

bool has_matter(Matter<io::Numbers> const& m) {
  return m.lambda1.size() + m.lambda2.size() + m.quadrupole1.size() + m.quadrupole2.size() > 0;
}

Matter<double> matter_of_row(Matter<io::Numbers> const& m, std::size_t row) {
  return {number_or_zero(m.lambda1, row), number_or_zero(m.lambda2, row),
          number_or_zero(m.quadrupole1, row), number_or_zero(m.quadrupole2, row)};
}

}  // namespace precessa::drivers
