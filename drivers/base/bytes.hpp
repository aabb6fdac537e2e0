// Values as bytes, for messages between ranks and for checkpoints. Both ends are the same build.
#pragma once

#include "base/message.hpp"
#include "base/table.hpp"

#include <cstring>
#include <type_traits>

namespace precessa::io {

class Encoder {
 public:
  template <class... Plain>
  void put(Plain const&... values) {
    (put_many(&values, 1), ...);
  }

  template <class Plain>
  void put_many(Plain const* values, std::size_t count) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    if (count > 0) bytes_.append(reinterpret_cast<char const*>(values), count * sizeof(Plain));
  }

  void put_text(std::string_view text) {
    put(std::uint64_t{text.size()});
    bytes_ += text;
  }

  /// The values alone, without names and types.
  void put_rows(Table const& chunk);

  std::string const& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// Reads what an `Encoder` wrote, in the same order. The bytes must outlive it.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  template <class Plain>
  Plain get() {
    Plain value{};
    get_many(&value, 1);
    return value;
  }

  template <class Plain>
  void get_many(Plain* values, std::size_t count) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    if (count > 0) std::memcpy(values, next(count * sizeof(Plain)).data(), count * sizeof(Plain));
  }

  std::string get_text() { return std::string(next(get<std::uint64_t>())); }

  /// A chunk with the names and types of `columns`.
  Table get_rows(Table columns);

  bool at_end() const { return rest_.empty(); }

 private:
  std::string_view next(std::size_t size) {
    if (size > rest_.size()) throw Error("saved data end too early");
    std::string_view const taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

}  // namespace precessa::io
