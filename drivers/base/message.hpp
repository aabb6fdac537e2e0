// What the user is told. A message keeps the options that it names apart from its words, so that
// the program can print them as flags, and Python as keywords.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace precessa::drivers {

/// An option without its dashes: `set`, `from 20Hz` or `map m1=mass`. With a name and no value it
/// means that entry, and with no option it is an example of an entry.
struct Flag {
  explicit Flag(std::string of, std::string to = "") : Flag(std::move(of), "", std::move(to)) {}
  Flag(std::string of, std::string entry, std::string to)
      : option(std::move(of)), name(std::move(entry)), value(std::move(to)) {}

  std::string option, name, value;
};

/// Options that mend something if they are added together. A `Flag` by itself is only mentioned.
using Remedy = std::vector<Flag>;

/// A row, counted from 0, of the table with this name.
struct RowOf {
  std::string table;
  std::uint64_t index;
};

struct CommandName {
  std::string name;
};

class Message {
 public:
  using Part = std::variant<std::string, Flag, Remedy, RowOf, CommandName>;

  Message() = default;
  Message(std::string text) { add(std::move(text)); }
  Message(char const* text) { add(text); }
  /// Each field of `format`, such as {} or {:g}, takes the next value. That may be a `Message` or
  /// a `Part` too.
  template <class First, class... Others>
  Message(std::string_view format, First const& first, Others const&... others) {
    fill(next_field(format), first);
    (fill(next_field(format), others), ...);
    next_field(format);
  }

  Message& operator+=(Message const& more);
  std::vector<Part> const& parts() const { return parts_; }
  bool empty() const { return parts_.empty(); }
  std::vector<Remedy> remedies() const;
  /// As the program prints it.
  std::string text() const;

 private:
  void add(Part part);
  /// Adds the words before it, and takes both off `format`.
  std::string_view next_field(std::string_view& format);

  template <class T>
  void fill(std::string_view field, T const& value) {
    if constexpr (std::is_same_v<T, Message>) {
      *this += value;
    } else if constexpr (std::is_constructible_v<Part, T> &&
                         !std::is_convertible_v<T, std::string>) {
      add(value);
    } else {
      add(fmt::vformat(field, fmt::make_format_args(value)));
    }
  }

  std::vector<Part> parts_;
};

/// In quotes, if it has any of the `special` characters.
std::string shell_word(std::string const& word, char const* special = " \t\"'`\\$&|;<>()[]{}*?!#~");

}  // namespace precessa::drivers

namespace precessa::io {

/// Something that the user can mend. The message names the cause and, where it can, the remedy.
class Error : public std::runtime_error {
 public:
  explicit Error(drivers::Message message);
  template <class First, class... Others>
  Error(std::string_view format, First const& first, Others const&... others)
      : Error(drivers::Message(format, first, others...)) {}

  drivers::Message const& message() const { return message_; }

 private:
  drivers::Message message_;
};

/// The file was read, but gives no binaries as it stands. The message says what would mend that.
class Incomplete : public Error {
 public:
  using Error::Error;
};

}  // namespace precessa::io
