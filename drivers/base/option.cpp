#include "base/option.hpp"

#include "base/number_text.hpp"

#include <precessa/math/real.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace precessa::drivers {
namespace {

/// So that chi_p finds chip_averaged.
std::string letters_of(std::string name) {
  name.erase(std::remove(name.begin(), name.end(), '_'), name.end());
  return name;
}

/// Levenshtein's.
std::size_t edit_distance(std::string const& a, std::string const& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (char const letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      std::size_t const replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

Options operator+(Options first, Options second) {
  std::move(second.begin(), second.end(), std::back_inserter(first));
  return first;
}

std::vector<std::string> split(std::string const& text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin <= text.size();) {
    std::size_t const end = std::min(text.find(separator, begin), text.size());
    pieces.emplace_back(io::trimmed(std::string_view(text).substr(begin, end - begin)));
    begin = end + 1;
  }
  return pieces;
}

std::uint64_t count_from(std::string const& text, std::uint64_t least, std::uint64_t most) {
  std::optional<std::uint64_t> count = io::parse_integer<std::uint64_t>(text);
  double const number = io::parse_number(text).value_or(-1);
  if (!count && number >= 0 && number < 0x1p53 && number == std::floor(number)) {
    count = static_cast<std::uint64_t>(number);
  }
  if (count && *count >= least && *count <= most) return *count;
  throw io::Error("'{}' is not a whole number from {} {}", text, least,
                  most == UINT64_MAX ? "up" : fmt::format("to {}", most));
}

std::optional<double> number_from(std::string const& text) {
  if (text == "pi" || text == "-pi") return text == "pi" ? pi : -pi;
  return io::parse_number(text);
}

double positive_from(std::string const& text) {
  double const number = io::parse_number(text).value_or(0);
  if (number > 0 && std::isfinite(number)) return number;
  throw io::Error("'{}' is not a positive number", text);
}

std::size_t choice_from(std::string const& text, std::vector<std::string> const& choices) {
  constexpr std::size_t farthest_slip = 3, shortest_stem = 3, most_to_scan = 20;
  auto const nearest = std::min_element(choices.begin(), choices.end(), [&](auto& a, auto& b) {
    return edit_distance(text, a) < edit_distance(text, b);
  });
  if (*nearest == text) return static_cast<std::size_t>(nearest - choices.begin());
  if (edit_distance(text, *nearest) <= std::min(farthest_slip, text.size() / 3)) {
    throw io::Error("'{}' is unknown; did you mean '{}'?", text, *nearest);
  }
  std::string const stem = letters_of(text);
  std::vector<std::string> longer;
  std::copy_if(choices.begin(), choices.end(), std::back_inserter(longer), [&](auto const& choice) {
    return stem.size() >= shortest_stem && letters_of(choice).find(stem) != std::string::npos;
  });
  if (choices.size() > most_to_scan && !longer.empty()) {
    throw io::Error("'{}' is unknown; did you mean {}'{}'?", text,
                    longer.size() > 1 ? "one of " : "", fmt::join(longer, "', '"));
  }
  throw io::Error("'{}' is not one of: {}", text, fmt::join(choices, ", "));
}

}  // namespace precessa::drivers
