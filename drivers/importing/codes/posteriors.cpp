// The posterior samples of gravitational-wave analyses, and the injections of searches.
#include "base/number_text.hpp"
#include "importing/codes/spellings.hpp"

#include <algorithm>

namespace precessa::drivers {

namespace {

Convention pycbc_by_columns() {
  Convention code{"PyCBC",
                  {"spin1_a|srcmass1|srcmchirp", "spin1_polar|spin1z"},
                  {{P::m1_source, "srcmass#"},
                   {P::chirp_mass_source, "srcmchirp"},
                   {P::inverse_q, "q"},
                   {P::chi1, "spin#_a"},
                   {P::theta1, "spin#_polar"},
                   {P::phi1, "spin#_azimuthal"},
                   {P::comoving_volume, "comoving_volume"}}};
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
          {{P::redshift, "redshift|z"}, {P::none, "q"}}};
}

Convention lvk_injections_by_attributes() {
  Convention code = lvk_injections();
  code.marks.pop_back();
  code.attributes = "total_generated";
  return code;
}

Convention cogwheel() {
  return {
      "IAS or cogwheel",
      {"s1z", "s1x_n|d_luminosity"},
      {{P::redshift, "z"}, {P::log_q, "lnq"}, {P::lambda_1, "l#"}, {P::chi_eff_stated, "chieff"}}};
}

/// With their numbers in LALSuite. Its SimInspiralGetSpinFreqFromApproximant names the SEOBNR ones.
constexpr std::pair<std::string_view, double> from_lowest_frequency[] = {
    {"EccentricFD", 4},   {"EccentricTD", 85},      {"SEOBNRv3", 45},  {"SEOBNRv3_pert", 46},
    {"SEOBNRv3_opt", 47}, {"SEOBNRv3_opt_rk4", 48}, {"SEOBNRv4P", 51}, {"SEOBNRv4PHM", 52}};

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
      {{P::m1, "mass_#|mass_#_detector|mass_#_det"},
       {P::m1_source, "mass_#_source"},
       {P::q, "mass_ratio"},
       {P::inverse_q, "inverted_mass_ratio"},
       {P::eta, "symmetric_mass_ratio"},
       {P::chi1, "a_#"},
       {P::theta1, "tilt_#|theta_#"},
       {P::cos_theta1, "cos_tilt_#|cos_theta_#|cos_t_#"},
       {P::deltaphi, "phi_12|delta_phi"},
       {P::cos_theta12, "cos_theta_12|costheta12"},
       {P::theta12, "theta_12"},
       {P::phi1, "phi_#"},
       {P::chi1x, "spin_#x"},
       {P::chi1y, "spin_#y"},
       {P::chi1z, "spin_#z"},
       {P::chi1_in_plane, "chi_#_in_plane"},
       {P::chi1_aligned, "chi_#"}});
}

Convention lalinference() {
  return shared("LALInference or RIFT", {"a1|a1x|a1z|a_spin1", "m1|mc|mchirp"},
                {{P::m1, "mass#"},
                 {P::chirp_mass, "mc|mchirp"},
                 {P::chirp_mass_source, "mc_source|mchirp_source"},
                 {P::total_mass, "mtotal|mtot"},
                 {P::total_mass_source, "mtotal_source|mtot_source"},
                 {P::log_distance, "logdistance"},
                 {P::chi1, "a#|a_spin#"},
                 {P::theta1, "tilt#|tilt_spin#"},
                 {P::cos_theta1, "costilt#"},
                 {P::deltaphi, "phi12"},
                 {P::chi1x, "a#x"},
                 {P::chi1y, "a#y"},
                 {P::chi1z, "a#z"},
                 {P::none, "azimuth|cosalpha"},               // the place on the sky
                 {P::none, "chi_a|chi_s|xi#|phi_a|phi_s"}});  // sums and differences of spins
}

