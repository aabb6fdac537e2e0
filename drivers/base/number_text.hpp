// Numbers to and from text, whatever the locale.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace precessa::io {

/// What a search of text gives if it finds nothing.
inline constexpr std::size_t npos = std::string_view::npos;

std::string_view trimmed(std::string_view text);

/// Of the ASCII letters only.
std::string lower_case(std::string_view text);

/// The whole of `text` as a number. `inf`, `nan` and Fortran's 1.0D+03 count as numbers.
std::optional<double> parse_number(std::string_view text);

template <class Integer>
std::optional<Integer> parse_integer(std::string_view text) {
  text = trimmed(text);
  Integer value = 0;
  auto const [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// The room that `write_number` needs.
inline constexpr int longest_number = 40;

/// Writes the shortest text that reads back as the same number, and returns its end.
char* write_number(char* out, double value);
char* write_number(char* out, std::int64_t value);
char* write_number(char* out, std::uint64_t value);

}  // namespace precessa::io
