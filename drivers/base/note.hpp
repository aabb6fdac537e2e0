// What a run tells the user while it goes on.
#pragma once

#include "base/message.hpp"

// Python gives these names to its users, so none may change.
#define PRECESSA_NOTE_CODES(X)                                      \
  X(input)          /* what the file is, and how it is read */      \
  X(origin)         /* where a parameter comes from */              \
  X(assumption)     /* a choice that the file leaves open */        \
  X(selection)      /* rows that are left out, or kept unchecked */ \
  X(unused_column)  /* or attribute, that bears on the result */    \
  X(unused_unit)    /* of a column that holds a pure number */      \
  X(unused_option)  /* that has no effect */                        \
  X(bad_cell)       /* that cannot be its parameter */              \
  X(suspect_values) /* that suggest another unit or meaning */      \
  X(contradiction)  /* between two ways to one parameter */         \
  X(weights)        /* what became of them */                       \
  X(output)         /* what is written, and where */

namespace precessa::drivers {

struct Note {
  enum class Severity { remark, warning };
#define PRECESSA_X(name) name,
  enum class Code { PRECESSA_NOTE_CODES(PRECESSA_X) };
#undef PRECESSA_X

  Severity severity;
  Code code;
  Message message;           ///< which holds the remedies
  bool is_indented = false;  ///< under the line that names the input
  std::string column{};      ///< that it is about, if a front end needs to know

  bool is_warning() const { return severity == Severity::warning; }
  /// As the program prints it.
  std::string line() const {
    return std::string(is_indented ? "  " : "") + (is_warning() ? "warning: " : "") +
           message.text();
  }
};

using Notes = std::vector<Note>;
using Code = Note::Code;

/// The arguments after the code are those of a `Message`.
template <class... Arguments>
Note remark(Note::Code code, Arguments const&... arguments) {
  return {Note::Severity::remark, code, Message(arguments...)};
}

template <class... Arguments>
Note warning(Note::Code code, Arguments const&... arguments) {
  return {Note::Severity::warning, code, Message(arguments...)};
}

inline Note indented(Note note) {
  note.is_indented = true;
  return note;
}

}  // namespace precessa::drivers
