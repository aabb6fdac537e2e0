#include "commands/shared/citations.hpp"

#include <precessa/quantities.hpp>

namespace precessa::drivers {

std::vector<std::string> references_for(Usage const& usage, Schema const& schema,
                                        LoadReport const& report) {
  using Formula = FrequencyModel::Formula;
  std::vector<std::string> lines;
  auto const cite_if = [&](bool is_due, Citation const& one) {
    if (is_due) lines.push_back(fmt::format("{}: {}", one.paper, one.use));
  };
  auto const& model = report.frequency_model;
  bool const follows_lvk = usage.model && usage.model != Model::paper;
  Harmonic::Kind const harmonic = usage.harmonic.value_or(Harmonic()).kind;
  char const* const lvk = "Johnson-McDaniel, Kulkarni & Gupta, arXiv:2107.11902";

  cite_if(true, {"Gerosa, Fumagalli, Mould, Cavallotto, Padilla Monroy, Gangardt & De Renzis 2023, "
                 "arXiv:2304.04801",
                 "the dynamics of precessing spins"});
  cite_if(follows_lvk, {lvk, "the LVK's orbit-averaged equations and tilts at infinity"});
  cite_if(!follows_lvk && model &&
              (model->formula == Formula::lvk || model->formula == Formula::lalsuite),
          {lvk, "the separation at a frequency"});
  cite_if(schema.is_eccentric, {"Fumagalli & Gerosa 2023, arXiv:2310.16893", "eccentric orbits"});
  cite_if(schema.is_eccentric && usage.model == Model::paper,
          {"Klein et al. 2018, arXiv:1801.08542", "the radiation reaction on eccentric orbits"});
  cite_if(schema.is_eccentric || (usage.papers & sources::peters_1964) != 0, source_table[0]);
  cite_if(harmonic == Harmonic::Kind::wen,
          {"Wen 2003, arXiv:astro-ph/0211492", "the strongest harmonic"});
  cite_if(harmonic == Harmonic::Kind::hamers,
          {"Hamers 2021, arXiv:2111.08033", "the strongest harmonic"});
  unsigned const papers = usage.has_matter ? usage.papers : usage.papers & ~sources::zappa_2019;
  for (std::size_t i = 1; i < std::size(source_table); ++i)
    cite_if((papers >> i & 1U) != 0, source_table[i]);
  cite_if(usage.has_matter && follows_lvk,
          {"Yagi & Yunes 2013, arXiv:1303.1528", "the quadrupole moment of any neutron star"});
  if (report.cosmology)
    cite_if(report.cosmology->paper != nullptr, {report.cosmology->paper, "the cosmology"});
  return lines;
}

}  // namespace precessa::drivers
