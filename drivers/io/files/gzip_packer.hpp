// Packing with gzip on all threads.
#pragma once

#include "base/table.hpp"

namespace precessa::io {

/// Makes one gzip stream, whose bytes depend neither on the threads nor on how the text is cut.
class GzipPacker {
 public:
  /// The next packed bytes. Some of the text may be held back.
  std::vector<Array<char>> pack(std::vector<Array<char>> const& text);

  /// The last packed bytes.
  Array<char> finish();

 private:
  std::string held_;
  bool has_begun_ = false;
  std::uint64_t size_ = 0;
  unsigned long checksum_ = 0;  ///< of the text that has been packed, in zlib's type
};

}  // namespace precessa::io
