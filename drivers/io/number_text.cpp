#include "io/number_text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>

#include <cmath>

namespace precessa::io {
namespace {

bool parse_plain(std::string_view text, double& value) {
  text = trimmed(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  auto const [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

/// Without the typographer's minus sign and no-break space, and Fortran's D.
std::string respelled(std::string_view text) {
  constexpr std::pair<std::string_view, char const*> spellings[] = {{"\u2212", "-"},
                                                                    {"\u00A0", " "}};
  std::string plain(text);
  for (auto const& [from, to] : spellings) {
    for (std::size_t at = 0; (at = plain.find(from, at)) != std::string::npos;) {
      plain.replace(at, from.size(), to);
    }
  }
  // 12D3 is more likely a name.
  std::size_t const exponent = plain.find_first_of("dD");
  if (exponent != std::string::npos && plain.find_first_of(".+-", 1) != std::string::npos) {
    plain[exponent] = 'e';
  }
  return plain;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  auto const is_blank = [](char c) { return c == ' ' || c == '\t'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool needs_formula_guard(std::string_view cell) {
  while (!cell.empty() && cell[0] == '\'') cell.remove_prefix(1);
  if (cell.size() < 2) return false;
  char const c = cell[0];
  return (c == '=' || c == '+' || c == '-' || c == '@' || c == '\t' || c == '\r') &&
         !parse_number(cell);
}

std::string_view without_formula_guard(std::string_view cell) {
  return needs_formula_guard(cell) && cell[0] == '\'' ? cell.substr(1) : cell;
}

std::optional<double> parse_number(std::string_view text) {
  double value = 0;
  if (parse_plain(text, value)) return value;
  constexpr std::size_t longest = 100;
  if (text.size() <= longest && parse_plain(respelled(text), value)) return value;
  return std::nullopt;
}

char* write_number(char* out, double value) {
  // The sign of a NaN depends on the instruction that made it, and means nothing.
  return fmt::format_to(out, FMT_COMPILE("{}"), std::isnan(value) ? std::abs(value) : value);
}

char* write_number(char* out, std::int64_t value) {
  return std::to_chars(out, out + longest_number, value).ptr;
}

char* write_number(char* out, std::uint64_t value) {
  return std::to_chars(out, out + longest_number, value).ptr;
}

}  // namespace precessa::io
