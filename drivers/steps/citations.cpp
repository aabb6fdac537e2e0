#include "steps/citations.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace precessa::drivers {
namespace {

bool computes(Usage const& usage, std::string const& any_of_these) {
  std::vector<std::string> const names = split(any_of_these, ',');
  return std::find_first_of(names.begin(), names.end(), usage.quantities.begin(),
                            usage.quantities.end()) != names.end();
}

/// Whether it integrated the orbit-averaged equations of this model.
bool follows(Usage const& usage, Model model) {
  return std::any_of(usage.methods.begin(), usage.methods.end(), [&](MethodRequest const& method) {
    return follows_cycles(method) && method.model == model;
  });
}

bool follows_lvk(Usage const& usage) {
  return follows(usage, Model::lvk) || follows(usage, Model::pesummary);
}

/// Whether the record under `key` begins with `name`.
bool records(Usage const& usage, std::string const& key, std::string const& name) {
  return std::any_of(usage.provenance.begin(), usage.provenance.end(), [&](auto const& entry) {
    auto const* const text = std::get_if<std::string>(&entry.second);
    return entry.first == key && text != nullptr && text->rfind(name, 0) == 0;
  });
}

bool has_harmonic(Usage const& usage, Harmonic::Kind kind) {
  return usage.harmonic && usage.harmonic->kind == kind;
}

struct Citation {
  char const* paper;
  char const* use;
  bool is_due;
};

std::vector<Citation> citations(Usage const& u) {
  bool const has_final_state =
      computes(u, "final_mass,final_mass_source,final_spin,radiated_energy");
  return {
      {"Gerosa, Fumagalli, Mould, Cavallotto, Padilla Monroy, Gangardt & De Renzis 2023, "
       "arXiv:2304.04801",
       "the dynamics of precessing spins", true},
      {"Johnson-McDaniel, Kulkarni & Gupta, arXiv:2107.11902",
       "the LVK's orbit-averaged equations and tilts at infinity", follows_lvk(u)},
      {"Johnson-McDaniel, Kulkarni & Gupta, arXiv:2107.11902", "the separation at a frequency",
       !follows_lvk(u) &&
           (records(u, "frequency_model", "lvk") || records(u, "frequency_model", "lalsuite"))},
      {"Fumagalli & Gerosa 2023, arXiv:2310.16893", "eccentric orbits", u.is_eccentric},
      {"Klein et al. 2018, arXiv:1801.08542", "the radiation reaction on eccentric orbits",
       u.is_eccentric && follows(u, Model::paper)},
      {"Peters 1964, Phys. Rev. 136, B1224", "the decay of the orbit at leading order",
       u.is_eccentric ||
           computes(u, "t,time_to_merger,time_to_merger_years,delay_time_years,merger_delay")},
      {"Wen 2003, arXiv:astro-ph/0211492", "the strongest harmonic",
       has_harmonic(u, Harmonic::Kind::wen)},
      {"Hamers 2021, arXiv:2111.08033", "the strongest harmonic",
       has_harmonic(u, Harmonic::Kind::hamers)},
      {"Thomas, Schmidt & Pratten 2021, arXiv:2012.02209", "chi_p_2spin",
       computes(u, "chi_p_2spin")},
      {"Barausse, Morozova & Rezzolla 2012, ApJ 758, 63", "the remnant's mass",
       computes(u, "remnant_mass")},
      {"Hofmann, Barausse & Rezzolla 2016, arXiv:1605.01938", "the remnant's spin",
       computes(u, "remnant_spin,final_spin")},
      {"Gerosa & Kesden 2016, Phys. Rev. D 93, 124066", "the fits for the kick, which it collects",
       computes(u, "remnant_kick,remnant_kick_x,remnant_kick_y,remnant_kick_z")},
      {"Jimenez-Forteza et al. 2017, arXiv:1611.00332", "the final mass and spin",
       has_final_state || computes(u, "remnant_mass_uib,remnant_spin_uib")},
      {"Keitel et al. 2017, arXiv:1612.09566", "the peak luminosity",
       computes(u, "peak_luminosity,peak_luminosity_uib")},
      {"Healy & Lousto 2017, arXiv:1610.09713", "the final mass, final spin and peak luminosity",
       has_final_state ||
           computes(u, "peak_luminosity,remnant_mass_hl,remnant_spin_hl,peak_luminosity_hl")},
      {"Zappa et al. 2019, arXiv:1903.11622",
       "the remnant of any binary of a black hole and a neutron star",
       u.has_matter && has_final_state},
      {"Yagi & Yunes 2013, arXiv:1303.1528", "the quadrupole moment of any neutron star",
       u.has_matter && follows_lvk(u)},
      {"Planck 2015 results XIII", "the cosmology", records(u, "cosmology", "Planck15")},
      {"Planck 2018 results", "the cosmology", records(u, "cosmology", "Planck18")}};
}

}  // namespace

std::vector<std::string> references_for(Usage const& usage) {
  std::vector<std::string> lines;
  for (auto const& [paper, use, is_due] : citations(usage)) {
    if (is_due) lines.push_back(fmt::format("{}: {}", paper, use));
  }
  return lines;
}

}  // namespace precessa::drivers
