#include "base/number_text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

namespace precessa::io {
namespace {

bool parse_plain(std::string_view text, double& value) {
  auto const [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

bool parse_padded(std::string_view text, double& value) {
  text = trimmed(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  return parse_plain(text, value);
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

/// Exactly eight digits. Each step halves the groups of digits, all at once in one word.
void write_eight_digits(char* out, std::uint64_t number) {
  auto const split = [](std::uint64_t groups, std::uint64_t high, std::uint64_t base, int bits) {
    return high | (groups - base * high) << bits;
  };
  std::uint64_t const fours = split(number, number / 10000, 10000, 32);
  std::uint64_t const twos = split(fours, (fours * 10486 >> 20) & 0x0000007F0000007F, 100, 16);
  std::uint64_t const ones = split(twos, (twos * 103 >> 10) & 0x000F000F000F000F, 10, 8);
  std::uint64_t const text = ones | 0x3030303030303030;
  std::memcpy(out, &text, sizeof text);
}

constexpr int most_digits = 17;
constexpr auto powers_of_ten = [] {
  std::array<std::uint64_t, most_digits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// The text that fmt gives a number from 1e-4 to 1e15, or null for others. Its own layout of the
/// digits takes twice as long as finding them, so this borrows only its Dragonbox.
char* write_plain([[maybe_unused]] char* out, [[maybe_unused]] double value) {
#if FMT_VERSION < 130000 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__  // it is internal to fmt
  double const size = std::abs(value);
  if (!(size >= 1e-4 && size < 1e15)) return nullptr;
  *out = '-';
  out += value < 0 ? 1 : 0;
  auto const whole = static_cast<std::int64_t>(size);
  out = write_number(out, whole);
  if (static_cast<double>(whole) == size) return out;

  auto const [significand, exponent] = fmt::detail::dragonbox::to_decimal(size);
  int const decimals = std::min(-exponent, most_digits), zeros = -exponent - decimals;
  std::uint64_t const fraction =
      (significand - static_cast<std::uint64_t>(whole) * powers_of_ten[decimals]) *
      powers_of_ten[most_digits - decimals];
  std::copy_n(".000", 4, out);
  out += 1 + zeros;
  *out = static_cast<char>('0' + fraction / powers_of_ten[16]);
  write_eight_digits(out + 1, fraction / powers_of_ten[8] % powers_of_ten[8]);
  write_eight_digits(out + 9, fraction % powers_of_ten[8]);
  return out + decimals;
#else
  return nullptr;
#endif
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

std::optional<double> parse_number(std::string_view text) {
  double value = 0;
  if (parse_plain(text, value) || parse_padded(text, value)) return value;
  constexpr std::size_t longest = 100;
  if (text.size() <= longest && parse_padded(respelled(text), value)) return value;
  return std::nullopt;
}

char* write_number(char* out, double value) {
  if (char* const end = write_plain(out, value)) return end;
    // The sign of a NaN depends on the instruction that made it, and means nothing.
#ifdef __SYCL_DEVICE_ONLY__  // this pass makes no use of the function, and lacks fmt's long double
  return out;
#else
  return fmt::format_to(out, "{}", std::isnan(value) ? std::abs(value) : value);
#endif
}

char* write_number(char* out, std::int64_t value) {
  return std::to_chars(out, out + longest_number, value).ptr;
}

char* write_number(char* out, std::uint64_t value) {
  return std::to_chars(out, out + longest_number, value).ptr;
}

}  // namespace precessa::io
