#include "importing/load.hpp"

namespace precessa::drivers {
namespace {

Options model_options(LoadRequest& request) {
  Options options = options_of(request.frequency_model);
  for (Option& option : options) {
    option.set = [&request, set = option.set](std::string const& text) {
      set(text);
      request.is_model_chosen = true;
    };
  }
  return options;
}

Option cosmology_option(LoadRequest& request) {
  return {
      "--cosmology", "NAME",
      "For a redshift from a distance: Planck15_LAL (default), Planck15, Planck18 or H0:OMEGA_M",
      [&request](std::string const& text) { request.cosmology = cosmology_from(text); }};
}

Option rows_option(LoadRequest& request, std::string help, Option::Use use) {
  return {"-n", "N", std::move(help),
          [&request](std::string const& text) { request.drawn_rows = count_from(text, 1); }, use};
}

}  // namespace

Options conversion_options(LoadRequest& request) {
  return Options{{"--from", "WHERE", "Where the binaries are now, in place of what the table says",
                  [&request](std::string const& text) { request.from = endpoint_from(text); }},
                 set_option(request.user_values),
                 map_option(request.user_values),
                 units_option(request.user_values),
                 cosmology_option(request),
                 {"--keep-neutron-stars", "",
                  "Keep the binaries of a population that have neutron stars",
                  [&request](std::string const&) { request.keeps_neutron_stars = true; }}} +
         model_options(request);
}

Options options_of(LoadRequest& request) {
  using Text = std::string const&;
  return Options{{"INPUT", "FILE",
                  "A table of binaries, a posterior or a population (text, HDF5, JSON or gzip); - "
                  "is standard input",
                  [&request](Text path) { request.path = path; }, Option::Use::required},
                 {"--table", "NAME", "The analysis or table to read, if the file has several",
                  [&request](Text name) { request.table = name; }},
                 {"--encoding", "NAME", "Of text that is not Unicode, as in windows-1252",
                  [&request](Text name) { request.encoding = name; }}} +
         conversion_options(request);
}

Options file_or_draw_options(LoadRequest& request) {
  Options options = options_of(request);
  options.front().use = Option::Use::optional;
  options.insert(options.begin() + 1,
                 rows_option(request, "In place of INPUT, draw N binaries as `generate` does",
                             Option::Use::optional));
  return options;
}

Options draw_options(LoadRequest& request) {
  return Options{rows_option(request, "How many binaries", Option::Use::required),
                 set_option(request.user_values), map_option(request.user_values),
                 units_option(request.user_values), cosmology_option(request)} +
         model_options(request);
}

}  // namespace precessa::drivers
