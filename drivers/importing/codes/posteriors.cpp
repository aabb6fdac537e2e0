// The posterior samples of gravitational-wave analyses.
#include "importing/conventions.hpp"

#include <algorithm>

namespace precessa::drivers {

Family posterior_codes() {
  Family codes;
  codes.conventions = {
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
       Spread::any_table},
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
       Spread::any_table}};
  codes.layouts = {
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
      {"PyCBC", "samples"}};
  return codes;
}

bool has_spins_at_lowest_frequency(std::string_view waveform) {
  // Those for which LALSuite's SimInspiralGetSpinFreqFromApproximant says so.
  constexpr std::string_view waveforms[] = {"SEOBNRv3",      "SEOBNRv3_opt", "SEOBNRv3_opt_rk4",
                                            "SEOBNRv3_pert", "SEOBNRv4P",    "SEOBNRv4PHM"};
  return std::find(std::begin(waveforms), std::end(waveforms), waveform) != std::end(waveforms);
}

}  // namespace precessa::drivers
