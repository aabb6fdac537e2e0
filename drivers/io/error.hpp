#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace precessa::io {

/// Something that the user can mend. The message names the cause and, where it can, the remedy.
class Error : public std::runtime_error {
 public:
  template <class... Values>
  explicit Error(fmt::format_string<Values...> message, Values&&... values)
      : std::runtime_error(fmt::format(message, std::forward<Values>(values)...)) {}
};

}  // namespace precessa::io
