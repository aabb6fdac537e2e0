#include "importing/match/endpoint.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "importing/codes/spellings.hpp"

#include <precessa/math/real.hpp>

namespace precessa::drivers {
namespace {

/// What the number 1 in this unit stands for.
std::optional<Endpoint> one_of(std::string_view unit) {
  if (unit.empty() || unit == total_mass_unit) return Endpoint{Endpoint::Kind::separation, 1};
  for (auto const& [dimension, kind] : {std::pair{Dimension::frequency, Endpoint::Kind::frequency},
                                        std::pair{Dimension::length, Endpoint::Kind::length},
                                        std::pair{Dimension::time, Endpoint::Kind::period}}) {
    if (auto const found = find_unit(unit, dimension)) return Endpoint{kind, found->in_ours};
  }
  return std::nullopt;
}

/// That of the values, for a column.
Endpoint::Kind kind_of(Endpoint const& endpoint) {
  return endpoint.kind == Endpoint::Kind::column ? one_of(endpoint.unit).value_or(Endpoint()).kind
                                                 : endpoint.kind;
}

Endpoint column_from(std::string const& text) {
  std::size_t const colon = text.rfind(':');
  if (colon != std::string::npos && colon + 1 < text.size() && one_of(text.substr(colon + 1))) {
    return {Endpoint::Kind::column, 0, text.substr(0, colon), text.substr(colon + 1)};
  }
  std::string const unit = unit_stated_by({text, {}});
  return {Endpoint::Kind::column, 0, text,
          is_unit(unit)             ? unit
          : is_frequency_name(text) ? "Hz"
                                    : ""};
}

}  // namespace

bool Endpoint::is_frequency() const { return kind_of(*this) == Endpoint::Kind::frequency; }

bool Endpoint::needs_source_mass() const {
  return kind_of(*this) == Endpoint::Kind::length || kind_of(*this) == Endpoint::Kind::period;
}

Endpoint endpoint_from(std::string const& text) {
  std::string const prefix = "column:";
  if (text.rfind(prefix, 0) == 0) return column_from(text.substr(prefix.size()));
  if (io::lower_case(text) == "isco") return {Endpoint::Kind::isco};
  std::size_t const end =
      io::parse_number(text) ? text.size() : text.find_last_of("0123456789.") + 1;
  std::optional<double> const number = io::parse_number(text.substr(0, end));
  std::optional<Endpoint> const one = one_of(io::trimmed(std::string_view(text).substr(end)));
  if (number && one && one->kind == Endpoint::Kind::separation) {
    if (*number > 1) return {Endpoint::Kind::separation, *number};
    throw io::Error("a separation is in units of the total mass and must be above 1, not {}", text);
  }
  if (number && one && *number > 0 && *number * one->value < infinity) {
    return {one->kind, *number * one->value};
  }
  throw io::Error(
      "'{}' is not a separation (10, or 0.1AU), inf, a frequency (20Hz), an orbital period (2d), "
      "isco or column:NAME",
      text);
}

Endpoint resolved_column(Endpoint const& endpoint, io::Column const& column,
                         std::string const& file) {
  std::string const stated = unit_stated_by(column);
  std::string const unit = is_unit(stated) ? stated : endpoint.unit;
  std::optional<Endpoint> one = one_of(unit);
  if (!one) {
    throw io::Error("{}: the column '{}' is in {}, which is no length, period or frequency", file,
                    endpoint.column, unit);
  }
  Endpoint const asked = one_of(endpoint.unit).value_or(*one);
  bool const is_guess = endpoint.unit.empty() || is_frequency_name(endpoint.column);
  if (!is_guess && (asked.kind != one->kind || asked.value != one->value)) {
    throw io::Error("{} says that the column '{}' is in {}, not in {}", file, endpoint.column, unit,
                    endpoint.unit);
  }
  one->column = endpoint.column;
  return *one;
}

}  // namespace precessa::drivers
