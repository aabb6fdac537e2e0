// The black-hole binaries among the rows of a population code.
#pragma once

#include "base/note.hpp"
#include "base/stream.hpp"
#include "importing/codes/conventions.hpp"

namespace precessa::drivers {

/// Of a table that is read for more than its own rows.
inline constexpr std::size_t rows_at_once = 8192;

/// The rows that meet the convention's conditions and, of a history, each binary's first. They are
/// numbered anew. Throws Incomplete if there is none. After the last row, `notes` gets the counts;
/// it must outlive the result. With `keeps_neutron_stars`, those count as well as holes, and the
/// columns is_neutron_star_1 and is_neutron_star_2 tell them.
std::unique_ptr<io::Source> selected(std::unique_ptr<io::Source> source,
                                     Convention const& convention, bool keeps_neutron_stars,
                                     Notes& notes);

/// A binary's key, which is the same whether the column holds integers, floats or text.
std::string key_at(io::Column const& column, std::size_t row);

/// `source` with those of the joined columns that it lacks, from each binary's last row in `other`;
/// NaN where that has none.
std::unique_ptr<io::Source> joined(std::unique_ptr<io::Source> source, io::Source& other,
                                   Join const& join, Names key);

}  // namespace precessa::drivers
