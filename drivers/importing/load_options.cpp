#include "importing/load.hpp"

namespace precessa::drivers {
namespace {

Options model_options(PlanOptions& options) {
  FrequencyModel& model = options.frequency_model;
  auto const set_formula = [&](std::string const& text) {
    model.formula = static_cast<FrequencyModel::Formula>(choice_from(text, formula_names));
    options.is_model_chosen = true;
  };
  auto const set_orders = [&](std::string const& list) {
    bool kept[4] = {};
    for (std::string const& order : split(list, ',')) {
      kept[choice_from(order, {"0", "1", "1.5", "2"})] = true;
    }
    if (!kept[0]) throw io::Error("the list must hold the leading order, 0");
    model.orders = {kept[1], kept[2], kept[3]};
    options.is_model_chosen = true;
  };
  return {
      {"--frequency-model", "NAME",
       "How a frequency is converted to a separation: lvk (default), lalsuite, paper or newtonian",
       set_formula},
      {"--frequency-orders", "LIST",
       "The post-Newtonian orders of that conversion (default 0,1,1.5,2)", set_orders}};
}

}  // namespace

Options options_of(LoadRequest& request, InputKind kind) {
  using Text = std::string const&;
  using Use = Option::Use;
  bool const has_file = kind == InputKind::file || kind == InputKind::file_or_draws;
  bool const only_draws = kind == InputKind::draws;
  Options options;
  auto const add_if = [&](bool is_wanted, Options more) {
    if (is_wanted) options = std::move(options) + std::move(more);
  };
  add_if(has_file, {{"INPUT", "FILE",
                     "A table of binaries, a posterior or a population (text, HDF5, JSON or gzip); "
                     "- is standard input",
                     [&](Text path) { request.path = path; },
                     kind == InputKind::file ? Use::required : Use::optional}});
  add_if(only_draws || kind == InputKind::file_or_draws,
         {{"-n", "N",
           only_draws ? "The number of binaries to draw"
                      : "In place of INPUT, draw N binaries as `generate` does",
           [&](Text text) { request.drawn_rows = count_from(text, 1); },
           only_draws ? Use::required : Use::optional}});
  add_if(has_file, {{"--table", "NAME", "The analysis or table to read, if the file has several",
                     [&](Text name) { request.table = name; }},
                    {"--encoding", "NAME",
                     "The encoding of a text file that is not Unicode, such as windows-1252",
                     [&](Text name) { request.encoding = name; }}});
  add_if(
      !only_draws,
      {{"--from", "WHERE",
        "Where the binaries start, such as 1000 (in M), inf or 20Hz. It overrides the input's own",
        [&](Text text) { request.user_values.from = endpoint_from(text); }}});
  add_if(true, options_of(request.user_values));
  add_if(true, {{"--cosmology", "NAME",
                 "The cosmology that turns a distance into a redshift: Planck15_LAL (default), "
                 "Planck15, Planck18 or H0:OMEGA_M",
                 [&](Text text) { request.conversion.cosmology = cosmology_from(text); }}});
  add_if(!only_draws,
         {{"--keep-neutron-stars", "",
           "Keep a population's binaries that contain neutron stars, which are otherwise left out",
           [&](Text) { request.keeps_neutron_stars = true; }}});
  return std::move(options) + model_options(request.conversion);
}

}  // namespace precessa::drivers
