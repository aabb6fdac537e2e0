// A JSON value in memory. nlohmann's parser fills it. That library's own value would take time
// quadratic in the members of an ordered object, and it allocates as it is destroyed, which ends a
// process that has run out of memory.
#pragma once

#include "io/files/byte_stream.hpp"

#include <variant>
#include <vector>

namespace precessa::io {

class Json {
 public:
  /// Of a list, which has no names, or of an object, in the order of the file.
  struct Members {
    std::vector<Json> values;
    std::vector<std::string> names;
    bool is_object = false;
  };
  using Value = std::variant<std::nullptr_t, bool, std::int64_t, std::uint64_t, double,
                             std::unique_ptr<std::string>, std::unique_ptr<Members>>;

  /// An integer is unsigned only if it is too large to be signed.
  Value value;

  /// Null unless it holds that type.
  template <class T>
  T const* as() const {
    return std::get_if<T>(&value);
  }
  std::string const* string() const;

  bool is_object() const { return members() != nullptr && members()->is_object; }
  bool is_list() const { return members() != nullptr && !members()->is_object; }

  /// Empty where it has none.
  std::vector<Json> const& values() const;
  std::vector<std::string> const& names() const;

  /// The last member of that name, or null.
  Json const* find(std::string_view name) const;

  /// `null` is NaN. Python's NaN and Infinity are numbers.
  std::optional<double> number() const;

  /// As a cell: a string without quotes, nothing for `null`, and anything else as JSON.
  std::string text() const;

 private:
  Members const* members() const;
};

Json parse_json(Bytes& utf8);

/// The line of that number, in a file of that name.
Json parse_json(std::string_view text, std::string const& file, std::uint64_t line);

/// A list of three numbers, which becomes the columns NAME_x, NAME_y and NAME_z.
bool is_vector(Json const& cell);
inline constexpr char const* vector_suffixes[] = {"_x", "_y", "_z"};

}  // namespace precessa::io
