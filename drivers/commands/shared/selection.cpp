#include "commands/shared/selection.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/parallel.hpp"

#include <precessa/status.hpp>

#include <algorithm>
#include <cmath>

namespace precessa::drivers {
namespace {

using Relation = RowCondition::Relation;

Flag const where("where");

/// In this order, so that the worst of several is the largest.
enum class Verdict : std::uint8_t { met, no_value, missed };
using Verdicts = io::Array<Verdict>;

/// Whole numbers, such as a population's seeds, are compared with all their digits.
struct Number {
  double value;
  std::optional<__int128_t> whole{};
};

Number number_of(double value) { return {value}; }
template <class Integer>
Number number_of(Integer value) {
  return {static_cast<double>(value), value};
}

std::optional<Number> number_in(std::string_view text) {
  if (auto const whole = io::parse_integer<std::int64_t>(text)) return number_of(*whole);
  if (auto const whole = io::parse_integer<std::uint64_t>(text)) return number_of(*whole);
  if (auto const number = io::parse_number(text)) return number_of(*number);
  return std::nullopt;
}

std::optional<Number> bound_in(std::string const& text) {
  if (auto const number = number_in(text)) return number;
  if (auto const multiple_of_pi = number_from(text)) return number_of(*multiple_of_pi);
  return std::nullopt;
}

bool is_less(Number const& a, Number const& b) {
  return a.whole && b.whole ? *a.whole < *b.whole : a.value < b.value;
}

bool takes_list(Relation relation) {
  return relation == Relation::equal || relation == Relation::unequal;
}

Verdict verdict(bool is_met) { return is_met ? Verdict::met : Verdict::missed; }

/// The last sign counts, as names may hold one: COMPAS has `Eccentricity<SN`.
RowCondition condition_from(std::string const& text) {
  static constexpr std::pair<std::string_view, Relation> signs[] = {
      {"<=", Relation::at_most}, {">=", Relation::at_least}, {"!=", Relation::unequal},
      {"==", Relation::equal},   {"=", Relation::equal},     {"<", Relation::less},
      {">", Relation::greater}};
  std::size_t const end = text.find_last_of("<>=") + 1;
  for (auto const& [sign, relation] : signs) {
    if (end <= sign.size() || text.compare(end - sign.size(), sign.size(), sign) != 0) continue;
    RowCondition condition{std::string(io::trimmed(text.substr(0, end - sign.size()))), relation,
                           split(text.substr(end), ',')};
    for (std::string const& value : condition.values) {
      std::optional<Number> const bound = bound_in(value);
      if (value.empty() || (bound && std::isnan(bound->value))) {
        throw io::Error("'{}' lacks a value to compare with; NaN meets no condition", text);
      }
      if (!takes_list(relation) && (!bound || condition.values.size() > 1)) {
        throw io::Error("'{}' needs one number after {}, in the unit of the column", text, sign);
      }
    }
    return condition;
  }
  throw io::Error(
      "'{}' is not a column, one of < <= > >= = != and a value, as in 'q<0.5'; a shell needs the "
      "quotes",
      text);
}

/// Judges the cells of one column.
class Judge {
 public:
  explicit Judge(RowCondition const& condition) : condition_(condition) {
    for (std::string const& value : condition.values) {
      if (auto const bound = bound_in(value)) bounds_.push_back(*bound);
    }
  }

  template <class T>
  Verdicts operator()(io::Array<T> const& numbers) const {
    if (bounds_.size() < condition_.values.size()) {
      throw io::Error("{}: the column '{}' holds numbers, not words", where, condition_.column);
    }
    return io::tabulate(numbers.size(), [&](std::size_t i) { return of(number_of(numbers[i])); });
  }

  /// Text may hold numbers, as every column of a text file is carried as text.
  Verdicts operator()(io::Text const& text) const {
    return io::tabulate(text.size(), [&](std::size_t i) {
      std::string_view const cell = io::trimmed(text.cells[i]);
      if (auto const number = number_in(cell)) return of(*number);
      return cell.empty() || !takes_list(condition_.relation) ? Verdict::no_value
                                                              : of_match(is_listed(cell));
    });
  }

