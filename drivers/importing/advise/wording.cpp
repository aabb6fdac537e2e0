#include "importing/advise/wording.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

/// Writes s_x, s_y, s_z as s_{x,y,z}.
void join_components(std::vector<std::string>& names) {
  for (std::size_t i = 0; i + 2 < names.size(); ++i) {
    std::string const stem = names[i].substr(0, names[i].size() - 1);
    if (names[i] != stem + "x" || names[i + 1] != stem + "y" || names[i + 2] != stem + "z")
      continue;
    names[i] = stem + "{x,y,z}";
    names[i + 1] = names[i + 2] = "";
  }
  names.erase(std::remove(names.begin(), names.end(), ""), names.end());
}

}  // namespace

std::string description_of(Input const& input) {
  if (input.origin == Origin::population) return "the default distribution";
  bool const is_column = !input.column.empty();
  std::string const& source = is_column ? input.column : input.value.text;
  bool const is_plain = input.unit.empty() || !input.is_unit_known || input.value.is_in_our_unit ||
                        (input.factor == 1 && (is_column || input.unit == "rad")) ||
                        (is_column && split_unit(source).unit == input.unit);
  return is_plain ? source : fmt::format("{} [{}]", source, input.unit);
}

std::string origin_of(Parameter parameter, Derivation const& derivation, Plan const& plan) {
  if (derivation.is_given(parameter)) return description_of(plan.input(parameter));
  std::vector<std::string> parts;
  for (Parameter const root : derivation.roots_of(parameter)) {
    Input const& input = plan.input(root);
    parts.push_back((input.column.empty() ? name_of(root) + " = " : "") + description_of(input));
  }
  if (parts.size() > 3 || parts.front().size() > 8) join_components(parts);
  return fmt::format("from {}", fmt::join(parts, ", "));
}

Message options_for_source_frame(Plan const& plan, Remedy const& more) {
  Remedy added;
  Message dropped;
  for (auto const& [p, input] : plan.inputs.given) {
    if (!info(p).is(trait::detector) || !plan.derivation.is_given(p)) continue;
    added.push_back(input.column.empty() ? set_flag(in_source_frame(p), input.value.text)
                                         : map_flag(in_source_frame(p), input.column));
    if (input.is_users())
      dropped += Message(dropped.empty() ? " in place of {}" : " and {}", flag_of(p, input));
  }
  added.insert(added.end(), more.begin(), more.end());
  return added.empty() ? Message() : Message("{}{}", added, dropped);
}

std::string total_turn(Header const& header) {
  if (header.convention == nullptr || !header.convention->supernovae) return "";
  io::Column const* const column = header.columns.find(header.convention->supernovae->total);
  return column != nullptr ? column->name : "";
}

}  // namespace precessa::drivers
