#include "running/fingerprint.hpp"

#include "base/option.hpp"
#include "io/files/checksum.hpp"

#include <filesystem>

namespace precessa::drivers {
namespace {

std::string line(std::string const& name, std::string value) {
  std::replace(value.begin(), value.end(), '\n', ' ');
  return name + ": " + value + "\n";
}

/// Of `part` of the bytes of a file, and of its length.
std::uint64_t checksum_of(std::string const& path, int part, int parts) {
  io::RawFile const file(path, io::RawFile::Access::read, "cannot read " + path);
  return io::checksum(file, 0, file.size(), part, parts) + (part == 0 ? file.size() : 0);
}

std::string checksum_line(std::uint64_t sum) {
  return line("checksum of the input", fmt::format("{:016x}", sum));
}

}  // namespace

std::string fingerprint_of(io::TableHead const& head) {
  std::string lines;
  for (auto const& [name, value] : head.provenance) {
    lines += line(name, std::visit([](auto const& v) { return fmt::format("{}", v); }, value));
  }
  std::string types;
  for (io::Column const& column : head.columns.columns) {
    types += std::to_string(column.values.index());
  }
  return lines + line("number of rows", head.rows ? std::to_string(*head.rows) : "unknown") +
         line("columns", head.columns.names()) + line("column types", types);
}

std::string fingerprint_of(std::vector<std::string> const& files, Ranks const& ranks) {
  std::string lines;
  for (std::string const& path : files) {
    std::uint64_t mine = 0;
    ranks.together([&] { mine = checksum_of(path, ranks.rank(), ranks.size()); });
    lines += checksum_line(ranks.sum(mine));
  }
  return lines;
}

std::optional<std::string> difference(std::string const& fingerprint, std::string const& other,
                                      std::string const& but) {
  std::vector<std::string> const ours = split(fingerprint, '\n');
  std::vector<std::string> const theirs = split(other, '\n');
  auto const [a, b] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  if (a == ours.end() || b == theirs.end()) return std::nullopt;  // both end in an empty line
  return fmt::format("'{}'{}'{}'", *a, but, *b);
}

void check_all_ranks_have(std::string const& fingerprint, Ranks const& ranks) {
  std::string const leaders = ranks.from_leader([&] { return fingerprint; });
  ranks.together([&] {
    if (auto const change = difference(fingerprint, leaders, ", but rank 0 has ")) {
      throw io::Error(
          "this rank has {}; all need the same input, options and build, and on mixed CPUs the "
          "same PRECESSA_SIMD",
          *change);
    }
  });
}

void check_all_ranks_see(std::vector<std::string> const& files, Ranks const& ranks) {
  namespace fs = std::filesystem;
  if (ranks.size() == 1) return;
  io::Encoder stamps;
  ranks.together([&] {
    for (std::string const& path : files) {
      stamps.put(fs::file_size(path), fs::last_write_time(path).time_since_epoch().count());
    }
  });
  if (ranks.all(stamps.bytes() == ranks.from_leader([&] { return stamps.bytes(); }))) return;
  std::string lines;
  ranks.together([&] {
    for (std::string const& path : files) lines += checksum_line(checksum_of(path, 0, 1));
  });
  check_all_ranks_have(lines, ranks);
}

}  // namespace precessa::drivers
