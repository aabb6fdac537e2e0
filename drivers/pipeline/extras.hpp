// Results in other people's terms, added after the last column.
#pragma once

#include "io/stream.hpp"

#include <precessa/frequency.hpp>

namespace precessa::pipeline {

/// `results` with the column f_gw: the frequency of the wave at each row's r.
std::unique_ptr<io::Source> with_frequency(std::unique_ptr<io::Source> results,
                                           FrequencyModel const& model);

/// `results`, which are at infinity, with the columns that PESummary gives there. Their names say
/// whether the inspiral `is_hybrid` or only precession-averaged.
std::unique_ptr<io::Source> with_pesummary_names(std::unique_ptr<io::Source> results,
                                                 bool is_hybrid);

}  // namespace precessa::pipeline
