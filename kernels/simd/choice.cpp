#include <precessa/kernels/settings.hpp>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace precessa::kernels {
namespace {

struct InstructionSet {
  char const* name;
  int register_width;
};

InstructionSet facts_of(Simd simd) {
  switch (simd) {
    case Simd::scalar:
      return {"scalar", 1};
    case Simd::avx2:
      return {"avx2", 4};
    case Simd::avx512:
      return {"avx512", 8};
    case Simd::neon:
      return {"neon", 2};
  }
  throw std::invalid_argument("precessa: no instruction set has the number " +
                              std::to_string(static_cast<int>(simd)));
}

}  // namespace

char const* name_of(Simd simd) { return facts_of(simd).name; }

int register_width(Simd simd) { return facts_of(simd).register_width; }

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
#ifdef PRECESSA_DETAIL_HAS_NEON
  sets.push_back(Simd::neon);  // every 64-bit ARM has it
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
