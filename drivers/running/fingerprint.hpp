// What decides the bits of a result. Ranks must agree on it, and so must a run that resumes.
#pragma once

#include "base/stream.hpp"
#include "running/ranks.hpp"

namespace precessa::drivers {

/// Lines of "name: value".
std::string fingerprint_of(io::TableHead const& head);

/// One more such line, from every byte of the files. Each rank reads a part of them.
std::string fingerprint_of(std::vector<std::string> const& files, Ranks const& ranks);

/// The first lines that differ, quoted, with `but` between them.
std::optional<std::string> difference(std::string const& fingerprint, std::string const& other,
                                      std::string const& but);

/// Throws if the fingerprint of a rank is not the leader's.
void check_all_ranks_have(std::string const& fingerprint, Ranks const& ranks);

/// Throws if a rank sees other bytes in the files than the leader, as through a stale cache or in a
/// copy of its own. They are read only if the ranks differ on their size or time.
void check_all_ranks_see(std::vector<std::string> const& files, Ranks const& ranks);

}  // namespace precessa::drivers
