#include "pipeline/where.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"
#include "io/parallel.hpp"
#include "pipeline/state.hpp"

#include <precessa/frequency.hpp>

namespace precessa::pipeline {
namespace {

io::Numbers separations_at_frequency(double frequency, io::Table const& chunk,
                                     std::string const& file) {
  io::Numbers const mass =
      required_numbers(chunk, "total_mass", file, "A frequency needs it, in solar masses.");
  io::Numbers const q = required_numbers(chunk, "q", file, "");
  io::Numbers r(chunk.rows());
  io::for_each_block(r.size(), [&](io::Block const& block) {
    for (std::size_t i = block.begin; i < block.end; ++i) {
      double const v = speed_at_frequency(frequency, mass[i]);
      r[i] = v > 0 && v < 1 ? separation_at_speed(v, q[i]) : not_a_number;
    }
  });
  return r;
}

}  // namespace

Where where_from(std::string const& text) {
  std::string const prefix = "column:";
  if (text.rfind(prefix, 0) == 0) return {Where::Kind::column, 0, text.substr(prefix.size())};
  if (auto const r = io::parse_number(text)) {
    if (*r > 1) return {Where::Kind::separation, *r};
    throw io::Error("a separation is in units of the total mass and must be above 1, not {}", text);
  }
  std::size_t const unit = std::min(text.rfind("Hz"), text.rfind("hz"));
  if (unit != std::string::npos && unit + 2 == text.size()) {
    double const frequency = io::parse_number(text.substr(0, unit)).value_or(0);
    if (frequency > 0 && frequency < infinity) return {Where::Kind::frequency, frequency};
  }
  throw io::Error("'{}' is not a separation (10), inf, a frequency (20Hz) or column:NAME", text);
}

io::Numbers separations_at(Where const& where, io::Table const& chunk, std::string const& file) {
  if (where.kind == Where::Kind::column) return required_numbers(chunk, where.column, file, "");
  if (where.kind == Where::Kind::frequency)
    return separations_at_frequency(where.value, chunk, file);
  return io::constant(chunk.rows(), where.value);
}

}  // namespace precessa::pipeline
