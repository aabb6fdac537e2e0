// The posterior samples of gravitational-wave analyses, and the injections of searches.
#include "importing/conventions.hpp"

#include <algorithm>

namespace precessa::drivers {

namespace {

Convention pycbc_by_columns() {
  Convention code{"PyCBC",
                  {"spin1_a|srcmass1|srcmchirp", "spin1_polar|spin1z"},
                  {{"m#_source", "srcmass#"},
                   {"chirp_mass_source", "srcmchirp"},
                   {"inverse_q", "q"},
                   {"chi#", "spin#_a"},
                   {"theta#", "spin#_polar"},
                   {"phi#", "spin#_azimuthal"},
                   {"comoving_volume", "comoving_volume"}}};
  code.cosmology = "Planck15";
  return code;
}

Convention pycbc_by_attributes() {
  Convention code = pycbc_by_columns();
  code.marks = {"mass1|mchirp|srcmass1|srcmchirp|spin1_a|spin1z"};
  code.attributes = "filetype|static_params|variable_params|static_args|variable_args|injtype";
  code.has_static_parameters = true;
  return code;
}

Convention lvk_injections() {
  return {"LVK injections",
          {"mass1_source",
           "sampling_pdf|lnpdraw_mass1_source|lnpdraw_mass1_source_mass2_source_redshift_spin1x_"
           "spin1y_spin1z_spin2x_spin2y_spin2z|lnpdraw_mass1_source_mass2_source_redshift_spin1_"
           "magnitude_spin1_polar_angle_spin1_azimuthal_angle_spin2_magnitude_spin2_polar_angle_"
           "spin2_azimuthal_angle"},
          {{"redshift", "redshift|z"}, {"", "q"}}};
}

Convention lvk_injections_by_attributes() {
  Convention code = lvk_injections();
  code.marks.pop_back();
  code.attributes = "total_generated";
  return code;
}

Convention cogwheel() {
  return {"IAS or cogwheel",
          {"s1z", "s1x_n|d_luminosity"},
          {{"redshift", "z"}, {"log_q", "lnq"}, {"lambda_#", "l#"}, {"chi_eff_stated", "chieff"}}};
}

/// Names that many codes use.
Convention shared(std::string_view name, std::vector<Names> marks, std::vector<Alias> aliases) {
  Convention names{name, std::move(marks), std::move(aliases), Spread::any_table};
  names.is_shared = true;
  return names;
}

Convention pesummary() {
  return shared(
      "PESummary or bilby",
      {"a_1|tilt_1|cos_tilt_1|spin_1z|chi_1", "mass_1|mass_1_source|mass_ratio|chirp_mass"},
      {{"m#", "mass_#|mass_#_detector|mass_#_det"},
       {"m#_source", "mass_#_source"},
       {"q", "mass_ratio"},
       {"inverse_q", "inverted_mass_ratio"},
       {"eta", "symmetric_mass_ratio"},
       {"chi#", "a_#"},
       {"theta#", "tilt_#|theta_#"},
       {"cos_theta#", "cos_tilt_#|cos_theta_#|cos_t_#"},
       {"deltaphi", "phi_12|delta_phi"},
       {"cos_theta12", "cos_theta_12|costheta12"},
       {"theta12", "theta_12"},
       {"phi#", "phi_#"},
       {"chi#x", "spin_#x"},
       {"chi#y", "spin_#y"},
       {"chi#z", "spin_#z"},
       {"chi#_in_plane", "chi_#_in_plane"},
       {"chi#_aligned", "chi_#"}});
}

Convention lalinference() {
  return shared("LALInference or RIFT", {"a1|a1x|a1z|a_spin1", "m1|mc|mchirp"},
                {{"m#", "mass#"},
                 {"chirp_mass", "mc|mchirp"},
                 {"chirp_mass_source", "mc_source|mchirp_source"},
                 {"total_mass", "mtotal|mtot"},
                 {"total_mass_source", "mtotal_source|mtot_source"},
                 {"log_distance", "logdistance"},
                 {"chi#", "a#|a_spin#"},
                 {"theta#", "tilt#|tilt_spin#"},
                 {"cos_theta#", "costilt#"},
                 {"deltaphi", "phi12"},
                 {"chi#x", "a#x"},
                 {"chi#y", "a#y"},
                 {"chi#z", "a#z"}});
}

/// Those of LALSuite's waveforms and tables, and their short forms.
Convention components() {
  return shared("a table with LALSuite's names", {"spin1z|s1z|spin1_magnitude"},
                {{"m#", "mass#_detector|mass#_det|m#_detector|m#_det"},
                 {"m#_source", "mass#_source"},
                 {"q|inverse_q", "q"},
                 {"chi#", "spin#_magnitude"},
                 {"theta#", "spin#_polar_angle"},
                 {"phi#", "spin#_azimuthal_angle"},
                 {"chi#x", "spin#x|s#x_n|s#x"},
                 {"chi#y", "spin#y|s#y_n|s#y"},
                 {"chi#z", "spin#z|s#z"},
                 {"normal_x", "LNhatx|LNhat_x"},
                 {"normal_y", "LNhaty|LNhat_y"},
                 {"normal_z", "LNhatz|LNhat_z"}});
}

}  // namespace

Family posterior_codes() {
  Family codes;
  codes.conventions = {
      {"GWTC-1", {"m1_detector_frame_Msun"}, {{"m#", "m#_detector_frame_Msun"}, {"chi#", "spin#"}}},
      lvk_injections(),
      lvk_injections_by_attributes(),
      pycbc_by_attributes(),
      pycbc_by_columns(),
      cogwheel(),
      pesummary(),
      lalinference(),
      components()};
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
      {"PyCBC", "samples", "", "", "", false},
      {"LVK injections", "injections", "", "", "", false},
      {"LVK injections", "events", "", "", "", false}};
  return codes;
}

bool has_spins_at_lowest_frequency(std::string_view waveform) {
  // Those for which LALSuite's SimInspiralGetSpinFreqFromApproximant says so.
  constexpr std::string_view waveforms[] = {"SEOBNRv3",      "SEOBNRv3_opt", "SEOBNRv3_opt_rk4",
                                            "SEOBNRv3_pert", "SEOBNRv4P",    "SEOBNRv4PHM"};
  return std::find(std::begin(waveforms), std::end(waveforms), waveform) != std::end(waveforms);
}

}  // namespace precessa::drivers
