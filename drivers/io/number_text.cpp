#include "io/number_text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>

#include <cmath>

namespace precessa::io {

std::string_view trimmed(std::string_view text) {
  auto const is_blank = [](char c) { return c == ' ' || c == '\t'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  double value = 0;
  auto const [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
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
