#include "importing/plan/derivation.hpp"

#include "base/option.hpp"

namespace precessa::drivers {

bool Derivation::applies(Rule const& rule) const {
  return !knows(rule.result) &&
         std::all_of(rule.inputs.begin(), rule.inputs.end(), [&](Parameter p) { return knows(p); });
}

void Derivation::complete() {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    Derivation const before = *this;
    for (Rule const& rule : rules()) {
      if (before.applies(rule) && use(rule)) has_grown = true;
    }
  }
}

bool Derivation::use(Rule const& rule) {
  if (!applies(rule)) return false;
  rules_[std::size_t(rule.result)] = &rule;
  return true;
}

Parameters Derivation::roots_of(Parameter p) const {
  if (is_given(p)) return {p};
  Parameters roots;
  if (!knows(p)) return roots;
  for (Parameter const input : rule_for(p)->inputs) {
    for (Parameter const root : roots_of(input)) {
      if (!contains(roots, root)) roots.push_back(root);
    }
  }
  return roots;
}

}  // namespace precessa::drivers
