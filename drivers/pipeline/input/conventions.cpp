#include "pipeline/input/conventions.hpp"

#include "io/number_text.hpp"
#include "pipeline/option.hpp"

#include <algorithm>

namespace precessa::pipeline::input {

std::vector<Convention> const& conventions() {
  constexpr bool widespread = true;
  constexpr std::string_view no_holes = "are not two black holes";
  static std::vector<Convention> const all{
      {"COMPAS",
       {"Mass(1)|Mass_1", "SemiMajorAxis@DCO|Separation@DCO"},
       {{"m#_source", "Mass(#)|Mass_#"},
        {"a", "SemiMajorAxis@DCO|Separation@DCO", "AU"},
        {"e", "Eccentricity@DCO"}},
       !widespread,
       {{"Stellar_Type(1)|Stellar_Type_1", "14", no_holes},
        {"Stellar_Type(2)|Stellar_Type_2", "14", no_holes}}},
      {"COSMIC",
       {"kstar_1", "kstar_2"},
       {{"m#_source", "mass_#"},
        {"chi#", "bhspin_#"},
        {"a", "sep", "Rsun"},
        {"period", "porb", "days"}},
       !widespread,
       {{"kstar_1", "14", no_holes}, {"kstar_2", "14", no_holes}, {"sep", "", "are not bound"}},
       "bin_num|index",
       Join{"kick_info", "delta_theta_total", "deg"}},
      {"POSYDON",
       {"S1_mass", "S2_mass"},
       {{"m#_source", "S#_mass"},
        {"chi#", "S#_spin"},
        {"theta#_signed",
         "S#_spin_orbit_tilt_second_SN|S#_spin_orbit_tilt_at_merger|S#_spin_orbit_tilt"},
        {"a", "separation", "Rsun"},
        {"period", "orbital_period", "days"}},
       !widespread,
       {{"S1_state", "BH", no_holes},
        {"S2_state", "BH", no_holes},
        {"state", "detached", "are not bound, or have merged"}},
       "binary_index|index",
       Join{"oneline",
            "S1_spin_orbit_tilt_second_SN|S2_spin_orbit_tilt_second_SN|S1_spin_orbit_tilt|"
            "S2_spin_orbit_tilt",
            "rad"}},
      {"Rapster",
       {"dPhi", "mRem", "vGW"},
       {{"m#_source", "m#"}, {"deltaphi", "dPhi"}, {"a", "a", "pc"}}},
      {"GWTC-1", {"m1_detector_frame_Msun"}, {{"m#", "m#_detector_frame_Msun"}, {"chi#", "spin#"}}},
      {"PyCBC",
       {"mass1|srcmass1|spin1_a|spin1z", "spin1_a|spin1z|spin1_polar"},
       {{"m#", "mass#"},
        {"m#_source", "srcmass#"},
        {"chirp_mass_source", "srcmchirp"},
        {"inverse_q", "q"},
        {"chi#", "spin#_a"},
        {"theta#", "spin#_polar"},
        {"phi#", "spin#_azimuthal"},
        {"chi#x", "spin#x"},
        {"chi#y", "spin#y"},
        {"chi#z", "spin#z"}}},
      {"PESummary or bilby",
       {"a_1|tilt_1|cos_tilt_1|spin_1z|chi_1", "mass_1|mass_1_source|mass_ratio|chirp_mass"},
       {{"m#", "mass_#"},
        {"m#_source", "mass_#_source"},
        {"q", "mass_ratio"},
        {"inverse_q", "inverted_mass_ratio"},
        {"eta", "symmetric_mass_ratio"},
        {"chi#", "a_#"},
        {"theta#", "tilt_#"},
        {"cos_theta#", "cos_tilt_#"},
        {"deltaphi", "phi_12"},
        {"phi#", "phi_#"},
        {"chi#x", "spin_#x"},
        {"chi#y", "spin_#y"},
        {"chi#z", "spin_#z"},
        {"chi#_in_plane", "chi_#_in_plane"},
        {"chi#_aligned", "chi_#"}},
       widespread},
      {"LALInference or RIFT",
       {"a1|a1x|a1z|a_spin1", "m1|mc|mchirp"},
       {{"m#", "mass#"},
        {"chirp_mass", "mc|mchirp"},
        {"chirp_mass_source", "mc_source"},
        {"total_mass", "mtotal|mtot"},
        {"total_mass_source", "mtotal_source"},
        {"chi#", "a#|a_spin#"},
        {"theta#", "tilt#|tilt_spin#"},
        {"cos_theta#", "costilt#"},
        {"deltaphi", "phi12"},
        {"chi#x", "a#x"},
        {"chi#y", "a#y"},
        {"chi#z", "a#z"}},
       widespread}};
  return all;
}

std::vector<Alias> const& common_aliases() {
  static std::vector<Alias> const all{{"f_ref", "reference_frequency|fref"},
                                      {"a", "semi_major_axis|sma|separation|sep"},
                                      {"e", "eccentricity|ecc"},
                                      {"period", "orbital_period|porb"}};
  return all;
}

std::vector<Layout> const& layouts() {
  static std::vector<Layout> const all{
      {"PESummary", "*/posterior_samples", "*/meta_data/meta_data/f_ref",
       "*/meta_data/meta_data/f_low", "*/approximant"},
      {"PESummary", "*/mcmc_chains/+", "*/meta_data/meta_data/f_ref", "*/meta_data/meta_data/f_low",
       "*/approximant"},
      {"PESummary", "posterior_samples/*", "meta_data/*/meta_data/f_ref",
       "meta_data/*/meta_data/f_low", "approximant/*"},
      {"bilby", "posterior", "meta_data/likelihood/waveform_arguments/reference_frequency",
       "meta_data/likelihood/waveform_arguments/minimum_frequency",
       "meta_data/likelihood/waveform_arguments/waveform_approximant"},
      {"GWTC-1", "Overall_posterior"},
      {"GWTC-1", "overall_posterior"},
      {"LALInference", "lalinference/*/posterior_samples"},
      {"PyCBC", "samples"},
      {"COMPAS", "BSE_Double_Compact_Objects"},
      {"COMPAS", "DoubleCompactObjects"},
      {"COSMIC", "bpp"},
      {"POSYDON", "history"}};
  return all;
}

bool has_spins_at_lowest_frequency(std::string_view waveform) {
  // Those for which LALSuite's SimInspiralGetSpinFreqFromApproximant says so.
  constexpr std::string_view waveforms[] = {"SEOBNRv3",      "SEOBNRv3_opt", "SEOBNRv3_opt_rk4",
                                            "SEOBNRv3_pert", "SEOBNRv4P",    "SEOBNRv4PHM"};
  return std::find(std::begin(waveforms), std::end(waveforms), waveform) != std::end(waveforms);
}

std::string comparable(std::string_view name) {
  std::string lower = io::lower_case(name);
  std::replace(lower.begin(), lower.end(), ' ', '_');
  return lower;
}

std::vector<std::string> alternatives(Names names) { return split(std::string(names), '|'); }

io::Column const* find_column(io::Table const& table, Names names) {
  for (std::string const& name : alternatives(names)) {
    if (io::Column const* const exact = table.find(name)) return exact;
    std::string const plain = comparable(name);
    for (io::Column const& column : table.columns) {
      if (comparable(column.name) == plain) return &column;
    }
  }
  return nullptr;
}

namespace {

bool has_all(io::Table const& table, std::vector<Names> const& columns) {
  return std::all_of(columns.begin(), columns.end(),
                     [&](Names names) { return find_column(table, names) != nullptr; });
}

}  // namespace

bool is_in_our_columns(io::Table const& table) {
  return has_all(table, {"q", "chi1", "chi2"}) &&
         (has_all(table, {"theta1", "theta2", "deltaphi"}) ||
          has_all(table, {"chieff", "kappa|kappa_tilde"}));
}

Convention const* convention_of(io::Table const& table) {
  if (is_in_our_columns(table)) return nullptr;
  for (Convention const& convention : conventions()) {
    if (has_all(table, convention.marks)) return &convention;
  }
  return nullptr;
}

}  // namespace precessa::pipeline::input
