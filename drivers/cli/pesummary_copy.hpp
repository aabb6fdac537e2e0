// A copy of a PESummary file, in which some analyses have the columns of `precessa posterior`.
#pragma once

#include "base/note.hpp"
#include "importing/select/table_choice.hpp"
#include "io/hdf5/hdf5_extended_copy.hpp"

namespace precessa::drivers {

/// For one process.
class PesummaryCopy {
 public:
  PesummaryCopy(std::string const& input, std::shared_ptr<io::Container> container,
                std::string const& output, std::vector<Analysis> const& analyses);

  /// Takes every row that the command makes of that analysis.
  std::unique_ptr<io::Sink> open(Analysis const& analysis, io::TableHead const& head);
  /// Makes the output appear, once each analysis has its rows.
  void finish() { copy_.finish(); }
  Notes const& notes() const { return notes_; }

 private:
  void restate_recipe(std::string const& analysis, std::string const& column);

  std::shared_ptr<io::Container> input_;
  Notes notes_;
  io::Hdf5ExtendedCopy copy_;
};

}  // namespace precessa::drivers
