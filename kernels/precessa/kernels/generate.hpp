// Random populations. The rules of evolve.hpp hold here too.
#pragma once

#include <precessa/kernels/detail/generate_body.hpp>
#include <precessa/kernels/detail/launch.hpp>

#include <string_view>

namespace precessa::kernels {

/// Fills `values` with draws. Columns with different names are independent. Throws
/// std::invalid_argument if the distribution has an `unmet_need`.
template <class Space, class View>
void generate(Space const& space, std::string_view name, Distribution const& distribution,
              View const& values, Settings const& settings = {}) {
  if (char const* const need = unmet_need(distribution)) {
    throw std::invalid_argument("precessa::generate: the distribution of " + std::string(name) +
                                " needs " + need);
  }
  std::uint64_t stream = 0xcbf29ce484222325;  // the name's 64-bit FNV-1a hash
  for (char const c : name) stream = (stream ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  detail::Launch<Space> const launch("precessa::generate", space, values.extent(0));
  launch(detail::Generate{distribution, stream, launch.pointer(values), settings});
}

/// Fills `binaries` with draws; `paper_population` is one choice of `population`.
template <class Space, class View>
void generate(Space const& space, Binary<Distribution> const& population,
              Binary<View> const& binaries, Settings const& settings = {}) {
  for_each_member(
      [&](char const* name, Distribution const& distribution, View const& values) {
        generate(space, name, distribution, values, settings);
      },
      population, binaries);
}

}  // namespace precessa::kernels
