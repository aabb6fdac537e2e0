#include <precessa/kernels/settings.hpp>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace precessa::kernels {

char const* name_of(Simd simd) {
  return simd == Simd::avx512 ? "avx512" : simd == Simd::avx2 ? "avx2" : "scalar";
}

int register_width(Simd simd) { return simd == Simd::avx512 ? 8 : simd == Simd::avx2 ? 4 : 1; }

std::vector<Simd> available_simd() {
  std::vector<Simd> sets{Simd::scalar};
#ifdef PRECESSA_DETAIL_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) sets.push_back(Simd::avx2);
#endif
#ifdef PRECESSA_DETAIL_HAS_AVX512
  if (__builtin_cpu_supports("avx512f")) {
    sets.push_back(Simd::avx512);
  }
#endif
  return sets;
}

Simd default_simd() {
  static Simd const chosen = [] {
    char const* const wanted = std::getenv("PRECESSA_SIMD");
    if (wanted == nullptr || *wanted == '\0') return available_simd().back();
    std::string names;
    for (Simd const simd : available_simd()) {
      if (name_of(simd) == std::string(wanted)) return simd;
      names += std::string(" ") + name_of(simd);
    }
    throw std::invalid_argument(std::string("PRECESSA_SIMD is '") + wanted +
                                "', but this build on this CPU has only:" + names);
  }();
  return chosen;
}

}  // namespace precessa::kernels
