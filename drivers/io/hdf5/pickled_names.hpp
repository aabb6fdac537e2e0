// pandas stores the names of its columns as a pickle. A pickle is a program, so it is never run.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace precessa::io {

/// The items of a flat list of strings and integers in protocol 0. Empty for anything else.
std::optional<std::vector<std::string>> pickled_names(std::string_view pickle);

}  // namespace precessa::io
