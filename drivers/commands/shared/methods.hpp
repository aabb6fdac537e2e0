// The options that choose a method of the library, and those that each method takes.
#pragma once

#include "base/option.hpp"

#include <precessa/method_choice.hpp>

namespace precessa::drivers {

struct MethodRequest {
  std::optional<AnyMethod> chosen{};  ///< empty for the default, which depends on the model
  MethodOptions options{};

  /// Throws if an option was given that the method would ignore.
  AnyMethod method() const;
};

char const* name_of(Model model);
char const* name_of(AnyMethod const& method);
AnyMethod method_named(std::string const& name);

inline bool is_slow(AnyMethod const& method) {
  return std::visit([](auto const& one) { return follows_cycles(one); }, method);
}

Options options_of(MethodRequest& request);

}  // namespace precessa::drivers