  Verdicts operator()(io::Labels const& labels) const {
    if (!takes_list(condition_.relation)) {
      throw io::Error("{}: the column '{}' holds words: use = or !=", where, condition_.column);
    }
    bool const is_status = condition_.column == "status";
    std::vector<std::string> choices = labels.names;
    if (is_status) choices.emplace_back(any_failure);
    try {
      for (std::string const& value : condition_.values) choice_from(value, choices);
    } catch (io::Error const& error) {
      throw io::Error("{}: for {}, {}", where, condition_.column, error.message());
    }
    std::vector<Verdict> by_code;
    by_code.reserve(labels.names.size());
    for (std::string const& name : labels.names) {
      by_code.push_back(
          of_match(is_listed(name) || (is_status && is_listed(any_failure) && has_failed(name))));
    }
    return io::tabulate(labels.size(), [&](std::size_t i) { return by_code[labels.codes[i]]; });
  }

 private:
  static constexpr std::string_view any_failure = "failed";

  static bool has_failed(std::string const& status) {
    return std::any_of(std::begin(status_table), std::end(status_table),
                       [&](StatusInfo const& one) { return one.is_failure && one.name == status; });
  }

  bool is_listed(std::string_view word) const {
    return std::count(condition_.values.begin(), condition_.values.end(), word) > 0;
  }

  Verdict of_match(bool matches) const {
    return verdict(matches == (condition_.relation == Relation::equal));
  }

  Verdict of(Number const& x) const {
    if (std::isnan(x.value)) return Verdict::no_value;
    if (condition_.relation == Relation::less) return verdict(is_less(x, bounds_[0]));
    if (condition_.relation == Relation::at_most) return verdict(!is_less(bounds_[0], x));
    if (condition_.relation == Relation::greater) return verdict(is_less(bounds_[0], x));
    if (condition_.relation == Relation::at_least) return verdict(!is_less(x, bounds_[0]));
    return of_match(std::any_of(bounds_.begin(), bounds_.end(), [&](Number const& bound) {
      return !is_less(x, bound) && !is_less(bound, x);
    }));
  }

  RowCondition const& condition_;
  std::vector<Number> bounds_;
};

io::Column const& column_for(RowCondition const& condition, io::Table const& chunk) {
  if (io::Column const* const column = chunk.find(condition.column)) return *column;
  if (condition.column.find_first_of("<>=") != std::string::npos) {
    throw io::Error("{}: there is no column '{}'; give each condition by itself", where,
                    condition.column);
  }
  throw io::Error("{}: there is no column '{}'; there are: {}", where, condition.column,
                  chunk.names());
}

/// A few rows that wait for more must not keep the text of all the others in memory.
void copy_text(io::Table& table) {
  for (io::Column& column : table.columns) {
    if (auto* const text = std::get_if<io::Text>(&column.values)) {
      *text = io::text_of(std::vector<std::string>(text->cells.begin(), text->cells.end()));
    }
  }
}

}  // namespace

Option Selection::option() {
  return {"--where", "CONDITION",
          "Keep only the rows that meet this condition, as in 'q<0.5', status=ok or "
          "'status!=failed'. Several may be given",
          [this](std::string const& text) { conditions_.push_back(condition_from(text)); },
          Option::Use::repeatable};
}

KeptRows Selection::operator()(io::Table const& chunk) const {
  if (keeps_all()) return {chunk, std::nullopt};
  std::vector<Verdict> worst(chunk.rows(), Verdict::met);
  for (RowCondition const& condition : conditions_) {
    Verdicts const verdicts = std::visit(Judge(condition), column_for(condition, chunk).values);
    for (std::size_t i = 0; i < worst.size(); ++i) worst[i] = std::max(worst[i], verdicts[i]);
  }
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < worst.size(); ++i) {
    if (worst[i] == Verdict::met) places.push_back(i);
  }
  io::Table table = io::take(chunk, places);
  constexpr std::size_t sparse = 8;
  if (places.size() * sparse < worst.size()) copy_text(table);
  return {std::move(table), std::move(places),
          static_cast<std::size_t>(std::count(worst.begin(), worst.end(), Verdict::no_value))};
}

Note selection_report(std::uint64_t rows, std::uint64_t kept, std::uint64_t without_value) {
  Message const text("{} kept {} of {} row{} and left out {}{}", where, kept, rows,
                     rows == 1 ? "" : "s", rows - kept,
                     without_value == 0
                         ? ""
                         : fmt::format(", of which {} had no value to compare", without_value));
  return kept == 0 && rows > 0 ? warning(Code::selection, text) : remark(Code::selection, text);
}

}  // namespace precessa::drivers
