// What the numbers say against a plan: bad cells, contradictions, and other units or meanings.
#pragma once

#include "base/note.hpp"
#include "importing/plan/evaluation.hpp"

namespace precessa::drivers {

class RowChecks {
 public:
  /// Both must outlive it.
  RowChecks(Plan const& plan, Notes& notes)
      : plan_(plan), notes_(notes), has_warned_(plan.checks.size()) {}

  /// `values` are those of `given`, which has rows, and they make `converted`.
  void check(io::Table const& given, Evaluation& values, io::Table const& converted);

 private:
  void check_model(io::Table const& given);
  void check_units(io::Table const& first_rows);
  void check_ratio(io::Table const& first_rows);
  void check_frequency(io::Table const& first_rows);
  void check_cells(io::Table const& given, Evaluation& values);
  void check_order_of_masses(io::Numbers const& q);
  void check_light_bodies(std::uint64_t first_row, Evaluation& values);
  void check_waveforms(io::Table const& given);
  bool contradicts(CrossCheck const& check, std::uint64_t first_row, Evaluation& values);

  Plan const& plan_;
  Notes& notes_;
  std::vector<bool> has_warned_;  ///< by the cross-check
  std::set<std::string> bad_cells_;
  bool is_first_ = true, has_noted_order_ = false, has_noted_light_ = false;
  std::set<bool> kinds_of_waveform_;  ///< by whether their spins are at the lowest frequency
};

}  // namespace precessa::drivers