/// Those of LALSuite's waveforms and tables, and their short forms.
Convention components() {
  return shared("a table with LALSuite's names", {"spin1z|s1z|spin1_magnitude"},
                {{P::m1, "mass#_detector|mass#_det|m#_detector|m#_det"},
                 {P::m1_source, "mass#_source"},
                 {P::q, "q", "", P::inverse_q},
                 {P::chi1, "spin#_magnitude"},
                 {P::theta1, "spin#_polar_angle"},
                 {P::phi1, "spin#_azimuthal_angle"},
                 {P::chi1x, "spin#x|s#x_n|s#x"},
                 {P::chi1y, "spin#y|s#y_n|s#y"},
                 {P::chi1z, "spin#z|s#z"},
                 {P::normal_x, "LNhatx|LNhat_x"},
                 {P::normal_y, "LNhaty|LNhat_y"},
                 {P::normal_z, "LNhatz|LNhat_z"}});
}

}  // namespace

Family posterior_codes() {
  Family codes;
  codes.conventions = {{"GWTC-1",
                        {"m1_detector_frame_Msun"},
                        {{P::m1, "m#_detector_frame_Msun"}, {P::chi1, "spin#"}}},
                       lvk_injections(),
                       lvk_injections_by_attributes(),
                       pycbc_by_attributes(),
                       pycbc_by_columns(),
                       cogwheel(),
                       pesummary(),
                       lalinference(),
                       components()};
  constexpr Names waveform = "*/approximant|*/meta_data/meta_data/approximant";
  codes.locations = {
      {"PESummary", "*/posterior_samples", "*/meta_data/meta_data/f_ref",
       "*/meta_data/meta_data/f_low", waveform},
      {"PESummary", "*/mcmc_chains/+", "*/meta_data/meta_data/f_ref", "*/meta_data/meta_data/f_low",
       waveform},
      {"PESummary", "posterior_samples/*", "meta_data/*/meta_data/f_ref",
       "meta_data/*/meta_data/f_low", "approximant/*|meta_data/*/meta_data/approximant"},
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

FileHints file_hints(Attributes const& attributes, Convention const* convention) {
  FileHints hints;
  if (attributes.empty()) return hints;
  // Pairs of a formula, and the column that was filled with it.
  auto const pairs = attributes.find("remapped_params");
  for (std::size_t i = 1; pairs != attributes.end() && i < pairs->second.size(); i += 2) {
    std::string const formula(io::trimmed(pairs->second[i - 1])), &column = pairs->second[i];
    auto const holds = [&](char const* part) { return formula.find(part) != std::string::npos; };
    if (is_known_name(formula)) hints.renamed[column] = formula;
    if (holds("src") || holds("redshift")) hints.of_either_frame.insert(column);
  }
  // The samples of a posterior file are drawn by their weights already.
  std::string const type = text_in(attributes, "filetype");
  if (type == "posterior_file") {
    hints.spent.insert("logwt");
  } else if (type.find("_file") != std::string::npos) {
    hints.way_to_table =
        "is a file of one of PyCBC's samplers, which keeps its samples by walker and iteration: "
        "make a table of them with pycbc_inference_extract_samples";
  }
  std::string const number = text_in(attributes, "LAL_APPROXIMANT");  // LALInference's
  for (auto const& [name, its_number] : from_lowest_frequency) {
    if (io::parse_number(number) == its_number)
      hints.waveform = {"", text_in(attributes, "flow"), std::string(name)};
  }
  hints.normalisations["logwt"] = "log_evidence";
  if (convention != nullptr && convention->has_static_parameters) {
    std::string const reference = text_in(attributes, "f_ref");  // whose default is 0
    hints.waveform = {reference.empty() ? "0" : reference, text_in(attributes, "f_lower"),
                      text_in(attributes, "approximant")};
  }
  return hints;
}

std::vector<std::pair<Parameter, std::string>> const& pesummary_names() {
  static std::vector<std::pair<Parameter, std::string>> const names{
      {P::q, "mass_ratio"},     {P::total_mass, "total_mass"},
      {P::chi1, "a_1"},         {P::chi2, "a_2"},
      {P::theta1, "tilt_1"},    {P::theta2, "tilt_2"},
      {P::deltaphi, "phi_12"},  {P::f_ref, "reference_frequency"},
      {P::redshift, "redshift"}};
  return names;
}

bool has_spins_at_lowest_frequency(std::string_view waveform) {
  return std::any_of(std::begin(from_lowest_frequency), std::end(from_lowest_frequency),
                     [&](auto const& entry) {
                       return entry.first == waveform || io::parse_number(waveform) == entry.second;
                     });
}

}  // namespace precessa::drivers
