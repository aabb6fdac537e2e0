#include "schema/models.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/option.hpp"

namespace precessa::drivers {

std::string NamedCosmology::description() const {
  return fmt::format("{} (flat, H0 = {} km/s/Mpc, Omega_m = {})", name, cosmology.hubble,
                     cosmology.matter);
}

NamedCosmology cosmology_from(std::string const& text) {
  std::vector<NamedCosmology> const known{
      {"Planck15_LAL", planck15_lal, "Planck 2015 results XIII"},
      {"Planck15", planck15, "Planck 2015 results XIII"},
      {"Planck18", planck18, "Planck 2018 results"}};
  for (NamedCosmology const& one : known) {
    if (text.empty() || io::lower_case(text) == io::lower_case(one.name)) return one;
  }
  std::vector<std::string> const parts = split(text, ':');
  double const hubble = io::parse_number(parts.front()).value_or(0);
  double const matter = io::parse_number(parts.back()).value_or(0);
  if (parts.size() == 2 && hubble >= 10 && hubble <= 1000 && matter >= 0.01 && matter <= 1) {
    return {text, {hubble, matter}};
  }
  throw io::Error(
      "'{}' is not Planck15_LAL, Planck15, Planck18 or H0:OMEGA_M as in 70:0.3, with H0 from 10 to "
      "1000 km/s/Mpc and OMEGA_M from 0.01 to 1",
      text);
}

std::string name_of(FrequencyModel const& model) {
  std::string name = formula_names[static_cast<std::size_t>(model.formula)];
  auto const [one, one_and_a_half, two] = model.orders;
  if (one && one_and_a_half && two) return name;
  return name + ":0" + (one ? "+1" : "") + (one_and_a_half ? "+1.5" : "") + (two ? "+2" : "");
}

}  // namespace precessa::drivers
