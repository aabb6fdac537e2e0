// The black-hole binaries among the rows of a population code.
#pragma once

#include "importing/conventions.hpp"
#include "io/stream.hpp"

namespace precessa::drivers {

/// The rows that meet the convention's conditions and, of a history, each binary's first. They are
/// numbered anew. Throws Incomplete if there is none. After the last row, `notes` gets the counts;
/// it must outlive the result.
std::unique_ptr<io::Source> selected(std::unique_ptr<io::Source> source,
                                     Convention const& convention, std::vector<std::string>& notes);

/// `source` with those of the joined columns that it lacks, from each binary's last row in `other`;
/// NaN where that has none.
std::unique_ptr<io::Source> joined(std::unique_ptr<io::Source> source, io::Source& other,
                                   Join const& join, Names key);

}  // namespace precessa::drivers
