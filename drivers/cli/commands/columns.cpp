#include "cli/command.hpp"
#include "columns/quantity_columns.hpp"
#include "steps/cycle.hpp"
#include "steps/merge.hpp"
#include "steps/posterior.hpp"

#include <fmt/format.h>

namespace precessa::drivers {
namespace {

void print_section(char const* title, std::vector<ColumnInfo> const& columns) {
  fmt::print("{}\n", title);
  for (auto const& [name, unit, meaning] : columns)
    fmt::print("  {:<30} {:<9} {}\n", name, unit, meaning);
}

void print_markdown(std::vector<ColumnInfo> const& columns) {
  fmt::print("| Column | Unit | Meaning |\n|---|---|---|\n");
  for (auto const& [name, unit, meaning] : columns)
    fmt::print("| `{}` | {} | {} |\n", name, unit, meaning);
}

class Columns final : public Command {
  std::string name() const override { return "columns"; }
  std::string summary() const override { return "List every column and status, with its meaning"; }
  Options options() override {
    return {{"--markdown", "", "Only the quantities, as the table of the manual",
             [this](std::string const&) { markdown_ = true; }}};
  }

  Exit run(std::string const& /*command_line*/) override {
    if (markdown_) {
      print_markdown(quantity_columns());
      return Exit::all_rows_done;
    }
    std::vector<ColumnInfo> statuses;
    for (auto const& [name, is_failure, meaning] : status_table) {
      statuses.push_back({name, is_failure ? "failure" : "", meaning});
    }
    print_section("The state of a binary (G = c = M = 1):", state_columns());
    print_section("\nQuantities, for --columns:", quantity_columns());
    print_section("\nTimes and vectors, for --columns:", inspiral_columns());
    print_section("\nThe LVK catalogues' fits, for --columns:", catalogue_columns());
    print_section("\nWritten by `precessa cycle`:", cycle_columns());
    print_section("\nWritten by `precessa merge`:", merger_columns());
    print_section("\nWritten by `precessa posterior`:", posterior_columns());
    print_section("\nValues of the column status:", statuses);
    return Exit::all_rows_done;
  }

  bool markdown_ = false;
};

Registered<Columns> const registered(80);

}  // namespace
}  // namespace precessa::drivers
