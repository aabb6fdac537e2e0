#include "io/hdf5/pickled_names.hpp"

#include <charconv>

namespace precessa::io {
namespace {

void append_utf8(std::string& text, unsigned code) {
  int const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[more] | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

/// Python's raw-unicode-escape: Latin-1, with \uXXXX and \UXXXXXXXX for the rest.
std::string unescaped(std::string_view raw) {
  std::string text;
  while (!raw.empty()) {
    std::size_t length = raw.substr(0, 2) == "\\u" ? 6 : raw.substr(0, 2) == "\\U" ? 10 : 1;
    unsigned code = static_cast<unsigned char>(raw.front());
    if (length > raw.size()) length = 1;
    if (length > 1) std::from_chars(raw.data() + 2, raw.data() + length, code, 16);
    append_utf8(text, code);
    raw.remove_prefix(length);
  }
  return text;
}

}  // namespace

std::optional<std::vector<std::string>> pickled_names(std::string_view pickle) {
  if (pickle.substr(0, 2) != "(l") return std::nullopt;
  pickle.remove_prefix(2);
  std::vector<std::string> names;
  while (!pickle.empty() && pickle.front() != '.') {
    char const opcode = pickle.front();
    pickle.remove_prefix(1);
    if (opcode == 'a') continue;  // appends the item to the list
    std::size_t const end = pickle.find('\n');
    if (end == std::string_view::npos) return std::nullopt;
    std::string_view const argument = pickle.substr(0, end);
    pickle.remove_prefix(end + 1);
    if (opcode == 'V') {
      names.push_back(unescaped(argument));
    } else if (opcode == 'S' && argument.size() >= 2) {  // Python 2, in quotes
      names.emplace_back(argument.substr(1, argument.size() - 2));
    } else if (opcode == 'I' || opcode == 'L') {
      names.emplace_back(argument.substr(0, argument.find('L')));
    } else if (opcode != 'p') {  // which only remembers the item
      return std::nullopt;
    }
  }
  if (pickle.empty()) return std::nullopt;
  return names;
}

}  // namespace precessa::io
