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
  return {"--cosmology", "NAME",
          "The cosmology that turns a distance into a redshift: Planck15_LAL (default), Planck15, "
          "Planck18 or H0:OMEGA_M",
          [&request](std::string const& text) { request.cosmology = cosmology_from(text); }};
}

Option rows_option(LoadRequest& request, std::string help, Option::Use use) {
  return {"-n", "N", std::move(help),
          [&request](std::string const& text) { request.drawn_rows = count_from(text, 1); }, use};
}

}  // namespace

Options conversion_options(LoadRequest& request) {
  return Options{{"--from", "WHERE",
                  "Where the binaries start, such as 1000 (in M), inf or 20Hz. It overrides the "
                  "input's own",
                  [&request](std::string const& text) { request.from = endpoint_from(text); }},
                 set_option(request.user_values),
                 map_option(request.user_values),
                 units_option(request.user_values),
                 cosmology_option(request),
                 {"--keep-neutron-stars", "",
                  "Keep a population's binaries that contain neutron stars, which are otherwise "
                  "left out",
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
                 {"--encoding", "NAME",
                  "The encoding of a text file that is not Unicode, such as windows-1252",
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
  return Options{rows_option(request, "The number of binaries to draw", Option::Use::required),
                 set_option(request.user_values), map_option(request.user_values),
                 units_option(request.user_values), cosmology_option(request)} +
         model_options(request);
}

}  // namespace precessa::drivers
