// Which parameters follow from the given ones, and by which rules.
#pragma once

#include "schema/rules.hpp"

#include <array>
#include <bitset>

namespace precessa::drivers {

class Derivation {
 public:
  bool is_given(Parameter p) const { return given_[std::size_t(p)]; }
  void set_given(Parameter p, bool is_so = true) { given_[std::size_t(p)] = is_so; }
  /// Null unless it is derived.
  Rule const* rule_for(Parameter p) const { return rules_[std::size_t(p)]; }
  bool knows(Parameter p) const { return is_given(p) || rule_for(p) != nullptr; }

  /// Applies the rules until nothing is new, by the shortest ways.
  void complete();
  /// Applies the rule if its inputs are known and its result is not, and says whether it did. It
  /// keeps the rule's address.
  bool use(Rule const& rule);
  /// The given parameters that it rests on; none if it is not known.
  Parameters roots_of(Parameter p) const;

 private:
  bool applies(Rule const& rule) const;

  std::bitset<parameter_count> given_;
  std::array<Rule const*, parameter_count> rules_{};
};

}  // namespace precessa::drivers
