// Which columns of other codes hold only where the binaries start.
#pragma once

#include <string>

namespace precessa::drivers {

/// Whether some code we know has this name, in any letter case and with or without a unit, for a
/// spin's direction or what follows from it, or for the orbit's size, shape or frequency.
bool changes_along_inspiral(std::string const& column);

}  // namespace precessa::drivers
