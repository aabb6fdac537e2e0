#include "io/files/checksum.hpp"

#include <algorithm>
#include <cstring>

namespace precessa::io {
namespace {

constexpr std::size_t word_bytes = 8;

/// Each half of a word is weighed by an odd number that depends on the word's place. A weight for
/// the whole word would let any two changes of sign cancel.
std::uint64_t weighed(char const* word, std::uint64_t place) {
  std::uint64_t weight = (place + 1) * 0x9e3779b97f4a7c15;
  weight = (weight ^ (weight >> 30)) * 0xbf58476d1ce4e5b9;
  weight = (weight ^ (weight >> 27)) * 0x94d049bb133111eb;
  weight ^= weight >> 31;
  std::uint32_t halves[2];
  std::memcpy(halves, word, word_bytes);
  return halves[0] * (weight | 1) + halves[1] * (weight << 32 | weight >> 32 | 1);
}

}  // namespace

std::uint64_t checksum(std::string_view bytes, std::uint64_t offset) {
  std::uint64_t sum = 0, place = offset / word_bytes;
  auto const add_part_of_word = [&](std::size_t start) {
    char word[word_bytes] = {};
    bytes.remove_prefix(bytes.copy(word + start, word_bytes - start));
    sum += weighed(word, place++);
  };
  add_part_of_word(offset % word_bytes);
  for (; bytes.size() >= word_bytes; bytes.remove_prefix(word_bytes)) {
    sum += weighed(bytes.data(), place++);
  }
  add_part_of_word(0);
  return sum;
}

std::uint64_t checksum(RawFile const& file, std::uint64_t begin, std::uint64_t end, int part,
                       int parts) {
  constexpr std::uint64_t block_bytes = std::uint64_t{1} << 22;
  std::uint64_t sum = 0;
  for (std::uint64_t at = begin + block_bytes * part; at < end; at += block_bytes * parts) {
    sum += checksum(file.read(at, std::min(block_bytes, end - at)), at);
  }
  return sum;
}

}  // namespace precessa::io
