#include "importing/match/input_units.hpp"

namespace precessa::drivers {
namespace {

/// Empty if the user has stated none. Takes the names that it uses out of `unused`.
std::string users_unit(ParameterInfo const& what, Input const& input, UserValues const& user,
                       std::map<std::string, std::string>& unused) {
  std::string const stream = input.stream != P::none ? name_of(input.stream) : "";
  for (std::string const& name : {what.name, input.column, stream}) {
    auto const found = user.units.find(name);
    if (found == user.units.end()) continue;
    unused.erase(name);
    if (find_unit(found->second, what.dimension)) return found->second;
    if (what.dimension == Dimension::number)
      throw io::Error("{}: {} has no unit", Flag("units"), name);
    throw io::Error("{}: '{}' is not one of: {}", Flag("units", name, ""), found->second,
                    unit_names(what.dimension));
  }
  return "";
}

/// The file's word, or else its convention's.
std::string files_unit(std::string const& column, Header const& header) {
  std::string unit = unit_stated_by(*header.columns.find(column));
  Spelling const* const spelling =
      spellings_for(header.convention, header.has_our_columns).find(column);
  return unit.empty() && spelling != nullptr ? std::string(spelling->unit) : unit;
}

/// A semi-major axis beside masses could be in anything, and so could a period, and a mere
/// `distance`.
std::string usual_unit(Parameter p, std::string const& column, Header const& header,
                       Inputs const& inputs) {
  std::string const name = comparable(column);
  bool const is_any_distance = name.rfind("dist", 0) == 0 && name != "distmpc";
  bool const is_our_axis =
      name == name_of(P::a) &&
      (header.has_our_columns || !(inputs.has(P::m1) || inputs.has(P::m1_source)));
  bool const is_open = info(p).dimension == Dimension::time ||
                       (is_any_distance && header.convention == nullptr) ||
                       (p == P::a && !name.empty() && !is_our_axis);
  return is_open ? "" : unit_of(p);
}

void check_range(Parameter p, Input const& input) {
  if (!input.column.empty() || input.value.is_in_our_unit || !input.is_unit_known) return;
  ParameterInfo const& what = info(p);
  double low = input.value.constant, high = low;
  if (auto const& d = input.value.distribution) {
    bool const is_beta = d->shape == Distribution::Shape::beta;
    // No draw falls on an end.
    low = std::nextafter(is_beta ? 0 : d->a, infinity);
    high = is_beta ? 1 : d->b;
  }
  bool const is_positive_only = what.low > 0;
  if ((is_positive_only ? low > 0 : low * input.factor >= what.low) &&
      high * input.factor <= what.high) {
    return;
  }
  throw io::Error("{}: {} must lie between {:g} and {:g}{}{}", set_flag(p, input.value.text),
                  what.name, is_positive_only ? 0 : what.low / input.factor,
                  what.high / input.factor, input.unit.empty() ? "" : " ", input.unit);
}

/// The unit that the user gives one mass holds for another that cannot be in solar masses.
void share_unit_of_mass(std::map<Parameter, Input>& given, Largest const& largest) {
  auto const is_mass = [](auto const& entry) {
    return info(entry.first).dimension == Dimension::mass && !entry.second.column.empty();
  };
  auto const stated = std::find_if(given.begin(), given.end(), [&](auto const& entry) {
    return is_mass(entry) && entry.second.factor != 1;
  });
  if (stated == given.end()) return;
  for (auto& entry : given) {
    Input& other = entry.second;
    if (!is_mass(entry) || other.is_unit_stated) continue;
    double const most = largest(other.column, 0);
    if (!(most > info(entry.first).high && most < infinity)) continue;
    other.unit = stated->second.unit;
    other.factor = stated->second.factor;
    other.is_unit_stated = true;
  }
}

}  // namespace

void set_units(Inputs& inputs, Header const& header, UserValues const& user,
               Largest const& largest) {
  std::map<std::string, std::string> unused = user.units;
  for (auto* const list : {&inputs.given, &inputs.duplicates}) {
    for (auto& [p, input] : *list) {
      std::string name = users_unit(info(p), input, user, unused);
      if (info(p).dimension != Dimension::number) {
        if (name.empty() && !input.column.empty()) name = files_unit(input.column, header);
        input.is_unit_stated = !name.empty();
        if (name.empty() || input.value.is_in_our_unit)
          name = usual_unit(p, input.column, header, inputs);
        std::optional<Unit> const unit = find_unit(name, info(p).dimension);
        input.is_unit_known = unit.has_value();
        input.unit = unit ? unit->name : name;
        input.factor = unit ? unit->in_ours : 1;
      }
      check_range(p, input);
    }
  }
  if (!unused.empty()) {
    throw io::Error(
        "{}: {} gives no quantity by that name; `precessa inspect` shows those that it does",
        Flag("units", unused.begin()->first, unused.begin()->second), header.file);
  }
  if (!user.units.empty()) share_unit_of_mass(inputs.given, largest);
}

}  // namespace precessa::drivers
