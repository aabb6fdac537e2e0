#include "cli/fingerprint.hpp"

#include "io/raw_file.hpp"
#include "pipeline/option.hpp"

namespace precessa::cli {
namespace {

std::string line(std::string const& name, std::string value) {
  std::replace(value.begin(), value.end(), '\n', ' ');
  return name + ": " + value + "\n";
}

}  // namespace

std::string fingerprint_of(io::Layout const& layout) {
  std::string lines;
  for (auto const& [name, value] : layout.provenance) {
    lines += line(name, std::visit([](auto const& v) { return fmt::format("{}", v); }, value));
  }
  std::string types;
  for (io::Column const& column : layout.columns.columns) {
    types += std::to_string(column.values.index());
  }
  return lines + line("number of rows", layout.rows ? std::to_string(*layout.rows) : "unknown") +
         line("columns", layout.columns.names()) + line("column types", types);
}

std::string fingerprint_of(std::vector<std::string> const& files, Team const& team) {
  constexpr std::uint64_t block_bytes = std::uint64_t{1} << 22;
  std::hash<std::string> const hash;
  std::uint64_t sum = 0;  // of the hashes of numbered blocks, which any rank may add
  team.together([&] {
    for (std::string const& path : files) {
      io::RawFile const file(path, io::RawFile::Access::read, "cannot read " + path);
      for (std::uint64_t offset = block_bytes * team.rank(); offset < file.size();
           offset += block_bytes * team.size()) {
        sum += hash(fmt::format("{} {} {}", path, offset, hash(file.read(offset, block_bytes))));
      }
    }
  });
  return line("checksum of the input", fmt::format("{:016x}", team.sum(sum)));
}

std::optional<std::string> difference(std::string const& fingerprint, std::string const& other,
                                      std::string const& but) {
  std::vector<std::string> const ours = pipeline::split(fingerprint, '\n');
  std::vector<std::string> const theirs = pipeline::split(other, '\n');
  auto const [a, b] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  if (a == ours.end() || b == theirs.end()) return std::nullopt;  // both end in an empty line
  return fmt::format("'{}'{}'{}'", *a, but, *b);
}

void check_all_ranks_have(std::string const& fingerprint, Team const& team) {
  std::string const leaders = team.from_leader([&] { return fingerprint; });
  team.together([&] {
    if (auto const change = difference(fingerprint, leaders, ", but rank 0 has ")) {
      throw io::Error(
          "this rank has {}; all need the same input, options and build, and on mixed CPUs the "
          "same PRECESSA_SIMD",
          *change);
    }
  });
}

}  // namespace precessa::cli
