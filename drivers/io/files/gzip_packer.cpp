#include "io/files/gzip_packer.hpp"

#include "base/memory.hpp"
#include "base/parallel.hpp"

#include <zlib.h>

#include <algorithm>
#include <utility>

namespace precessa::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t packed_piece_bytes = std::size_t{1} << 18;

/// RFC 1952, with no name and no time.
constexpr std::string_view gzip_header = "\x1F\x8B\x08\0\0\0\0\0\0\xFF"sv;

Array<char> array_of(std::string_view bytes) {
  Array<char> array(bytes.size());
  std::copy(bytes.begin(), bytes.end(), array.begin());
  return array;
}

uLong checksum_of(uLong before, std::string_view text) {
  return crc32(before, reinterpret_cast<Bytef const*>(text.data()), static_cast<uInt>(text.size()));
}

/// Blocks of deflate that end on a whole byte, so that those of the next piece can follow. Digits
/// gain little from a slower level.
Array<char> deflated(std::string_view text, int flush) {
  constexpr int without_header = -MAX_WBITS, usual_memory = 8;
  Array<char> const packed(2 * text.size() + 64);
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, without_header, usual_memory,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    fail_for_lack_of_memory();
  }
  stream.next_in = reinterpret_cast<Bytef const*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, flush);  // which cannot fail with this much room
  deflateEnd(&stream);
  return array_of({packed.data(), packed.size() - stream.avail_out});
}

}  // namespace

std::vector<Array<char>> GzipPacker::pack(std::vector<Array<char>> const& text) {
  for (Array<char> const& part : text) held_.append(part.data(), part.size());
  std::size_t const count = held_.size() / packed_piece_bytes;
  std::vector<Array<char>> packed(count);
  std::vector<uLong> checksums(count);
  for_each_block(count * block_rows, [&](Block const& block) {
    auto const piece =
        std::string_view(held_).substr(block.index * packed_piece_bytes, packed_piece_bytes);
    packed[block.index] = deflated(piece, Z_SYNC_FLUSH);
    checksums[block.index] = checksum_of(0, piece);
  });
  for (uLong const checksum : checksums)
    checksum_ = crc32_combine(checksum_, checksum, packed_piece_bytes);
  size_ += count * packed_piece_bytes;
  held_.erase(0, count * packed_piece_bytes);
  if (!std::exchange(has_begun_, true)) packed.insert(packed.begin(), array_of(gzip_header));
  return packed;
}

Array<char> GzipPacker::finish() {
  Array<char> const last = deflated(held_, Z_FINISH);
  std::string bytes(has_begun_ ? "" : gzip_header);
  bytes.append(last.data(), last.size());
  for (std::uint64_t const word :
       {std::uint64_t{checksum_of(checksum_, held_)}, size_ + held_.size()}) {
    for (int bit = 0; bit < 32; bit += 8) bytes += static_cast<char>(word >> bit & 0xFF);
  }
  return array_of(bytes);
}

}  // namespace precessa::io
