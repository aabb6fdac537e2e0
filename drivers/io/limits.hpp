// What an input may not exceed. All are far above real files; docs/files.md states them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace precessa::io::limits {

inline constexpr std::size_t line_bytes = std::size_t{16} << 20;  ///< and a cell of HDF5 text
inline constexpr std::size_t columns = 16384;
inline constexpr std::size_t ecsv_header_bytes = std::size_t{4} << 20;
inline constexpr std::size_t key_value_bytes = std::size_t{1} << 20;
inline constexpr std::size_t json_path_bytes = 1024;    ///< of a table; no other is sought
inline constexpr std::size_t naming_json_lines = 1000;  ///< whose members are the columns
inline constexpr std::size_t json_depth = 64;
inline constexpr std::size_t first_json_line_bytes = std::size_t{1} << 20;
inline constexpr std::uint64_t json_bytes = std::uint64_t{4} << 30;
inline constexpr std::size_t hdf5_objects = 200000;  ///< and tables in a JSON file
inline constexpr std::size_t attribute_bytes = std::size_t{16} << 20;  ///< a larger one is not read

/// Beyond its first `freely_unpacked_bytes`, gzip may expand by this factor.
inline constexpr std::uint64_t gzip_ratio = 400;
inline constexpr std::uint64_t freely_unpacked_bytes = std::uint64_t{512} << 20;

}  // namespace precessa::io::limits
