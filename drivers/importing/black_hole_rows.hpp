// The black-hole binaries among the rows of a population code.
#pragma once

#include "importing/conventions.hpp"
#include "io/stream.hpp"

namespace precessa::drivers {

/// The rows that meet the convention's conditions and, of a history, each binary's first. They are
/// numbered anew. Throws Incomplete if there is none. After the last row, `notes` gets the counts;
/// it must outlive the result. With `keeps_neutron_stars`, those count as well as holes, and the
/// columns is_neutron_star_1 and is_neutron_star_2 tell them.
std::unique_ptr<io::Source> selected(std::unique_ptr<io::Source> source,
                                     Convention const& convention, bool keeps_neutron_stars,
                                     std::vector<std::string>& notes);

/// A binary's key, which is the same whether the column holds integers, floats or text.
std::string key_at(io::Column const& column, std::size_t row);

/// `source` with those of the joined columns that it lacks, from each binary's last row in `other`;
/// NaN where that has none.
std::unique_ptr<io::Source> joined(std::unique_ptr<io::Source> source, io::Source& other,
                                   Join const& join, Names key);

}  // namespace precessa::drivers
