#include "schema/status_column.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

Parameter parameter_to_blame(Status status) {
#define PRECESSA_X(name) \
  { Status::bad_##name, P::name }
  static std::map<Status, Parameter> const blamed{PRECESSA_X(q),
                                                  PRECESSA_X(chi1),
                                                  PRECESSA_X(chi2),
                                                  PRECESSA_X(theta1),
                                                  PRECESSA_X(theta2),
                                                  PRECESSA_X(deltaphi),
                                                  PRECESSA_X(r),
                                                  PRECESSA_X(a),
                                                  PRECESSA_X(e),
                                                  PRECESSA_X(chieff),
                                                  PRECESSA_X(kappa),
                                                  PRECESSA_X(kappa_tilde),
                                                  PRECESSA_X(deltachi),
                                                  PRECESSA_X(total_mass),
                                                  PRECESSA_X(lambda_1),
                                                  PRECESSA_X(lambda_2),
                                                  PRECESSA_X(quadrupole_1),
                                                  PRECESSA_X(quadrupole_2)};
#undef PRECESSA_X
  return blamed.count(status) > 0 ? blamed.at(status) : P::none;
}

std::string blamed_cell(Status status, io::Table const& input, Schema const& schema,
                        std::size_t row) {
  auto const place = schema.places.find(parameter_to_blame(status));
  if (place == schema.places.end()) return "";
  io::Column const& column = input.columns[place->second];
  return fmt::format(", column {} is '{:.40}'", column.name, io::cell_text(column.values, row));
}

}  // namespace

io::Column status_column(StatusCodes const& codes) {
  io::Labels labels{codes, {}};
  for (StatusInfo const& status : status_table) labels.names.emplace_back(status.name);
  return {"status", labels};
}

void overrule(StatusCodes const& codes, StatusCodes const& earlier) {
  for (std::size_t row = 0; row < earlier.size(); ++row) {
    if (status_table[earlier[row]].is_failure) codes[row] = earlier[row];
  }
}

StatusCodes graver(StatusCodes const& first, StatusCodes const& second) {
  if (first.size() == 0 || second.size() == 0) return first.size() == 0 ? second : first;
  StatusCodes codes(first.size());
  std::transform(first.begin(), first.end(), second.begin(), codes.begin(),
                 [](auto a, auto b) { return code_of(precessa::graver(Status{a}, Status{b})); });
  return codes;
}

Message explanation_of(Status status) {
  char const* const meaning = info(status).meaning;
  Remedy const as_holes{Flag("stars-as-black-holes")};
  switch (status) {
    case Status::too_many_cycles:
      return {"{}: use {}, or the hybrid with a smaller {}", meaning,
              Remedy{Flag("method", "exact")}, Flag("switch")};
    case Status::flux_reversed:
      return {
          "{}. That mostly stops spins against the orbit, so the other rows are a biased sample",
          meaning};
    case Status::slow_precession:
      return {"{}; {} or orbit follows it", meaning, Remedy{Flag("method", "accelerated")}};
    case Status::frequency_undefined:
      return {"{}: try {}", meaning, Remedy{Flag("frequency-model", "newtonian")}};
    case Status::spinning_star:
      return {"{}; only {} with {} and {} or pesummary follows it, or {} treats it as a black hole",
              meaning,
              CommandName{"evolve"},
              Flag("method", "orbit"),
              Flag("model", "lvk"),
              as_holes};
    case Status::no_fit_for_star:
      return {"{}; {} uses that of black holes", meaning, as_holes};
    case Status::transitional_precession:
      return {"{}, which {} follows", meaning, Remedy{Flag("method", "orbit")}};
    default:
      return meaning;
  }
}

void StatusLog::record(StatusCodes const& codes, io::Table const& input, Schema const& schema,
                       std::uint64_t rows_per_binary) {
  constexpr std::size_t most_messages = 5;
  for (std::size_t row = 0; row < codes.size(); ++row) {
    ++counts_[codes[row]];
    if (!status_table[codes[row]].is_failure || messages_.size() == most_messages) continue;
    Status const status{codes[row]};
    Message const message("{}{}: {}", RowOf{schema.file, (input.first_row + row) / rows_per_binary},
                          blamed_cell(status, input, schema, row), explanation_of(status));
    if (messages_.empty() || messages_.back().text() != message.text())
      messages_.push_back(message);
  }
}

std::uint64_t StatusLog::failures() const {
  std::uint64_t sum = 0;
  for (std::size_t code = 0; code < counts_.size(); ++code) {
    if (status_table[code].is_failure) sum += counts_[code];
  }
  return sum;
}

}  // namespace precessa::drivers
