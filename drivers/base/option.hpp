// Options are declared beside the step that uses them, so that every front end has the same names,
// checks and messages.
#pragma once

#include "base/message.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace precessa::drivers {

struct Option {
  enum class Use { optional, required, repeatable };

  std::string name;   ///< "--to", "-o,--output", or "INPUT" for a positional one
  std::string value;  ///< what the help calls its value; empty for a flag
  Message help;
  std::function<void(std::string const&)> set;  ///< throws io::Error on a bad value
  Use use = Use::optional;
};

using Options = std::vector<Option>;

Options operator+(Options first, Options second);

template <class List, class T>
bool contains(List const& list, T const& item) {
  return std::find(std::begin(list), std::end(list), item) != std::end(list);
}

/// The pieces between the separators, trimmed.
std::vector<std::string> split(std::string const& text, char separator);

/// A whole number in a range; it may be written as 1e6.
std::uint64_t count_from(std::string const& text, std::uint64_t least,
                         std::uint64_t most = UINT64_MAX);

/// A number, pi or -pi.
std::optional<double> number_from(std::string const& text);

/// A finite number above 0.
double positive_from(std::string const& text);

/// The position of `text` among `choices`. The error suggests the nearest one.
std::size_t choice_from(std::string const& text, std::vector<std::string> const& choices);

}  // namespace precessa::drivers
