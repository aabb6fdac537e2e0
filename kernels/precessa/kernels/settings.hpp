// What every kernel can be told, beside its data.
#pragma once

#include <cstdint>
#include <vector>

namespace precessa::kernels {

/// How a CPU runs a kernel. `scalar` is one binary at a time, which is also the code a GPU runs.
enum class Simd { scalar, avx2, avx512, neon };

/// The name of an instruction set, as PRECESSA_SIMD takes it.
char const* name_of(Simd simd);

/// How many doubles a register holds.
int register_width(Simd simd);

/// What this build can run on this CPU, widest last.
std::vector<Simd> available_simd();

/// The widest available, unless the environment variable PRECESSA_SIMD names another.
/// Throws std::invalid_argument if that one is not available.
Simd default_simd();

/// The seed, the rows' numbers and the instruction set of a call. Results depend on these and on
/// the row's own data, never on threads or on other rows.
struct Settings {
  std::uint64_t seed = 0;
  std::uint64_t first_row = 0;        ///< number, in the whole table, of the first row of this call
  std::uint64_t rows_per_binary = 1;  ///< consecutive rows that are draws of the same binary
  Simd simd = default_simd();
};

}  // namespace precessa::kernels
